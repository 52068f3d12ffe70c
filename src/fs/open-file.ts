import type { Unsubscribe } from '../base/emitter.js';
import { PosixError } from '../base/errno.js';
import { isJob, type Job } from '../base/job.js';
import { toBytes } from '../base/text.js';
import type { Channel, Device, OpenFlags, Readiness } from './device.js';
import type { Location } from './mount.js';
import { naming, onPath } from './resolve.js';
import type { Content } from './volume.js';

/** How much to move at a time when nothing else decides. */
export const CHUNK_BYTES = 64 * 1024;

/** A file yields after moving this much. Each call counts for something, however small. */
const BYTES_PER_YIELD = CHUNK_BYTES;
const CALL_COST_BYTES = 256;

/** Smaller writes never wait for the host, so a line added to a log is not held up by another's flood. */
const BULK_BYTES = 4096;

const ALWAYS_READY: Readiness = { readable: true, writable: true };

/** As `fopen`, with `c` to write a file in place, making it if it is missing. */
export const openModes = {
  r: { readable: true, writable: false },
  w: { readable: false, writable: true, creates: true, truncates: true },
  a: { readable: false, writable: true, creates: true, append: true },
  c: { readable: false, writable: true, creates: true },
} as const satisfies Record<string, OpenFlags>;

export type OpenMode = keyof typeof openModes;

/** What an open file needs of whoever opened it. */
export interface FileOwner {
  closed(file: OpenFile): void;
  /** Sees a job through that the caller cannot wait for. */
  finishLater(job: Job): void;
  awaitHost?(promise: Promise<void>): Job;
}

/** A file descriptor. Reads and writes yield by themselves, so a loop over them can be interrupted. */
export class OpenFile {
  position = 0;
  readonly device: Device | undefined;
  private readonly content: Content | undefined;
  /** Absent until the device has been opened. */
  private channel: Channel | undefined;
  private sinceYield = 0;
  private closed = false;

  constructor(
    readonly path: string,
    readonly flags: OpenFlags,
    readonly location: Location,
    backing: Content | Device,
    private readonly owner: FileOwner,
  ) {
    if ('kind' in backing) this.device = backing;
    else this.content = backing;
    if (!this.device?.openChannel) this.channel = this.device;
  }

  /** The flags in the letters of `openModes`, with `r+` for both directions. */
  get mode(): OpenMode | 'r+' {
    const { readable, writable, append, truncates } = this.flags;
    if (readable) return writable ? 'r+' : 'r';
    return append ? 'a' : truncates ? 'w' : 'c';
  }

  /** Undefined for a stream. */
  get size(): number | undefined {
    return this.content?.size ?? this.channel?.size ?? this.device?.size;
  }

  /** Lets the device do its part of opening, which may wait. The first transfer does so if nobody has. */
  *connect(): Job {
    const { device } = this;
    if (!device || this.channel) return;
    try {
      const opening = device.openChannel?.(this.flags);
      this.channel = (isJob(opening) ? yield* opening : opening) ?? device;
    } catch (error) {
      throw naming(this.path, error);
    }
    if (!this.closed) return;
    this.closeChannel();
    throw new PosixError('EBADF', this.path);
  }

  /** Up to `count` bytes, and none at the end. */
  *read(count = CHUNK_BYTES): Job<Uint8Array> {
    yield* this.prepare(this.flags.readable);
    const { content, channel } = this;
    try {
      let bytes: Uint8Array;
      if (content) bytes = content.read(this.position, count);
      else if (channel?.read) bytes = yield* channel.read(this.position, count, this.flags);
      else throw new PosixError('ENOTSUP');
      this.advance(bytes.length);
      return bytes;
    } catch (error) {
      throw naming(this.path, error);
    }
  }

  /** Writes all of it, or throws. */
  *write(data: string | Uint8Array): Job {
    const bytes = toBytes(data);
    for (let done = 0; done < bytes.length;) {
      const count = yield* this.writeOnce(bytes.subarray(done, done + CHUNK_BYTES));
      if (count === 0) throw new PosixError('ENOSPC', this.path);
      done += count;
    }
  }

  /** One call of C's `write`. Returns how many bytes were taken, which for a device may be fewer. */
  *writeOnce(bytes: Uint8Array): Job<number> {
    const backlog = bytes.length >= BULK_BYTES ? this.content?.backlog?.() : undefined;
    if (backlog && this.owner.awaitHost) yield* this.owner.awaitHost(backlog);
    yield* this.prepare(this.flags.writable);
    const { content, channel } = this;
    try {
      let count = bytes.length;
      if (content) {
        const write = (): number | void => {
          if (this.flags.append) this.position = content.size;
          return count > 0 ? content.write(this.position, bytes) : 0;
        };
        const gapEnd = this.flags.append || count === 0 ? 0 : this.position;
        const isQuick = gapEnd <= content.size && !content.getReady;
        count = (isQuick ? write() : yield* this.change(content, gapEnd, write)) ?? count;
      } else if (channel?.write) count = yield* channel.write(this.position, bytes, this.flags);
      else throw new PosixError('ENOTSUP');
      this.advance(count);
      return count;
    } catch (error) {
      throw naming(this.path, error);
    }
  }

  *ioctl(request: number, argumentAddress: number): Job<number> {
    yield* this.prepare(true);
    if (!this.channel?.ioctl) throw new PosixError('ENOTTY', this.path);
    const result = this.channel.ioctl(request, argumentAddress, this.flags);
    return isJob(result) ? yield* result : result;
  }

  readiness(): Readiness {
    return this.channel?.readiness?.() ?? ALWAYS_READY;
  }

  /** To wait on several files, notify one signal from each, and ask `readiness` again on waking. */
  onReadinessChange(listener: () => void): Unsubscribe {
    return this.channel?.readinessChanged?.on(listener) ?? (() => {});
  }

  seek(position: number): void {
    this.position = position;
  }

  /** Does nothing to a device. */
  truncate(size: number): void {
    onPath(this.path, () => this.content?.truncate(size));
  }

  /** As `truncate`, but yields while there is much to do. */
  *truncateWaiting(size: number): Job {
    const { content } = this;
    try {
      if (size === 0) content?.truncate(size);
      else if (content) yield* this.change(content, size, () => content.truncate(size));
    } catch (error) {
      throw naming(this.path, error);
    }
  }

  /** Never waits: a device that has to goes on closing by itself. May be called again. */
  close(): void {
    if (this.release()) this.closeChannel();
  }

  /** As `close`, but waits for the device, and throws if that fails. The file is closed either way. */
  *closeWaiting(): Job {
    const closing = this.release() ? this.channel?.closeChannel?.() : undefined;
    if (isJob(closing)) yield* closing;
  }

  /** False if that was done before. */
  private release(): boolean {
    if (this.closed) return false;
    this.closed = true;
    this.owner.closed(this);
    this.content?.close();
    return true;
  }

  private closeChannel(): void {
    const closing = this.channel?.closeChannel?.();
    if (isJob(closing)) this.owner.finishLater(closing);
  }

  /** Makes a change after doing its long part in steps. If it fails, the zeros that it added go again. */
  private *change<Result>(content: Content, gapEnd: number, finish: () => Result): Job<Result> {
    const sizeBefore = content.size;
    let filledTo: number | undefined;
    try {
      while (content.getReady?.()) yield* this.pause();
      while (content.fillTowards?.(gapEnd)) {
        filledTo = content.size;
        yield* this.pause();
      }
      return finish();
    } catch (error) {
      if (!this.closed && content.size === filledTo) content.truncate(sizeBefore);
      throw error;
    }
  }

  private *pause(): Job {
    yield;
    if (this.closed) throw new PosixError('EBADF', this.path);
  }

  private *prepare(isAllowed: boolean): Job {
    this.sinceYield += CALL_COST_BYTES;
    if (this.sinceYield > BYTES_PER_YIELD) {
      this.sinceYield = 0;
      yield;
    }
    if (this.closed || !isAllowed) throw new PosixError('EBADF', this.path);
    if (this.device && !this.channel) yield* this.connect();
  }

  private advance(count: number): void {
    this.position += count;
    this.sinceYield += count;
  }
}

/** For the calls that take a path or an open file. */
export function pathIn(file: string | OpenFile): string {
  return typeof file === 'string' ? file : file.path;
}
