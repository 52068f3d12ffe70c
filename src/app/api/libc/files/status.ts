import { PosixError } from '../../../../base/errno.js';
import type { Job } from '../../../../base/job.js';
import type { Location, Mount } from '../../../../fs/mount.js';
import { MAX_NAME_BYTES } from '../../../../fs/paths.js';
import type { FileType } from '../../../../fs/volume.js';
import type { Application } from '../../../application.js';
import { call, type CallGroup } from '../../../call.js';
import { struct } from '../../../struct.js';
import { describeNode } from '../../drivers/files.js';
import { descriptorsOf } from './descriptors.js';
import { statLayout } from './stat-layout.js';
import { filesOf } from './user-environment.js';

/** The `S_IF` bits of a mode. */
export const TYPE_BITS: Record<FileType, number> = {
  fifo: 0o010000,
  character: 0o020000,
  directory: 0o040000,
  block: 0o060000,
  file: 0o100000,
  symlink: 0o120000,
};

const IMFS_BLOCK_BYTES = 128;
const SECTOR_BYTES = 512;

const volumeLayout = struct({
  blockBytes: 'u32',
  fragmentBytes: 'u32',
  blocks: 'i64',
  freeBlocks: 'i64',
  availableBlocks: 'i64',
  files: 'u32',
  freeFiles: 'u32',
  availableFiles: 'u32',
  id: 'u32',
  flags: 'u32',
  nameBytes: 'u32',
});

/** `st_blksize`, which is also the size of a stream's buffer. */
export function blockBytesOf(mount: Mount, type: FileType): number {
  if (mount.options.type !== 'imfs') return SECTOR_BYTES;
  return type === 'file' ? IMFS_BLOCK_BYTES : 0;
}

const mountNumbers = (): { numbers: WeakMap<Mount, number>; count: number } => ({
  numbers: new WeakMap(),
  count: 0,
});

function numberOf(app: Application, mount: Mount): number {
  const known = app.part(mountNumbers);
  if (!known.numbers.has(mount)) known.numbers.set(mount, ++known.count);
  return known.numbers.get(mount) as number;
}

/** Where a path leads. If nowhere, it throws what `stat` does. */
export function locationOf(app: Application, pathAddress: number, follow = true): Location {
  const files = filesOf(app);
  const path = app.memory.string(pathAddress);
  const location = files.locate(path, follow);
  if (!location) files[follow ? 'stat' : 'lstat'](path);
  return location as Location;
}

function requireBuffer(address: number): void {
  if (address === 0) throw new PosixError('EFAULT');
}

function* describe(app: Application, location: Location, address: number): Job<number> {
  requireBuffer(address);
  const stat = filesOf(app).statOf(location);
  app.memory.fill(address, statLayout.bytes, 0);
  statLayout.write(app.memory, address, {
    device: numberOf(app, location.mount),
    inode: stat.inode,
    mode: TYPE_BITS[stat.type] | stat.mode,
    links: stat.links,
    uid: stat.uid,
    gid: stat.gid,
    deviceNumber: stat.deviceNumber ? stat.deviceNumber.major + stat.deviceNumber.minor * 2 ** 32 : 0,
    size: stat.size,
    // RTEMS's file systems keep whole seconds.
    accessedSeconds: Math.floor(stat.accessedMs / 1000),
    accessedNs: 0,
    modifiedSeconds: Math.floor(stat.modifiedMs / 1000),
    modifiedNs: 0,
    changedSeconds: Math.floor(stat.changedMs / 1000),
    changedNs: 0,
    blockBytes: blockBytesOf(location.mount, stat.type),
    blocks: stat.blocks,
  });
  if (stat.deviceNumber) yield* describeNode(app, location, address);
  return 0;
}

export const statusCalls = [
  call('int stat(const char *path, struct stat *status)', (app, path, status) =>
    describe(app, locationOf(app, path), status),
  ),
  call('int lstat(const char *path, struct stat *status)', (app, path, status) =>
    describe(app, locationOf(app, path, false), status),
  ),
  call('int fstat(int descriptor, struct stat *status)', (app, descriptor, status) => {
    requireBuffer(status);
    return describe(app, descriptorsOf(app).fileOf(descriptor).location, status);
  }),
];

export const volumeCalls: CallGroup = {
  name: 'sys/statvfs',
  title: 'Free space',
  calls: [
    call('int statvfs(const char *path, struct statvfs *status)', (app, path, status) => {
      const { mount } = locationOf(app, path);
      const { totalBytes, freeBytes, files = 0 } = mount.volume.usage();
      const blockBytes = blockBytesOf(mount, 'file');
      const freeBlocks = Math.floor(freeBytes / blockBytes);
      volumeLayout.write(app.memory, status, {
        blockBytes,
        fragmentBytes: blockBytes,
        blocks: Math.floor(totalBytes / blockBytes),
        freeBlocks,
        availableBlocks: freeBlocks,
        files,
        freeFiles: 0,
        availableFiles: 0,
        id: numberOf(app, mount),
        flags: mount.options.type === 'imfs' ? Number(!mount.options.readOnly) : 0,
        nameBytes: MAX_NAME_BYTES,
      });
      return 0;
    }),
  ],
};
