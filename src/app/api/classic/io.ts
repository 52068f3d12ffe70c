// Device nodes for the drivers of the I/O manager. The driver table itself is in runtime/src/classic/io.c.

import { type Errno, errnoNumbers, PosixError } from '../../../base/errno.js';
import type { Job } from '../../../base/job.js';
import type { Channel, Device, OpenFlags } from '../../../fs/device.js';
import type { Block } from '../../../kernel/arena.js';
import type { Status } from '../../../kernel/status.js';
import type { Application } from '../../application.js';
import type { CallGroup } from '../../call.js';
import type { WasmValue } from '../../wasm/host.js';
import { filesOf } from '../libc/files/user-environment.js';
import { directive } from './arguments.js';

/** More than an `rtems_libio_t` takes. */
const FILE_CONTROL_BYTES = 64;
/** A driver gets no more at a time, since its buffer comes from the heap. */
const TRANSFER_BYTES = 64 * 1024;

function libioFlags({ nonBlocking, readable, writable, append }: OpenFlags): number {
  return 0x100 | (nonBlocking ? 0x2 : 0) | (readable ? 0x4 : 0) | (writable ? 0x8 : 0) | (append ? 0x200 : 0);
}

function allocate({ kernel, memory }: Application, bytes: number): Block {
  const block = kernel.heap.allocate(bytes);
  if (!block) throw new PosixError('ENOMEM');
  memory.fill(block.address, bytes, 0);
  return block;
}

class DriverChannel implements Channel {
  private readonly file: Block;

  constructor(
    private readonly app: Application,
    private readonly major: number,
    private readonly minor: number,
    private readonly flags: OpenFlags,
  ) {
    this.file = allocate(app, FILE_CONTROL_BYTES);
  }

  *open(): Job<this> {
    try {
      yield* this.enter('open');
      return this;
    } catch (error) {
      this.app.kernel.heap.free(this.file);
      throw error;
    }
  }

  *read(offset: number, count: number): Job<Uint8Array> {
    const bytes = Math.min(count, TRANSFER_BYTES);
    const buffer = allocate(this.app, bytes);
    try {
      const moved = yield* this.enter('read', BigInt(offset), buffer.address, bytes);
      return this.app.memory.read(buffer.address, Math.min(moved, bytes));
    } finally {
      this.app.kernel.heap.free(buffer);
    }
  }

  *write(offset: number, data: Uint8Array): Job<number> {
    const bytes = data.subarray(0, TRANSFER_BYTES);
    const buffer = allocate(this.app, bytes.length);
    try {
      this.app.memory.write(buffer.address, bytes);
      return Math.min(yield* this.enter('write', BigInt(offset), buffer.address, bytes.length), bytes.length);
    } finally {
      this.app.kernel.heap.free(buffer);
    }
  }

  ioctl(request: number, argument: number): Job<number> {
    return this.enter('control', request, argument);
  }

  *closeChannel(): Job {
    try {
      if (!this.app.ending) yield* this.enter('close');
    } finally {
      this.app.kernel.heap.free(this.file);
    }
  }

  /** The result has 64 bits. A driver may return any `int`, so an error's number comes negated in the upper half. */
  private *enter(entry: string, ...args: WasmValue[]): Job<number> {
    const { app, file, major, minor } = this;
    app.memory.setU32(file.address, libioFlags(this.flags));
    const result = yield* app.call(`__virtems_device_${entry}`, file.address, major, minor, ...args);
    if (result > -(2 ** 32)) return result;
    const number = -result / 2 ** 32;
    throw new PosixError(
      (Object.keys(errnoNumbers) as Errno[]).find((code) => errnoNumbers[code] === number) ?? 'EIO',
    );
  }
}

function deviceOf(app: Application, major: number, minor: number): Device {
  return { kind: 'character', openChannel: (flags) => new DriverChannel(app, major, minor, flags).open() };
}

function registerName(app: Application, name: number, major: number, minor: number): Status {
  const path = app.memory.string(name);
  try {
    if (filesOf(app).exists(path)) return 'RTEMS_TOO_MANY';
    app.target.fileSystem.addDevice(path, deviceOf(app, major, minor), 0o755);
    return 'RTEMS_SUCCESSFUL';
  } catch (error) {
    if (error instanceof PosixError) return 'RTEMS_TOO_MANY';
    throw error;
  }
}

export const ioCalls: CallGroup = {
  name: 'rtems/io',
  title: 'The I/O manager',
  calls: [
    directive(
      'rtems_io_register_name(const char *path, rtems_device_major_number major, rtems_device_minor_number minor)',
      registerName,
    ),
  ],
};
