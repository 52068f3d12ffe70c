import { PosixError } from '../../base/errno.js';
import type { Job } from '../../base/job.js';
import { asBuffer } from '../../base/text.js';
import type { Channel, Device, OpenFlags } from '../../fs/device.js';
import type { Reception } from '../../hardware/buses/can/node.js';
import type { CanController } from './controller.js';
import { HEADER_BYTES, pack, unpack } from './packed-frame.js';

/** /dev/canN. As on RTEMS, each read or write moves one binary frame. */
export class CanDevice implements Device {
  readonly kind = 'character';
  /** An application's file has queues of its own, and says here how to close them. */
  readonly closers = new WeakMap<OpenFlags, () => Job>();

  constructor(readonly controller: CanController) {}

  openChannel(flags: OpenFlags): Channel {
    return {
      read: (offset, count) => this.read(offset, count),
      write: (offset, bytes) => this.write(offset, bytes),
      closeChannel: () => this.closers.get(flags)?.(),
    };
  }

  *read(_offset: number, count: number): Job<Uint8Array> {
    const { controller } = this;
    if (count < HEADER_BYTES) throw new PosixError('EINVAL', controller.path);
    yield* controller.awaitFrame();
    const bytes = pack(controller.inbox.oldest as Reception);
    if (count < bytes.length) throw new PosixError('EMSGSIZE', controller.path);
    controller.inbox.take();
    return bytes;
  }

  *write(_offset: number, bytes: Uint8Array): Job<number> {
    const { frame, size } = unpack(asBuffer(bytes), this.controller.path);
    yield* this.controller.send(frame);
    return size;
  }
}
