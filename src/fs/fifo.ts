import { Emitter } from '../base/emitter.js';
import { PosixError } from '../base/errno.js';
import type { Job } from '../base/job.js';
import type { Signal } from '../kernel/waits.js';
import type { Channel, Device, OpenFlags, Readiness } from './device.js';

/** `PIPE_BUF`: all that a FIFO holds, and so the longest write that is never mixed with another. */
const CAPACITY_BYTES = 512;

const NO_BYTES = new Uint8Array(0);

/** The files that are open on one side of a FIFO. */
class Side {
  open = 0;
  /** Counts every open, so that one who waits notices a partner that has left again already. */
  arrivals = 0;
}

/** A named pipe. It holds bytes only while somebody has it open. */
export class Fifo implements Device {
  readonly kind = 'character';
  private readonly changed = new Emitter();
  private readonly readers = new Side();
  private readonly writers = new Side();
  private held: Uint8Array = NO_BYTES;

  constructor(private readonly signal: Signal) {
    this.changed.on(() => signal.notify());
  }

  /** Waits for the other side, unless it is opened for both or is non-blocking. */
  *openChannel(flags: OpenFlags): Job<Channel> {
    const { readers, writers } = this;
    const sides = [...(flags.readable ? [readers] : []), ...(flags.writable ? [writers] : [])];
    const partners = flags.readable ? writers : readers;
    if (!flags.readable && flags.nonBlocking && readers.open === 0) throw new PosixError('ENXIO');
    for (const side of sides) {
      side.open++;
      side.arrivals++;
    }
    this.changed.emit();
    let isOpen = false;
    try {
      const { arrivals } = partners;
      while (!flags.nonBlocking && partners.open === 0 && partners.arrivals === arrivals)
        yield* this.signal.wait();
      isOpen = true;
    } finally {
      if (!isOpen) this.leave(sides);
    }
    return {
      read: (_offset, count) => this.take(count, flags),
      write: (_offset, bytes) => this.put(bytes, flags),
      ioctl() {
        throw new PosixError('EINVAL');
      },
      readiness: () => this.readinessFor(flags),
      readinessChanged: this.changed,
      closeChannel: () => this.leave(sides),
    };
  }

  private get room(): number {
    return CAPACITY_BYTES - this.held.length;
  }

  private *take(count: number, flags: OpenFlags): Job<Uint8Array> {
    while (this.held.length === 0 && this.writers.open > 0) {
      if (flags.nonBlocking) throw new PosixError('EAGAIN');
      yield* this.signal.wait();
    }
    const bytes = this.held.subarray(0, count);
    this.held = this.held.subarray(bytes.length);
    if (bytes.length > 0) this.changed.emit();
    return bytes;
  }

  private *put(bytes: Uint8Array, flags: OpenFlags): Job<number> {
    const leastRoom = bytes.length <= CAPACITY_BYTES ? bytes.length : 1;
    let done = 0;
    while (done < bytes.length && this.readers.open > 0) {
      if (this.room >= leastRoom) {
        const part = bytes.subarray(done, done + this.room);
        this.held = Buffer.concat([this.held, part]);
        done += part.length;
        this.changed.emit();
      } else if (flags.nonBlocking) break;
      else yield* this.signal.wait();
    }
    if (done === 0 && bytes.length > 0) throw new PosixError(this.readers.open > 0 ? 'EAGAIN' : 'EPIPE');
    return done;
  }

  private readinessFor({ readable, writable }: OpenFlags): Readiness {
    const { readers, writers, held } = this;
    const hungUp = readable ? writers.open === 0 && writers.arrivals > 0 : readers.open === 0;
    return {
      readable: readable && (held.length > 0 || hungUp),
      writable: writable && (this.room > 0 || hungUp),
      hungUp,
      pendingBytes: held.length,
    };
  }

  private leave(sides: readonly Side[]): void {
    for (const side of sides) side.open--;
    if (this.readers.open + this.writers.open === 0) {
      this.held = NO_BYTES;
      this.readers.arrivals = this.writers.arrivals = 0;
    }
    this.changed.emit();
  }
}
