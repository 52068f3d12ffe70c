// A disk as a file.
import { PosixError } from '../../../../base/errno.js';
import type { Job } from '../../../../base/job.js';
import { CHUNK_BYTES } from '../../../../fs/open-file.js';
import { spendOn } from '../../libc/bytes.js';
import { statLayout } from '../../libc/files/stat-layout.js';
import type { Cursor, DriverFile } from '../node.js';
import { checked } from '../support.js';
import { BLKIO, type BlockDevice } from './device.js';

export function describeDisk({ app, fields: { blockBytes, blocks } }: BlockDevice, address: number): void {
  statLayout.write(app.memory, address, { blockBytes, blocks });
}

export function diskFile(device: BlockDevice): DriverFile {
  const { app, disk } = device;
  /** RTEMS knows no end of the file here: to go past the disk's end is an error. */
  function* move(
    count: number,
    cursor: Cursor,
    step: (offset: number, done: number, length: number) => Job,
  ): Job<number> {
    if (cursor.position + count > disk.size) throw new PosixError('EIO');
    for (let done = 0; done < count; done += CHUNK_BYTES) {
      const length = Math.min(CHUNK_BYTES, count - done);
      yield* step(cursor.position + done, done, length);
      spendOn(app, length);
      if (length === CHUNK_BYTES) yield;
    }
    cursor.position += count;
    return count;
  }
  return {
    read: (buffer, count, cursor) =>
      move(count, cursor, function* (offset, done, length) {
        app.memory.write(buffer + done, yield* disk.read(offset, length));
      }),
    write: (buffer, count, cursor) =>
      move(count, cursor, (offset, done, length) =>
        device.write(offset, app.memory.read(buffer + done, length)),
      ),
    *ioctl(request, argument) {
      if (request === BLKIO.REQUEST) throw new PosixError('EINVAL');
      if (!device.fields.ioctl) return yield* device.control(request, argument);
      return checked(yield* app.call('__virtems_block_control', device.address, request, argument));
    },
    *sync() {
      yield* device.synchronize();
      return 0;
    },
  };
}
