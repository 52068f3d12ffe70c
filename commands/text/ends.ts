import type { Job } from '../../src/base/job.js';
import { Ring } from '../../src/base/ring.js';
import { type Arguments, integerArgument } from '../../src/shell/arguments.js';
import type { Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import type { Input } from '../../src/shell/streams.js';
import { forEachChunk, inChunks } from '../files/input.js';
import { forEachSource, hold, NEWLINE, PIECE_COST_BYTES } from './sources.js';

const DEFAULT_LINES = '10';

/** How much of each input to print. */
interface Extent {
  readonly inBytes: boolean;
  readonly count: number;
  /** It was written `+COUNT`. */
  readonly fromStart: boolean;
}

/** Steps over up to `count` lines or bytes. Gives where that ends, and how many there were. */
function advance(chunk: Uint8Array, inBytes: boolean, count: number): { end: number; passed: number } {
  if (inBytes) return { end: Math.min(count, chunk.length), passed: Math.min(count, chunk.length) };
  let end = 0;
  for (let passed = 0; passed < count; passed++) {
    end = chunk.indexOf(NEWLINE, end) + 1;
    if (end === 0) return { end: chunk.length, passed };
  }
  return { end, passed: count };
}

function* printStart(shell: Shell, input: Input, { inBytes, count }: Extent): Job {
  if (count === 0) return;
  yield* forEachChunk(input, function* (chunk) {
    const { end, passed } = advance(chunk, inBytes, count);
    yield* shell.write(chunk.subarray(0, end));
    return (count -= passed) > 0;
  });
}

function* printFrom(shell: Shell, input: Input, { inBytes, count }: Extent): Job {
  let toSkip = Math.max(0, count - 1);
  yield* forEachChunk(input, function* (chunk) {
    const { end, passed } = advance(chunk, inBytes, toSkip);
    toSkip -= passed;
    yield* shell.write(chunk.subarray(end));
  });
}

function* printEnd(shell: Shell, input: Input, { inBytes, count }: Extent): Job {
  const kept = new Ring<{ chunk: Uint8Array; units: number }>(Infinity);
  const lease = shell.buffers.lease();
  let units = 0;
  let bytes = 0;
  yield* forEachChunk(input, function* (chunk) {
    const { passed } = advance(chunk, inBytes, Infinity);
    kept.push({ chunk, units: passed });
    units += passed;
    bytes += chunk.length;
    for (let oldest; (oldest = kept.at(0)) && units - oldest.units > count; kept.shift()) {
      units -= oldest.units;
      bytes -= oldest.chunk.length;
    }
    hold(lease, bytes + kept.length * PIECE_COST_BYTES, 'the end');
  });
  const rest = Buffer.concat(Array.from(kept, ({ chunk }) => chunk));
  const hasUnfinishedLine = !inBytes && rest.length > 0 && rest.at(-1) !== NEWLINE;
  const { end } = advance(rest, inBytes, Math.max(0, units + Number(hasUnfinishedLine) - count));
  yield* inChunks(rest.subarray(end), (chunk) => shell.write(chunk));
}

function* printEach(shell: Shell, args: Arguments, print: typeof printStart): Job<number> {
  // `-5` is the old way to write `-n 5`.
  const bare = args.operands.find((word) => /^-\d+$/.test(word));
  const paths = args.operands.filter((word) => word !== bare);
  const word = args.optional('-c') ?? args.optional('-n') ?? bare?.slice(1) ?? DEFAULT_LINES;
  const extent = {
    inBytes: args.has('-c'),
    count: integerArgument('COUNT', word),
    fromStart: word[0] === '+',
  };
  let separator = '';
  const allRead = yield* forEachSource(shell, args.calledAs, paths, function* (input, name) {
    if (paths.length > 1) shell.println(`${separator}==> ${name} <==`);
    separator = '\n';
    yield* print(shell, input, extent);
  });
  return Number(!allRead);
}

export const head: Command = {
  name: 'head',
  topic: 'files',
  summary: 'print the first lines of files, or of what is piped in',
  usage: '[FILE...]',
  options: { '-n COUNT': 'that many lines, in place of 10', '-c COUNT': 'that many bytes' },
  examples: ['head -n 3 /boot/samv71.dts'],
  run: (shell, args) => printEach(shell, args, printStart),
};

export const tail: Command = {
  name: 'tail',
  topic: 'files',
  summary: 'print the last lines of files, or of what is piped in',
  usage: '[FILE...]',
  options: {
    '-n COUNT': 'that many lines, in place of 10; +COUNT starts at that line',
    '-c COUNT': 'that many bytes; +COUNT starts at that byte',
  },
  examples: ['task | tail -n +3'],
  run: (shell, args) =>
    printEach(shell, args, (_shell, input, extent) =>
      (extent.fromStart ? printFrom : printEnd)(shell, input, extent),
    ),
};
