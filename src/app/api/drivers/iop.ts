import type { Job } from '../../../base/job.js';
import type { OpenFlags } from '../../../fs/device.js';
import type { Application } from '../../application.js';
import { struct } from '../../struct.js';
import type { Cursor } from './node.js';
import { allocate, free } from './support.js';

export const LIBIO_FLAGS = { NO_DELAY: 0x2, READ: 0x4, WRITE: 0x8, OPEN: 0x100, APPEND: 0x200 } as const;

export const iopLayout = struct({
  flags: 'u32',
  offset: 'i64',
  next: 'u32',
  previous: 'u32',
  node: 'u32',
  context: 'u32',
  handlers: 'u32',
  mount: 'u32',
  data0: 'u32',
  data1: 'u32',
});

/** The `rtems_libio_t` by which a driver knows one open file. */
export class Iop {
  readonly address: number;

  constructor(
    private readonly app: Application,
    private readonly flags: OpenFlags,
  ) {
    this.address = allocate(app, iopLayout.bytes);
  }

  /** Shows the driver the file's flags and position, and takes the position back after its work. */
  *during<Result>(cursor: Cursor, use: () => Job<Result>): Job<Result> {
    const { memory } = this.app;
    const { readable, writable, append, nonBlocking } = this.flags;
    const { READ, WRITE, APPEND, NO_DELAY, OPEN } = LIBIO_FLAGS;
    const flags =
      OPEN |
      (readable ? READ : 0) |
      (writable ? WRITE : 0) |
      (append ? APPEND : 0) |
      (nonBlocking ? NO_DELAY : 0);
    iopLayout.write(memory, this.address, { flags, offset: cursor.position });
    const result = yield* use();
    cursor.position = memory.i64(this.address + iopLayout.offsets.offset);
    return result;
  }

  free(): void {
    free(this.app, this.address);
  }
}
