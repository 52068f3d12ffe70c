// A node in /dev whose driver works on the application's memory.
import type { Emitter } from '../../../base/emitter.js';
import { PosixError } from '../../../base/errno.js';
import type { Job } from '../../../base/job.js';
import type { Channel, Device, OpenFlags, Readiness } from '../../../fs/device.js';
import type { Application } from '../../application.js';
import { runSoon, withScratch } from './support.js';

/** The shell and stdio have their bytes on the host, and lend a driver at most this much at a time. */
const LENT_BYTES = 4096;

/** An `OpenFile` is one. A driver that has positions moves it. */
export interface Cursor {
  position: number;
}

/** An open file, for C's calls, which pass their pointers on. What is absent behaves as on any device. */
export interface DriverFile {
  read?(address: number, count: number, cursor: Cursor): Job<number>;
  write?(address: number, count: number, cursor: Cursor): Job<number>;
  /** In place of those two, for a driver on the host, which has no use for pointers. */
  readonly stream?: { read(count: number): Job<Uint8Array>; write?(bytes: Uint8Array): Job<number> };
  ioctl?(request: number, argument: number, cursor: Cursor): Job<number>;
  seek?(offset: number, whence: number, cursor: Cursor): Job<number>;
  truncate?(length: number, cursor: Cursor): Job<number>;
  sync?(dataOnly: boolean, cursor: Cursor): Job<number>;
  /** Gives the address at which `mmap` shows the file. */
  map?(length: number, protection: number, offset: number): Job<number>;
  close?(): Job;
  readiness?(): Readiness;
  readonly readinessChanged?: Emitter;
}

export interface NodeDriver {
  readonly kind?: Device['kind'];
  open(flags: OpenFlags): Job<DriverFile>;
  size?(): number | undefined;
  /** Amends a `struct stat`. */
  describe?(address: number): Job;
  /** Called once the node has no name left and is not open. */
  destroy?(): Job<unknown>;
}

/** By the flags of each, which the file system shares with the device for as long as the file is open. */
export const openDriverFiles = new WeakMap<OpenFlags, DriverFile>();

export function* refuseSeek(): Job<number> {
  throw new PosixError('ESPIPE');
}

export class DriverNode implements Device {
  readonly kind: Device['kind'];
  private opens = 0;
  private isNamed = true;

  constructor(
    private readonly app: Application,
    readonly driver: NodeDriver,
  ) {
    this.kind = driver.kind ?? 'character';
  }

  get size(): number | undefined {
    return this.driver.size?.();
  }

  *openChannel(flags: OpenFlags): Job<Channel> {
    let file: DriverFile | undefined;
    this.opens++;
    try {
      file = yield* this.driver.open(flags);
    } finally {
      if (!file) this.opens--;
    }
    openDriverFiles.set(flags, file);
    return this.channelFor(file);
  }

  unlinked(): void {
    this.isNamed = false;
    if (this.opens === 0) runSoon(this.app, 'unlink', () => this.destroy());
  }

  private *destroy(): Job {
    if (this.driver.destroy) yield* this.driver.destroy();
  }

  private *close(file: DriverFile): Job {
    const isLast = --this.opens === 0;
    if (this.app.ending) return;
    if (file.close) yield* file.close();
    if (isLast && !this.isNamed) yield* this.destroy();
  }

  private channelFor(file: DriverFile): Channel {
    const { app } = this;
    return {
      read: (position, wanted) => {
        const count = Math.min(wanted, LENT_BYTES);
        return withScratch(app, count, function* (address) {
          if (!file.read) throw new PosixError('ENOTSUP');
          return app.memory.read(address, Math.min(count, yield* file.read(address, count, { position })));
        });
      },
      write: (position, bytes) => {
        const part = bytes.subarray(0, LENT_BYTES);
        return withScratch(app, part.length, function* (address) {
          if (!file.write) throw new PosixError('ENOTSUP');
          app.memory.write(address, part);
          return yield* file.write(address, part.length, { position });
        });
      },
      readiness: file.readiness?.bind(file),
      readinessChanged: file.readinessChanged,
      closeChannel: () => this.close(file),
    };
  }
}
