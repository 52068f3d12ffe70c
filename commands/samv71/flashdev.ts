import { UserError, VerbatimError } from '../../src/base/errors.js';
import { hex, hex32 } from '../../src/base/format.js';
import { isJob, type Job } from '../../src/base/job.js';
import { strtoul } from '../../src/base/strtol.js';
import { asBuffer } from '../../src/base/text.js';
import { NorFlashFile } from '../../src/drivers/chips/nor-flash.js';
import { PAGE_BYTES } from '../../src/hardware/chips/nor-flash/opcodes.js';
import type { Command } from '../../src/shell/command.js';
import { describeAction } from '../../src/shell/help.js';
import type { Shell } from '../../src/shell/shell.js';
import { stockFailure } from '../stock.js';

interface Operation {
  readonly operands: number;
  /** RTEMS's line for any failure that has none of its own. */
  readonly failure: string;
  run(request: Request): Job | void;
}

/** One call of the command. */
class Request {
  constructor(
    readonly shell: Shell,
    readonly path: string,
    readonly words: readonly string[],
  ) {}

  get flash(): NorFlashFile {
    const device = this.shell.files.deviceAt(this.path);
    if (device instanceof NorFlashFile) return device;
    throw new UserError(`${this.path} is not a flash`);
  }

  /** The flash, if it reaches that far. */
  flashUpTo(end: number): NorFlashFile {
    const { flash } = this;
    if (end > flash.size) throw new UserError(`the flash ends at 0x${hex(flash.size)}`);
    return flash;
  }

  /** RTEMS says only which step failed. Outside `--strict`, the cause follows. */
  *failingAs<Result>(line: string, step: () => Job<Result> | Result): Job<Result> {
    try {
      const result = step();
      return isJob(result) ? yield* result : result;
    } catch (error) {
      if (!(error instanceof UserError) || error instanceof VerbatimError) throw error;
      throw stockFailure(this.shell.strict ? line : `${line}\nflashdev: ${error.message}`);
    }
  }
}

/** Four words to a line. As in RTEMS, a last part of a word is left out, and a full last line has an empty one after it. */
function* wordLines(bytes: Uint8Array): Iterable<string> {
  const buffer = asBuffer(bytes);
  let line = '';
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    line += `${hex(buffer.readUInt32LE(at), 8)} `;
    if (at % 16 < 12) continue;
    yield line;
    line = '';
  }
  yield line;
}

function* read(request: Request): Job {
  const { shell, path } = request;
  const [address, count] = request.words.map(strtoul);
  const bytes = yield* request.flashUpTo(address + count).read(address, count);
  shell.println(`Reading ${path} at ${hex32(address)} for 0x${hex(count)} bytes`);
  yield* shell.writeLines(wordLines(bytes));
}

function* write(request: Request): Job {
  const { shell, path, words } = request;
  const [address, file] = [strtoul(words[0]), words[1]];
  const bytes = yield* request.failingAs(`Couldn't open ${file}`, () => shell.readFile(file));
  shell.println(`Writing ${file} to ${path} at ${hex32(address)} for 0x${hex(bytes.length)} bytes`);
  yield* request.failingAs(`Can't write ${path}`, () =>
    request.flashUpTo(address + bytes.length).write(address, bytes),
  );
}

function* erase(request: Request): Job {
  const [address, count] = request.words.map(strtoul);
  request.shell.println(`Erasing at ${hex32(address)} for 0x${hex(count)} bytes`);
  const flash = request.flashUpTo(address + count);
  if (count > 0) yield* flash.erase(address, count);
}

function fact(what: string, describe: (flash: NorFlashFile) => string): Operation {
  return {
    operands: 0,
    failure: `Failed to get ${what}`,
    run: ({ shell, flash }) => shell.println(describe(flash)),
  };
}

/** The page or sector at the operand, which counts `step` bytes. RTEMS calls both lengths a page's. */
function unitAt(unit: 'Page' | 'Sector', sizeOf: (flash: NorFlashFile) => number, step: number): Operation {
  return {
    operands: 1,
    failure: `Failed to get ${unit.toLowerCase()} info`,
    run(request) {
      const address = strtoul(request.words[0]) * step;
      const size = sizeOf(request.flashUpTo(address + 1));
      request.shell.printLines([
        `${unit} offset: 0x${hex(address - (address % size))}`,
        `Page length: 0x${hex(size)}`,
      ]);
    },
  };
}

const OPERATIONS: Readonly<Record<string, Operation | undefined>> = {
  r: { operands: 2, failure: 'Reading failed', run: read },
  w: { operands: 2, failure: 'Writing failed', run: write },
  e: { operands: 2, failure: 'Erase failed', run: erase },
  t: fact('flash type', () => 'NOR flash'),
  d: fact('JEDEC Id', ({ flash }) => `JEDEC Id: 0x${hex(Buffer.from(flash.jedecId).readUIntBE(0, 3))}`),
  p: fact('page count', ({ size }) => `Page count: 0x${hex(size / PAGE_BYTES)}`),
  b: fact('write block size', () => `Write block size: 0x${hex(PAGE_BYTES)}`),
  c: fact('sector count', ({ size, sectorBytes }) => `Sector count: 0x${hex(size / sectorBytes)}`),
  o: unitAt('Page', () => PAGE_BYTES, 1),
  i: unitAt('Page', () => PAGE_BYTES, PAGE_BYTES),
  s: unitAt('Sector', ({ sectorBytes }) => sectorBytes, 1),
};

function* perform(operation: Operation, request: Request): Job {
  const { shell, path, words } = request;
  if (words.length < operation.operands) throw stockFailure('Missing argument');
  const cannotOpen = `Couldn't open ${path}${operation.operands === 0 ? `\n${operation.failure}` : ''}`;
  yield* request.failingAs(cannotOpen, () => shell.files.deviceAt(path));
  yield* request.failingAs(operation.failure, () => operation.run(request));
}

export const flashdev: Command = {
  name: 'flashdev',
  topic: 'misc',
  summary: 'read, write and erase a flash, and ask about its layout',
  usage: 'FILE OPTION',
  details: [
    '  -r ADDRESS COUNT  print bytes as 32-bit words',
    '  -w ADDRESS FILE   program a file, without erasing first',
    '  -e ADDRESS COUNT  erase every sector that the range touches',
    '  -t, -d            the type; the JEDEC id',
    '  -o ADDRESS, -i N  the page at an address; page number N',
    '  -s ADDRESS        the sector at an address',
    '  -p, -c, -b        how many pages; how many sectors; the write block size',
  ].join('\n'),
  examples: ['flashdev /dev/flashdev0 -w 0 /etc/motd', 'flashdev /dev/flashdev0 -r 0 16'],
  stock: true,
  raw: true,
  *run(shell, { words }) {
    const [path, ...rest] = words;
    const showHelp = (): void => shell.printLines(describeAction('flashdev', flashdev, shell.columns));
    if (path === undefined) return showHelp();
    if (path.startsWith('-')) throw stockFailure('Please input FLASH_DEV_PATH before instruction', 1);
    for (const [index, word] of rest.entries()) {
      if (!word.startsWith('-')) throw stockFailure(`Invalid argument: ${word}`, 1);
      const operation = OPERATIONS[word[1]];
      if (operation) return yield* perform(operation, new Request(shell, path, rest.slice(index + 1)));
      showHelp();
    }
  },
};
