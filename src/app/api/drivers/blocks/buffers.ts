// <rtems/bdbuf.h>: single blocks, which the application holds for a while.
import { PosixError } from '../../../../base/errno.js';
import type { Job } from '../../../../base/job.js';
import type { Signal } from '../../../../kernel/waits.js';
import type { Status } from '../../../../kernel/status.js';
import type { Application } from '../../../application.js';
import { call, type CallGroup } from '../../../call.js';
import { Fault } from '../../../fault.js';
import { struct } from '../../../struct.js';
import { allocate, free } from '../support.js';
import { type BlockDevice, blockDeviceAt } from './device.js';

const bufferLayout = struct({
  next: 'u32',
  previous: 'u32',
  device: 'u32',
  block: 'u32',
  bytes: 'u32',
  references: 'i32',
  user: 'u32',
});
/** The block's bytes follow the buffer, as aligned as a cache line. */
const DATA_OFFSET = 32;

interface Held {
  readonly device: BlockDevice;
  readonly offset: number;
  readonly count: number;
}

/** By the address of each buffer. */
const heldBlocks = (app: Application): { held: Map<number, Held>; released: Signal } => ({
  held: new Map(),
  released: app.kernel.signal('a block that another task holds'),
});

function* take(
  app: Application,
  address: number,
  block: number,
  answer: number,
  reads: boolean,
): Job<Status> {
  const { held, released } = app.part(heldBlocks);
  const device = blockDeviceAt(app, address);
  const { blocks, blockBytes, start, mediaBlocksPerBlock } = device.fields;
  const offset = block * blockBytes;
  app.memory.setU32(answer, 0);
  if (block >= blocks) return 'RTEMS_INVALID_ID';
  while ([...held.values()].some((other) => other.device === device && other.offset === offset))
    yield* released.wait();
  let buffer = 0;
  try {
    held.set((buffer = allocate(app, DATA_OFFSET + blockBytes, DATA_OFFSET)), {
      device,
      offset,
      count: blockBytes,
    });
    bufferLayout.write(app.memory, buffer, {
      device: address,
      block: start + block * mediaBlocksPerBlock,
      bytes: buffer + DATA_OFFSET,
    });
    if (reads) app.memory.write(buffer + DATA_OFFSET, yield* device.disk.read(offset, blockBytes));
  } catch (error) {
    if (buffer) letGo(app, buffer);
    if (error instanceof PosixError) return error.code === 'ENOMEM' ? 'RTEMS_NO_MEMORY' : 'RTEMS_IO_ERROR';
    throw error;
  }
  app.memory.setU32(answer, buffer);
  return 'RTEMS_SUCCESSFUL';
}

function letGo(app: Application, buffer: number): void {
  const { held, released } = app.part(heldBlocks);
  held.delete(buffer);
  free(app, buffer);
  released.notify();
}

function* release(app: Application, buffer: number, how: 'unchanged' | 'changed' | 'written'): Job<Status> {
  if (!buffer) return 'RTEMS_INVALID_ADDRESS';
  const block = app.part(heldBlocks).held.get(buffer);
  if (!block) throw new Fault('a buffer of a disk was released that is not held');
  const { device, offset, count } = block;
  if (how !== 'unchanged') yield* device.write(offset, app.memory.read(buffer + DATA_OFFSET, count));
  letGo(app, buffer);
  if (how === 'written' && device.cache) yield* device.cache.flush();
  return 'RTEMS_SUCCESSFUL';
}

const DISK = 'rtems_disk_device *disk';
const TAKING = `${DISK}, rtems_blkdev_bnum block, rtems_bdbuf_buffer **buffer`;

export const bufferCalls: CallGroup = {
  name: 'rtems/bdbuf',
  title: 'Buffers of disks',
  calls: [
    // A disk's cache comes with the disk.
    call('rtems_status_code rtems_bdbuf_init(void)', ({ kernel }) =>
      kernel.interrupts.inProgress ? 'RTEMS_CALLED_FROM_ISR' : 'RTEMS_SUCCESSFUL',
    ),
    call(`rtems_status_code rtems_bdbuf_get(${TAKING})`, (app, disk, block, answer) =>
      take(app, disk, block, answer, false),
    ),
    call(`rtems_status_code rtems_bdbuf_read(${TAKING})`, (app, disk, block, answer) =>
      take(app, disk, block, answer, true),
    ),
    call('rtems_status_code rtems_bdbuf_release(rtems_bdbuf_buffer *buffer)', (app, buffer) =>
      release(app, buffer, 'unchanged'),
    ),
    call('rtems_status_code rtems_bdbuf_release_modified(rtems_bdbuf_buffer *buffer)', (app, buffer) =>
      release(app, buffer, 'changed'),
    ),
    call('rtems_status_code rtems_bdbuf_sync(rtems_bdbuf_buffer *buffer)', (app, buffer) =>
      release(app, buffer, 'written'),
    ),
    call(`rtems_status_code rtems_bdbuf_syncdev(${DISK})`, function* (app, disk) {
      yield* blockDeviceAt(app, disk).synchronize();
      return 'RTEMS_SUCCESSFUL' as const;
    }),
    call(`void rtems_bdbuf_purge_dev(${DISK})`, (app, disk) => blockDeviceAt(app, disk).cache?.purge()),
    call(
      `rtems_status_code rtems_bdbuf_set_block_size(${DISK}, uint32_t bytes, bool sync)`,
      function* (app, disk, bytes, sync) {
        const device = blockDeviceAt(app, disk);
        if (sync) yield* device.synchronize();
        return device.setBlockSize(bytes) ? 'RTEMS_SUCCESSFUL' : 'RTEMS_INVALID_NUMBER';
      },
    ),
    call(
      `void rtems_bdbuf_get_device_stats(const ${DISK}, rtems_blkdev_stats *statistics)`,
      (app, disk, statistics) => blockDeviceAt(app, disk).writeStatistics(statistics),
    ),
    call(`void rtems_bdbuf_reset_device_stats(${DISK})`, (app, disk) =>
      blockDeviceAt(app, disk).resetStatistics(),
    ),
  ],
};
