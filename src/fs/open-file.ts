import { PosixError } from '../base/errno.js';
import type { Job } from '../base/job.js';
import { toBytes } from '../base/text.js';
import type { Device } from './device.js';
import type { Location } from './mount.js';
import { READ, WRITE } from './permissions.js';
import { naming, onPath } from './resolve.js';
import type { Content } from './volume.js';

/** How much to move at a time when nothing else decides. */
export const CHUNK_BYTES = 64 * 1024;

/** A file takes a breath after moving this much. Each call counts for something, however small. */
const BYTES_PER_BREATH = 4 * CHUNK_BYTES;
const CALL_COST_BYTES = 1024;

/** As `fopen`, with `c` to write a file in place, making it if it is missing. */
export const openModes = {
  r: { access: READ, creates: false },
  w: { access: WRITE, creates: true },
  a: { access: WRITE, creates: true },
  c: { access: WRITE, creates: true },
} as const;

export type OpenMode = keyof typeof openModes;

/** A file descriptor. Reads and writes breathe by themselves, so a loop over them can be interrupted. */
export class OpenFile {
  position = 0;
  private sinceBreath = 0;
  private closed = false;

  constructor(
    readonly path: string,
    readonly mode: OpenMode,
    readonly location: Location,
    private readonly backing: Content | Device,
    private readonly onClose: (file: OpenFile) => void,
  ) {}

  get device(): Device | undefined {
    return 'kind' in this.backing ? this.backing : undefined;
  }

  /** Undefined for a stream. */
  get size(): number | undefined {
    return this.backing.size;
  }

  /** Up to `count` bytes, and none at the end. */
  *read(count = CHUNK_BYTES): Job<Uint8Array> {
    yield* this.prepare(READ);
    const { backing } = this;
    try {
      if (!backing.read) throw new PosixError('ENOTSUP');
      const bytes =
        'kind' in backing ? yield* backing.read(this.position, count) : backing.read(this.position, count);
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
      yield* this.prepare(WRITE);
      try {
        const count = yield* this.writeSome(bytes.subarray(done, done + CHUNK_BYTES));
        if (count === 0) throw new PosixError('ENOSPC');
        this.advance(count);
        done += count;
      } catch (error) {
        throw naming(this.path, error);
      }
    }
  }

  seek(position: number): void {
    this.position = position;
  }

  /** Does nothing to a device. */
  truncate(size: number): void {
    const { backing } = this;
    if (!('kind' in backing)) onPath(this.path, () => backing.truncate(size));
  }

  /** May be called again. */
  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.onClose(this);
    if (!('kind' in this.backing)) this.backing.close();
  }

  private *writeSome(bytes: Uint8Array): Job<number> {
    const { backing } = this;
    if ('kind' in backing) {
      if (!backing.write) throw new PosixError('ENOTSUP');
      return yield* backing.write(this.position, bytes);
    }
    if (this.mode === 'a') this.position = backing.size;
    backing.write(this.position, bytes);
    return bytes.length;
  }

  private *prepare(access: number): Job {
    this.sinceBreath += CALL_COST_BYTES;
    if (this.sinceBreath > BYTES_PER_BREATH) {
      this.sinceBreath = 0;
      yield;
    }
    if (this.closed || !(openModes[this.mode].access & access)) throw new PosixError('EBADF', this.path);
  }

  private advance(count: number): void {
    this.position += count;
    this.sinceBreath += count;
  }
}
