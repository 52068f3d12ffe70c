import { InputError, UserError } from '../../../../base/errors.js';
import { limits } from '../../../../base/limits.js';
import { detectUtf16 } from '../../../../base/text.js';
import { AscReader, isAscLine } from './asc.js';
import { parseCandumpLine } from './candump.js';
import type { LogEntry } from './entry.js';
import { isTrcLine, TrcReader } from './trc.js';

/** Reads a log of text piece by piece, so that its size does not matter. The content tells the format. */
export class LogReader {
  private decoder?: InstanceType<typeof TextDecoder>;
  private unfinished = '';
  private afterCarriageReturn = false;
  private lineNumber = 0;
  private reader?: AscReader | TrcReader;
  private isCandump = false;

  constructor(private readonly file: string) {}

  /** The entries and the bad lines that these bytes complete. No bytes mean the end of the file. */
  read(bytes: Uint8Array): (LogEntry | InputError)[] {
    const results: (LogEntry | InputError)[] = [];
    for (const line of this.linesOf(bytes)) {
      this.lineNumber++;
      try {
        const entry = this.parseLine(line);
        if (entry) results.push(entry);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        results.push(new InputError({ file: this.file, line: this.lineNumber }, error.message));
      }
    }
    return results;
  }

  private linesOf(bytes: Uint8Array): string[] {
    if (bytes.length === 0) return this.unfinished === '' ? [] : [this.unfinished.replace(/\x1a$/, '')];
    // Frames are ASCII, so only UTF-16 needs telling apart from the other encodings.
    this.decoder ??= new TextDecoder(detectUtf16(bytes) ?? 'utf-8');
    const text = this.decoder.decode(bytes, { stream: true });
    const fresh = this.afterCarriageReturn ? text.replace(/^\r?\n/, '') : text;
    this.afterCarriageReturn = text.endsWith('\r');
    const lines = (this.unfinished + fresh).split(/\r{0,2}\n|\r/);
    this.unfinished = (lines.pop() as string).slice(0, limits.lineCharacters + 1);
    return lines;
  }

  private parseLine(untrimmed: string): LogEntry | undefined {
    if (untrimmed.length > limits.lineCharacters) {
      throw new UserError(`the line is longer than ${limits.lineCharacters} characters`);
    }
    // `candump -c` colours its lines.
    const line = untrimmed.replace(/\x1b\[[\d;]*m/g, '').trim();
    if (line === '' || line[0] === '#' || line.startsWith('//')) return undefined;
    if (!this.isCandump)
      this.reader ??= isAscLine(line) ? new AscReader() : isTrcLine(line) ? new TrcReader() : undefined;
    if (this.reader) return this.reader.parseLine(line);
    const entry = parseCandumpLine(line);
    this.isCandump = true;
    return entry;
  }
}
