import { VerbatimError } from '../../../src/base/errors.js';
import type { Job } from '../../../src/base/job.js';
import { leadingInteger } from '../../../src/base/strtol.js';
import { splitLines } from '../../../src/base/text.js';
import { OpenFile } from '../../../src/fs/open-file.js';
import type { Command } from '../../../src/shell/command.js';
import type { Shell } from '../../../src/shell/shell.js';
import type { Input } from '../../../src/shell/streams.js';
import { withInput } from '../input.js';
import { Complaints, orFailJob, posixError } from '../failures.js';
import { StockOptions } from '../options.js';
import { Layout } from './format.js';

const USAGE = `usage: hexdump [-bcCdovx] [-e fmt] [-f fmt_file] [-n length]
               [-s skip] [file ...]
       hd      [-bcdovx]  [-e fmt] [-f fmt_file] [-n length]
               [-s skip] [file ...]`;

/** Small, because each byte read becomes several of output before the job next yields. */
const READ_BYTES = 4096;
const MAX_FORMAT_FILE_BYTES = 64 * 1024;

const withAddresses = (unit: string): string[] => ['"%07.7_Ax\n"', `"%07.7_ax " ${unit} "\n"`];

const builtInFormats: Record<string, () => string[]> = {
  b: () => withAddresses('16/1 "%03o "'),
  c: () => withAddresses('16/1 "%3_c "'),
  d: () => withAddresses('8/2 "  %05u "'),
  o: () => withAddresses('8/2 " %06o "'),
  x: () => withAddresses('8/2 "   %04x "'),
  C: () => ['"%08.8_Ax\n"', '"%08.8_ax  " 8/1 "%02x " "  " 8/1 "%02x "', '"  |" 16/1 "%_p" "|\n"'],
};

const multipliers: Record<string, number> = { b: 512, k: 1024, m: 1024 * 1024 };

function* formatsOf(shell: Shell, options: StockOptions): Job<string[]> {
  let formats: string[] = [];
  for (const { letter, value } of options.given) {
    if (letter === 'f') {
      const text = yield* orFailJob(`${value}: `, shell.files.readText(value, MAX_FORMAT_FILE_BYTES));
      formats = formats.concat(splitLines(text).filter((line) => !/^\s*(#|$)/.test(line)));
    } else formats.push(...(letter === 'e' ? [value] : (builtInFormats[letter]?.() ?? [])));
  }
  return formats.length > 0 ? formats : withAddresses('8/2 "%04x "');
}

function byteCount(word: string | undefined, what: string): number | undefined {
  if (word === undefined) return undefined;
  const unit = /^0x/i.test(word) && word.endsWith('b') ? 1 : (multipliers[word.slice(-1)] ?? 1);
  const count = Number(leadingInteger(word)) * unit;
  if (!Number.isSafeInteger(count) || count < 0) throw new VerbatimError(`${word}: bad ${what} value`);
  return count;
}

/** Shows all the inputs as one run of bytes. */
class Dump {
  private address = 0;
  private block: Buffer;
  private filled = 0;
  private previous?: Buffer;
  private repeating = false;
  private text = '';

  constructor(
    private readonly shell: Shell,
    private readonly layout: Layout,
    private readonly showsRepeats: boolean,
    private toSkip: number,
    private toShow: number,
  ) {
    this.block = Buffer.alloc(layout.blockBytes);
  }

  *add(input: Input): Job {
    yield* this.skip(input);
    while (this.toShow > 0 && this.block.length > 0) {
      const bytes = yield* input.read(Math.min(this.toShow, READ_BYTES));
      if (bytes.length === 0) return;
      this.toShow -= bytes.length;
      for (let done = 0; done < bytes.length;) {
        const part = bytes.subarray(done, done + this.block.length - this.filled);
        this.block.set(part, this.filled);
        this.filled += part.length;
        done += part.length;
        if (this.filled === this.block.length) this.finishBlock();
        if (this.text.length > 8 * READ_BYTES) yield* this.flush();
      }
      yield* this.flush();
    }
  }

  *end(): Job {
    if (this.filled > 0)
      this.text += this.layout.show(this.block.fill(0, this.filled), this.filled, this.address);
    const size = this.address + this.filled;
    if (size > 0) this.text += this.layout.showEnd(size);
    yield* this.flush();
  }

  private *skip(input: Input): Job {
    while (this.toSkip > 0) {
      let count: number;
      if (input instanceof OpenFile && input.size !== undefined) {
        count = Math.min(this.toSkip, input.size - input.position);
        input.seek(input.position + count);
      } else count = (yield* input.read(Math.min(this.toSkip, READ_BYTES))).length;
      if (count === 0) return;
      this.toSkip -= count;
      this.address += count;
    }
  }

  private finishBlock(): void {
    const { block, previous } = this;
    const repeats = !this.showsRepeats && previous !== undefined && block.equals(previous);
    if (!repeats) this.text += this.layout.show(block, block.length, this.address);
    else if (!this.repeating) this.text += '*\n';
    this.repeating = repeats;
    this.address += block.length;
    this.filled = 0;
    [this.previous, this.block] = [block, previous ?? Buffer.alloc(block.length)];
  }

  private *flush(): Job {
    const bytes = Buffer.from(this.text, 'latin1');
    this.text = '';
    yield* this.shell.write(bytes);
  }
}

export const hexdump: Command = {
  name: 'hexdump',
  topic: 'files',
  summary: 'show the bytes of files, or of what is piped in',
  usage: '[FILE...]',
  options: {
    '-C': 'bytes in hexadecimal, with their text beside them',
    '-b': 'bytes in octal',
    '-c': 'bytes as characters',
    '-d': 'pairs of bytes in decimal',
    '-o': 'pairs of bytes in octal',
    '-x': 'pairs of bytes in hexadecimal',
    '-e FORMAT': 'a format of your own: COUNT/BYTES "printf text", with %_a for the offset',
    '-f FILE': 'formats from a file, one a line',
    '-n LENGTH': 'show only that many bytes',
    '-s OFFSET': 'start there; it may end in b (512), k or m',
    '-v': 'show repeated lines, in place of a *',
  },
  examples: ['hexdump -C -n 64 /dev/rda'],
  stock: true,
  raw: true,
  *run(shell, { words }) {
    const options = new StockOptions(hexdump, words, USAGE);
    const skip = byteCount(options.value('s'), 'skip') ?? 0;
    const length = byteCount(options.value('n'), 'length') ?? Infinity;
    const dump = new Dump(
      shell,
      new Layout(yield* formatsOf(shell, options)),
      options.has('v'),
      skip,
      length,
    );
    const complaints = new Complaints(shell);
    for (const path of options.operands.length > 0 ? options.operands : [undefined]) {
      try {
        yield* withInput(shell, path, (input) => dump.add(input));
      } catch (error) {
        complaints.add(posixError(error).message);
      }
    }
    yield* dump.end();
    return complaints.status;
  },
};
