import { PosixError } from '../../../../base/errno.js';
import type { Job } from '../../../../base/job.js';
import type { Block } from '../../../../kernel/arena.js';
import type { Kernel } from '../../../../kernel/kernel.js';
import { Mutex } from '../../../../kernel/mutex.js';
import { bytesOf, PIECE_BYTES, textOf } from '../bytes.js';
import { SEEK_CUR, SEEK_END } from '../files/seek.js';
import type { Source } from '../format/scan.js';

export const BUFSIZ = 1024;

/** In the order of `_IOFBF`, `_IOLBF` and `_IONBF`. */
export const BUFFERINGS = ['full', 'line', 'none'] as const;
export type Buffering = (typeof BUFFERINGS)[number];

/** What a stream moves its bytes to and from: a descriptor, memory, or an application's functions. */
export interface Backing {
  readonly descriptor?: number;
  read(count: number): Job<Uint8Array>;
  /** Returns how many bytes were taken. */
  write(bytes: Uint8Array): Job<number>;
  seek(offset: number, whence: number): Job<number>;
  close(): Job;
  /** The buffer that suits it, if that is not a full one of `BUFSIZ`. */
  preferredBuffer?(): { buffering: Buffering; bytes: number };
}

export interface Access {
  readonly readable: boolean;
  readonly writable: boolean;
  readonly append?: boolean;
}

/** A `FILE`. Its buffers are the host's, and the C heap is charged for them. A failure sets `failed`, and is thrown. */
export class Stream implements Source {
  atEnd = false;
  failed = false;
  /** How many bytes the backing has taken. */
  delivered = 0;
  /** Chosen at the first transfer, unless `setBuffer` comes before. */
  buffering: Buffering | undefined;
  readonly mutex: Mutex;
  private bufferBytes = 1;
  private bufferBlock: Block | undefined;
  private input = '';
  private inputAt = 0;
  private output = '';

  constructor(
    private readonly kernel: Kernel,
    public backing: Backing,
    public access: Access,
    /** Shows the prompts that other streams hold back. */
    private readonly beforeWaitingForInput: () => Job,
  ) {
    this.mutex = new Mutex(kernel.threads, 'inherit', { description: 'a stream that another task is using' });
  }

  get pendingBytes(): number {
    return this.output.length;
  }

  private get unreadBytes(): number {
    return this.input.length - this.inputAt;
  }

  /** With `bytes` 0 it takes the backing's size. False if the heap has no room, which leaves it unbuffered. */
  setBuffer(buffering: Buffering, bytes = 0, isCallersMemory = false): boolean {
    const { heap } = this.kernel;
    if (this.bufferBlock) heap.free(this.bufferBlock);
    this.bufferBytes = bytes || (this.backing.preferredBuffer?.().bytes ?? BUFSIZ);
    const needsBlock = buffering !== 'none' && !(isCallersMemory && bytes > 0);
    this.bufferBlock = needsBlock ? heap.allocate(this.bufferBytes) : undefined;
    const hasRoom = !needsBlock || this.bufferBlock !== undefined;
    this.buffering = hasRoom ? buffering : 'none';
    this.bufferBytes = this.buffering === 'none' ? 1 : Math.min(this.bufferBytes, PIECE_BYTES);
    return hasRoom;
  }

  /** Adds a byte if that takes no transfer. */
  tryPut(character: string): boolean {
    const fits =
      this.output.length > 0 &&
      this.output.length + 1 < this.bufferBytes &&
      (character !== '\n' || this.buffering === 'full');
    if (fits) this.output += character;
    return fits;
  }

  *write(text: string): Job {
    this.prepare(this.access.writable);
    if (this.unreadBytes > 0) {
      yield* this.giveBackInput();
      this.purge();
    }
    const { length } = (this.output += text);
    const lineEnd = this.buffering === 'line' && text.includes('\n') ? this.output.lastIndexOf('\n') + 1 : 0;
    const due = length - ((length - lineEnd) % this.bufferBytes);
    if (due > 0) yield* this.deliver(due);
  }

  /** Writes what is held back. A stream that was read ahead steps back to where its reader is. */
  *flush(): Job {
    if (this.output !== '') yield* this.deliver(this.output.length);
    else if (this.unreadBytes > 0) yield* this.giveBackInput();
  }

  take(): string | undefined {
    return this.inputAt < this.input.length ? this.input[this.inputAt++] : undefined;
  }

  /** Up to `limit` bytes of what is at hand, and nothing past `delimiter`. */
  takeSome(limit: number, delimiter?: string): string {
    const found = delimiter === undefined ? -1 : this.input.indexOf(delimiter, this.inputAt);
    const text = this.input.slice(
      this.inputAt,
      Math.min(this.inputAt + limit, found < 0 ? Infinity : found + 1),
    );
    this.inputAt += text.length;
    return text;
  }

  /** Reads a buffer's worth, or as many whole ones as `wanted` holds. */
  *refill(wanted = 0): Job<boolean> {
    if (this.atEnd) return false;
    this.prepare(this.access.readable);
    yield* this.flush();
    if (this.buffering !== 'full') yield* this.beforeWaitingForInput();
    const count = Math.max(wanted - (wanted % this.bufferBytes), this.bufferBytes);
    this.input = textOf(yield* this.noting(this.backing.read(count)));
    this.inputAt = 0;
    this.atEnd = this.input === '';
    return !this.atEnd;
  }

  /** False if too much is pushed back already. */
  unread(text: string): boolean {
    if (text === '') return true;
    if (this.inputAt >= text.length && this.input.startsWith(text, this.inputAt - text.length))
      this.inputAt -= text.length;
    else if (this.unreadBytes > 2 * PIECE_BYTES) return false;
    else [this.input, this.inputAt] = [text + this.input.slice(this.inputAt), 0];
    this.atEnd = false;
    return true;
  }

  *tell(): Job<number> {
    const whence = this.access.append && this.output !== '' ? SEEK_END : SEEK_CUR;
    return (yield* this.backing.seek(0, whence)) - this.unreadBytes + this.output.length;
  }

  *seek(offset: number, whence: number): Job {
    if (this.output !== '') yield* this.flush();
    yield* this.backing.seek(whence === SEEK_CUR ? offset - this.unreadBytes : offset, whence);
    this.purge();
    this.atEnd = false;
  }

  purge(): void {
    this.input = this.output = '';
    this.inputAt = 0;
  }

  /** It is closed even if the last bytes cannot be written. */
  *close(): Job {
    let failure: unknown;
    for (const job of [this.flush(), this.backing.close()]) {
      try {
        yield* job;
      } catch (error) {
        if (!(error instanceof PosixError)) throw error;
        failure = error;
      }
    }
    this.abandon();
    if (failure) throw failure;
  }

  /** Lets go of its buffers, and refuses transfers from now on. */
  abandon(): void {
    this.purge();
    this.setBuffer('none');
    this.access = { readable: false, writable: false };
    this.atEnd = this.failed = false;
  }

  private prepare(isAllowed: boolean): void {
    this.failed ||= !isAllowed;
    if (!isAllowed) throw new PosixError('EBADF');
    if (!this.buffering) this.setBuffer(this.backing.preferredBuffer?.().buffering ?? 'full');
  }

  /** What cannot be written is lost, as in Newlib. */
  private *deliver(count: number): Job {
    const bytes = bytesOf(this.output.slice(0, count));
    this.output = this.output.slice(count);
    try {
      for (let done = 0; done < count;) {
        const taken = yield* this.backing.write(bytes.subarray(done, done + PIECE_BYTES));
        if (taken <= 0) throw new PosixError('ENOSPC');
        done += taken;
        this.delivered += taken;
      }
    } catch (error) {
      this.failed = true;
      this.output = '';
      throw error;
    }
  }

  private *giveBackInput(): Job {
    try {
      yield* this.backing.seek(-this.unreadBytes, SEEK_CUR);
      this.purge();
    } catch (error) {
      if (!(error instanceof PosixError)) throw error;
    }
  }

  private *noting<Result>(transfer: Job<Result>): Job<Result> {
    try {
      return yield* transfer;
    } catch (error) {
      this.failed = true;
      throw error;
    }
  }
}
