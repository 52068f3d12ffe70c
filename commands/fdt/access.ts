import { hex, hex32 } from '../../src/base/format.js';
import { leadingInteger, strtoul } from '../../src/base/strtol.js';
import { NS_PER_MS, NS_PER_SECOND } from '../../src/clock/clock.js';
import type { Region } from '../../src/fdt/addresses.js';
import { FdtError } from '../../src/fdt/errors.js';
import type { Action } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { completePath, fail, requireWords, stateOf } from './state.js';

/** One 32-bit word of a node's `reg`. */
interface Word {
  /** Its address, as RTEMS prints it. */
  readonly label: string;
  read(): number;
  write(value: number): void;
}

function x32(value: number): string {
  return hex32(value >>> 0);
}

/** RTEMS knows a node only by its whole path, and only if its `reg` has one entry. Outside --strict any will do. */
function regionOf(shell: Shell, path: string): Region {
  const handle = stateOf(shell).current;
  try {
    const node = handle.node(path);
    if (shell.strict && node.path !== path.replace(/\/$/, '')) throw new FdtError('NOTFOUND');
    return !shell.strict && node.regions.length > 1 ? node.regions[0] : handle.addressMap(path);
  } catch (error) {
    if (error instanceof FdtError) fail(`invalid reg address map: ${-error.code}: ${path}`);
    throw error;
  }
}

/** Reads `PATH [OFFSET]`, which come before the last `valueCount` words. */
function findWord(shell: Shell, words: readonly string[], valueCount: number): Word {
  requireWords(words, 1 + valueCount, 2 + valueCount);
  const [path, offsetWord = '0'] = words.slice(0, words.length - valueCount);
  const offset = leadingInteger(offsetWord) ?? 0n;
  const region = regionOf(shell, path);
  if (offset < 0n || offset >= region.size) fail(`offset out of range: ${region.size}: ${path}`);
  const address = region.address + offset;
  const { memory } = shell.board;
  memory.check(Number(address), 4);
  return {
    label: `0x${hex(address, address > 0xffffffffn ? 16 : 8)}`,
    read: () => memory.read(Number(address), 4),
    write: (value) => memory.write(Number(address), 4, value),
  };
}

/** A mask that does not start with a digit is a name, which RTEMS takes for 0. */
function readMask(word: string): number {
  return /^\d/.test(word) ? strtoul(word) : 0;
}

function wordAction(name: string, values: string, summary: string, run: Action['run']): Action {
  const usage = `PATH [OFFSET] ${values}`.trimEnd();
  return { name, stock: true, raw: true, summary, usage, complete: { PATH: completePath }, run };
}

function store(shell: Shell, word: Word, value: number, working = ''): void {
  word.write(value);
  shell.println(`${word.label} <= ${x32(value)}${working}`);
}

export const rd = wordAction('rd', '', "read a word of a node's registers", (shell, { words }) => {
  const word = findWord(shell, words, 0);
  shell.println(`${word.label} => ${x32(word.read())}`);
});

export const wr = wordAction('wr', 'VALUE', "write a word of a node's registers", (shell, { words }) => {
  store(shell, findWord(shell, words, 1), strtoul(words[words.length - 1]));
});

export const set = wordAction('set', 'MASK', 'set bits of a word', (shell, { words }) => {
  const word = findWord(shell, words, 1);
  const [mask, old] = [readMask(words[words.length - 1]), word.read()];
  store(shell, word, old | mask, ` = ${x32(old)} | ${x32(mask)}`);
});

export const cl = wordAction('cl', 'MASK', 'clear bits of a word', (shell, { words }) => {
  const word = findWord(shell, words, 1);
  const [mask, old] = [readMask(words[words.length - 1]), word.read()];
  store(shell, word, old & ~mask, ` = ${x32(old)} & ~${x32(mask)} (${x32(~mask)})`);
});

function maskAndValue(words: readonly string[]): [mask: number, value: number] {
  const [mask, value] = words.slice(-2);
  return [readMask(mask), strtoul(value)];
}

export const up = wordAction('up', 'MASK VALUE', 'replace bits of a word', (shell, { words }) => {
  const word = findWord(shell, words, 2);
  const [mask, value] = maskAndValue(words);
  const old = word.read();
  store(
    shell,
    word,
    (old & ~mask) | value,
    ` = (${x32(old)} & ~${x32(mask)} (${x32(~mask)})) | ${x32(value)}`,
  );
});

export const tst = wordAction(
  'tst',
  'MASK VALUE',
  'wait until bits of a word have a value',
  function* (shell, { words }) {
    const word = findWord(shell, words, 2);
    const [mask, wanted] = maskAndValue(words);
    const { testTimeoutSeconds } = stateOf(shell);
    const { clock } = shell.target;
    const deadlineNs = clock.nowNs + testTimeoutSeconds * NS_PER_SECOND;
    shell.println(
      `${word.label} => (value & ${x32(mask)}) == ${x32(wanted)} for ${testTimeoutSeconds} seconds`,
    );
    for (;;) {
      const value = word.read();
      if ((value & mask) >>> 0 === wanted) return 0;
      if (clock.nowNs >= deadlineNs) {
        shell.println(`${word.label} => ${x32(value)}: timeout`);
        return 1;
      }
      yield* shell.kernel.sleepTicks(1);
    }
  },
);

export const nap: Action = {
  name: 'nap',
  stock: true,
  raw: true,
  summary: 'sleep',
  usage: 'MILLISECONDS',
  *run(shell, { words }) {
    requireWords(words, 1);
    const ms = strtoul(words[0]) || fail('0 is not a valid time; check you have a valid number.');
    yield* shell.kernel.sleepNs(ms * NS_PER_MS);
  },
};

export const to: Action = {
  name: 'to',
  stock: true,
  raw: true,
  summary: 'show or set how long tst waits',
  usage: '[SECONDS]',
  run(shell, { words }) {
    requireWords(words, 0, 1);
    const state = stateOf(shell);
    if (words.length === 0) shell.println(`timeout: ${state.testTimeoutSeconds} seconds`);
    else
      state.testTimeoutSeconds =
        strtoul(words[0]) || fail('0 is not a valid timeout; check you have a number.');
  },
};
