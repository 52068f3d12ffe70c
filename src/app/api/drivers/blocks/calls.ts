import { PosixError } from '../../../../base/errno.js';
import type { Job } from '../../../../base/job.js';
import type { Channel, OpenFlags } from '../../../../fs/device.js';
import { Disk, SECTOR_BYTES } from '../../../../fs/disk.js';
import type { OpenFile } from '../../../../fs/open-file.js';
import type { Status } from '../../../../kernel/status.js';
import type { Application } from '../../../application.js';
import { call, type CallGroup } from '../../../call.js';
import { filesOf } from '../../libc/files/user-environment.js';
import { DriverNode } from '../node.js';
import { driverNodes, freePath } from '../node-paths.js';
import { BlockCache } from './cache.js';
import { BLKIO, BlockDevice, blockDeviceAt, blockDeviceOf, isBlockSize } from './device.js';
import { diskFile } from './file.js';

/** The node in /dev has to be the `Disk` itself, for `mount` and the shell. `release` ends its driver's part. */
function addDisk(device: BlockDevice, path: string, release: () => Job<unknown>): Status {
  const { app, disk } = device;
  const node = new DriverNode(app, {
    *open() {
      return diskFile(device);
    },
    *destroy() {
      yield* device.synchronize();
      // A mounted volume goes on using its disk.
      if (disk.isBusy) return;
      yield* release();
      device.forget();
    },
  });
  function* openChannel(flags: OpenFlags): Job<Channel> {
    return { ...(yield* node.openChannel(flags)), read: disk.read.bind(disk), write: disk.write.bind(disk) };
  }
  try {
    app.target.fileSystem.addDevice(
      freePath(app, path),
      Object.assign(disk, { openChannel, unlinked: () => node.unlinked() }),
    );
  } catch (error) {
    if (!(error instanceof PosixError)) throw error;
    device.forget();
    app.setErrno(error.code);
    return 'RTEMS_UNSATISFIED';
  }
  driverNodes.set(disk, node);
  device.identify(filesOf(app).stat(path).deviceNumber?.major ?? 0);
  return 'RTEMS_SUCCESSFUL';
}

function* create(
  app: Application,
  ...[path, mediaBlockBytes, mediaBlocks, ioctl, driverData]: number[]
): Job<Status> {
  if (mediaBlocks === 0 || !isBlockSize(mediaBlockBytes, mediaBlockBytes)) return 'RTEMS_INVALID_NUMBER';
  const device = new BlockDevice(app, { mediaBlockBytes, mediaBlocks, ioctl, driverData }, (address) => {
    const size = mediaBlockBytes * mediaBlocks;
    const cache = new BlockCache(app, address, mediaBlockBytes, size);
    const disk = new Disk(cache, size);
    cache.isInUse = () => disk.isBusy;
    return { disk, cache };
  });
  const { address, capabilitiesAddress } = device;
  if (yield* app.call(ioctl, address, BLKIO.CAPABILITIES, capabilitiesAddress))
    app.memory.setU32(capabilitiesAddress, 0);
  return addDisk(device, app.memory.string(path), () => app.call(ioctl, address, BLKIO.DELETED, 0));
}

function partitionOf(
  app: Application,
  parent: OpenFile,
  path: string,
  start: number,
  mediaBlocks: number,
): Status {
  if (!(parent.device instanceof Disk)) return 'RTEMS_INVALID_NODE';
  if (parent.device.isPartition) return 'RTEMS_INVALID_ID';
  const { disk, cache, address: physical, fields } = blockDeviceOf(app, parent.device);
  const { mediaBlockBytes, ioctl, driverData } = fields;
  if (mediaBlocks === 0 || start + mediaBlocks > fields.mediaBlocks) return 'RTEMS_INVALID_NUMBER';
  const [begin, end] = [start, start + mediaBlocks].map((block) => (block * mediaBlockBytes) / SECTOR_BYTES);
  const own = { physical, start, mediaBlocks, mediaBlockBytes, ioctl, driverData };
  return addDisk(new BlockDevice(app, own, () => ({ disk: disk.partition(begin, end), cache })), path, () =>
    parent.closeWaiting(),
  );
}

/** `rtems_blkdev_create_partition`. As in RTEMS, a partition keeps its disk open. */
export function* addPartition(
  app: Application,
  path: string,
  parentPath: string,
  start: number,
  count: number,
): Job<Status> {
  let parent: OpenFile;
  try {
    parent = yield* filesOf(app).openWaiting(
      parentPath,
      { readable: true, writable: true },
      { outlivesContext: true },
    );
  } catch (error) {
    if (error instanceof PosixError) return 'RTEMS_INVALID_ID';
    throw error;
  }
  const status = yield* orNoMemory(function* () {
    return partitionOf(app, parent, path, start, count);
  });
  if (status !== 'RTEMS_SUCCESSFUL') yield* parent.closeWaiting();
  return status;
}

function* orNoMemory(start: () => Job<Status>): Job<Status> {
  try {
    return yield* start();
  } catch (error) {
    if (error instanceof PosixError) return 'RTEMS_NO_MEMORY';
    throw error;
  }
}

export const blockCalls: CallGroup = {
  name: 'rtems/blkdev',
  title: 'Block devices',
  calls: [
    call(
      'rtems_status_code __virtems_add_disk(const char *path, uint32_t block_size, rtems_blkdev_bnum blocks, rtems_block_device_ioctl handler, void *data)',
      (app, ...args) => orNoMemory(() => create(app, ...args)),
    ),
    call(
      'rtems_status_code rtems_blkdev_create_partition(const char *path, const char *disk, rtems_blkdev_bnum start, rtems_blkdev_bnum blocks)',
      (app, path, disk, start, count) =>
        addPartition(app, app.memory.string(path), app.memory.string(disk), start, count),
    ),
    call(
      'int rtems_blkdev_ioctl(rtems_disk_device *disk, uint32_t request, void *argument)',
      (app, disk, request, argument) => blockDeviceAt(app, disk).control(request, argument),
    ),
  ],
};
