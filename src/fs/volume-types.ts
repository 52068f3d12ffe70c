import { PosixError } from '../base/errno.js';
import type { Job } from '../base/job.js';
import { strtoul } from '../base/strtol.js';
import { failed } from '../kernel/status.js';
import { Disk } from './disk.js';
import { FatVolume } from './fat/fat-volume.js';
import { readGeometry } from './fat/geometry.js';
import type { FileView } from './file-view.js';
import { emptyImage } from './image.js';
import { Imfs } from './imfs/imfs.js';
import { Space } from './imfs/space.js';
import { readPartitions } from './partitions.js';
import { holdsLog } from './rfs/first-release/disk-log.js';
import { LogVolume } from './rfs/first-release/log-volume.js';
import { type CacheSettings, RfsVolume } from './rfs/rfs-volume.js';
import type { Volume } from './volume.js';

export interface VolumeRequest {
  /** The path of the disk. */
  readonly source: string;
  /** The file system's own options, separated by commas. */
  readonly settings?: string;
  /** Takes the lines that RTEMS prints while it mounts. */
  readonly print?: (line: string) => void;
}

const RFS_FLAGS = { 'hold-bitmaps': 1, 'no-local-cache': 2 };
const RFS_HELD_BUFFERS = 'max-held-bufs';

/** RTEMS's file systems give one error for every path that they cannot open as a disk. */
export function diskForVolume(files: FileView, path: string): Disk {
  try {
    const device = files.deviceAt(path);
    if (device instanceof Disk) return device;
  } catch (error) {
    if (!(error instanceof PosixError)) throw error;
  }
  throw new PosixError('ENXIO', path);
}

/** RTEMS echoes each setting as it reads it, with those that follow. */
function readRfsSettings({ settings, print }: VolumeRequest): CacheSettings {
  const read = { flags: 0, heldBuffers: 5 };
  const all = settings?.replace(/,$/, '').split(',') ?? [];
  for (const [index, setting] of all.entries()) {
    print?.(`options=${all.slice(index).join(',')}`);
    const flag = Object.entries(RFS_FLAGS).find(([name]) => setting.startsWith(name))?.[1];
    if (flag) read.flags |= flag;
    else if (!setting.startsWith(RFS_HELD_BUFFERS)) throw new PosixError('EINVAL');
    else read.heldBuffers = strtoul(setting.slice(RFS_HELD_BUFFERS.length + 1));
  }
  return read;
}

function holdsFat(disk: Disk): boolean {
  try {
    readGeometry(disk);
    return true;
  } catch (error) {
    if (error instanceof PosixError) return false;
    throw error;
  }
}

/** The image of a whole memory card stands for its first FAT partition. */
function fatDiskIn(disk: Disk): Disk {
  const partitions = holdsFat(disk) ? [] : readPartitions(disk);
  const present = failed(partitions) ? [] : partitions.filter(({ begin }) => begin < disk.sectors);
  const parts = present.map(({ begin, end }) => disk.partition(begin, Math.min(end, disk.sectors)));
  return parts.find(holdsFat) ?? disk;
}

/** What `mount` can mount, by the name of the type. Each makes a volume that is ready for `FileContext.mount`. */
export const volumeTypes: Readonly<Record<string, (files: FileView, request: VolumeRequest) => Job<Volume>>> =
  {
    *dosfs(files, { source }) {
      const disk = diskForVolume(files, source);
      yield* disk.fetch();
      return yield* FatVolume.open(fatDiskIn(disk), files.fileSystem.clock);
    },
    *imfs({ fileSystem }) {
      return new Imfs(fileSystem.clock, emptyImage(), new Space(fileSystem.memory));
    },
    *rfs(files, request) {
      const settings = readRfsSettings(request);
      const disk = diskForVolume(files, request.source);
      yield* disk.fetch();
      const { clock, memory } = files.fileSystem;
      return holdsLog(disk)
        ? new LogVolume(clock, disk, memory)
        : yield* RfsVolume.open(disk, clock, settings);
    },
  };

/** Throws EINVAL for an unknown type. */
export function* createVolume(files: FileView, type: string, request: VolumeRequest): Job<Volume> {
  if (!Object.hasOwn(volumeTypes, type)) throw new PosixError('EINVAL');
  return yield* volumeTypes[type](files, request);
}
