import type { Job } from '../base/job.js';
import { toBytes } from '../base/text.js';
import type { Data, Input, Output } from './streams.js';

/** Unwinds a command whose reader has finished, as SIGPIPE would. */
export class BrokenPipe extends Error {
  constructor(readonly pipe: Pipe) {
    super('broken pipe');
  }
}

/**
 * Joins two commands on one thread. The writer's `drain` runs the reader until that wants more, so a
 * pipe never holds more than one write, and an endless writer stops when its reader does.
 */
export class Pipe implements Input, Output {
  private readonly reader: Job<number>;
  private readerStatus?: number;
  private written: Uint8Array[] = [];
  private unread: Uint8Array = new Uint8Array();
  private closed = false;
  private starved = false;

  constructor(startReader: (input: Input) => Job<number>) {
    this.reader = startReader(this);
  }

  put(data: Data): void {
    if (this.readerStatus === undefined && data.length > 0) this.written.push(toBytes(data));
  }

  *drain(): Job {
    yield* this.runReader();
    if (this.readerStatus !== undefined) throw new BrokenPipe(this);
  }

  *read(count: number): Job<Uint8Array> {
    if (this.unread.length === 0) {
      while (this.written.length === 0 && !this.closed) {
        this.starved = true;
        yield;
      }
      this.unread = Buffer.concat(this.written.splice(0));
    }
    const bytes = this.unread.subarray(0, count);
    this.unread = this.unread.subarray(bytes.length);
    return bytes;
  }

  /** Ends the input, and returns the reader's exit status. */
  *close(): Job<number> {
    this.closed = true;
    yield* this.runReader();
    return this.readerStatus ?? 0;
  }

  /** Lets an unfinished reader clean up. */
  abandon(): void {
    this.reader.return(0);
  }

  private *runReader(): Job {
    while (this.readerStatus === undefined) {
      this.starved = false;
      const step = this.reader.next();
      // A reader that has thrown is done too, and has no status.
      if (step.done) this.readerStatus = step.value ?? 1;
      else if (this.starved) return;
      // Any other pause of the reader is meant for the kernel.
      else yield;
    }
  }
}
