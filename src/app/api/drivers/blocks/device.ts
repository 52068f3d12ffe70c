// An `rtems_disk_device`: an application's own disk, a partition, or one that stands for a disk of the target.
import { PosixError } from '../../../../base/errno.js';
import type { Job } from '../../../../base/job.js';
import { type Disk, SECTOR_BYTES } from '../../../../fs/disk.js';
import type { Application } from '../../../application.js';
import { Fault } from '../../../fault.js';
import { struct } from '../../../struct.js';
import { ioRequest } from '../ioctl.js';
import { allocate, free } from '../support.js';
import { type BlockCache, Statistics } from './cache.js';

/** `CONFIGURE_BDBUF_BUFFER_MAX_SIZE` may be set this high. */
const LARGEST_BLOCK_BYTES = 64 * 1024;
const STATISTICS_BYTES = 36;

const deviceLayout = struct({
  number: 'i64',
  physical: 'u32',
  capabilities: 'u32',
  name: 'u32',
  uses: 'u32',
  start: 'u32',
  mediaBlocks: 'u32',
  mediaBlockBytes: 'u32',
  blockBytes: 'u32',
  blocks: 'u32',
  mediaBlocksPerBlock: 'u32',
  shift: 'i32',
  buffersPerGroup: 'u32',
  ioctl: 'u32',
  driverData: 'u32',
  deleted: 'u8',
});

type Fields = ReturnType<typeof deviceLayout.read>;

export const BLKIO = {
  REQUEST: ioRequest('both', 'B', 1, 24),
  GETMEDIABLKSIZE: ioRequest('out', 'B', 2, 4),
  GETBLKSIZE: ioRequest('out', 'B', 3, 4),
  SETBLKSIZE: ioRequest('in', 'B', 4, 4),
  GETSIZE: ioRequest('out', 'B', 5, 4),
  SYNCDEV: ioRequest('void', 'B', 6),
  DELETED: ioRequest('void', 'B', 7),
  CAPABILITIES: ioRequest('void', 'B', 8),
  GETDISKDEV: ioRequest('out', 'B', 9, 4),
  PURGEDEV: ioRequest('void', 'B', 10),
  GETDEVSTATS: ioRequest('out', 'B', 11, 4),
  RESETDEVSTATS: ioRequest('void', 'B', 12),
} as const;

/** By the address of each, and by its disk. */
const devices = (): Map<number | Disk, BlockDevice> => new Map();

export function isBlockSize(bytes: number, mediaBlockBytes: number): boolean {
  return bytes > 0 && bytes <= LARGEST_BLOCK_BYTES && bytes % mediaBlockBytes === 0;
}

export class BlockDevice {
  readonly address: number;
  readonly disk: Disk;
  /** The target's own disks need none. */
  readonly cache: BlockCache | undefined;

  constructor(
    readonly app: Application,
    fields: Pick<Fields, 'mediaBlocks' | 'mediaBlockBytes'> & Partial<Fields>,
    make: (address: number) => { disk: Disk; cache?: BlockCache },
  ) {
    const address = (this.address = allocate(app, deviceLayout.bytes));
    ({ disk: this.disk, cache: this.cache } = make(address));
    deviceLayout.write(app.memory, address, { physical: address, ...fields });
    this.setBlockSize(fields.mediaBlockBytes);
    app.part(devices).set(address, this).set(this.disk, this);
  }

  get fields(): Fields {
    return deviceLayout.read(this.app.memory, this.address);
  }

  get capabilitiesAddress(): number {
    return this.address + deviceLayout.offsets.capabilities;
  }

  /** `dev` is what `stat` gives for the node. */
  identify(number: number): void {
    deviceLayout.write(this.app.memory, this.address, { number });
  }

  /** False for a size that the disk cannot have. */
  setBlockSize(blockBytes: number): boolean {
    const { mediaBlocks, mediaBlockBytes } = this.fields;
    if (!isBlockSize(blockBytes, mediaBlockBytes)) return false;
    const mediaBlocksPerBlock = blockBytes / mediaBlockBytes;
    const shift = Math.log2(mediaBlocksPerBlock);
    deviceLayout.write(this.app.memory, this.address, {
      ...{ blockBytes, mediaBlocksPerBlock, shift: Number.isInteger(shift) ? shift : -1 },
      blocks: Math.floor(mediaBlocks / mediaBlocksPerBlock),
    });
    return true;
  }

  /** A block that is written whole is not read first. */
  *write(offset: number, bytes: Uint8Array): Job {
    const { mediaBlockBytes } = this.fields;
    if (offset % mediaBlockBytes !== 0) yield* this.disk.fetch(offset, 1);
    if ((offset + bytes.length) % mediaBlockBytes !== 0) yield* this.disk.fetch(offset + bytes.length, 1);
    this.disk.writeAt(offset, bytes);
  }

  *synchronize(): Job {
    if (this.cache) yield* this.cache.synchronize();
    this.disk.sync();
  }

  writeStatistics(address: number): void {
    const { reads, writes } = this.disk;
    const statistics = this.cache?.statistics ?? {
      ...new Statistics(),
      ...{ misses: reads.transfers, readBlocks: reads.sectors, readErrors: reads.errors },
      ...{ writeTransfers: writes.transfers, writtenBlocks: writes.sectors, writeErrors: writes.errors },
    };
    this.app.memory.write(
      address,
      new Uint8Array(Uint32Array.from(Object.values(statistics)).buffer, 0, STATISTICS_BYTES),
    );
  }

  resetStatistics(): void {
    if (this.cache) this.cache.statistics = new Statistics();
    this.disk.resetCounts();
  }

  /** `rtems_blkdev_ioctl`: the requests that are the same for every driver. */
  *control(request: number, argument: number): Job<number> {
    const { memory } = this.app;
    const { mediaBlockBytes, blockBytes, mediaBlocks } = this.fields;
    const answer = {
      [BLKIO.GETMEDIABLKSIZE]: mediaBlockBytes,
      [BLKIO.GETBLKSIZE]: blockBytes,
      [BLKIO.GETSIZE]: mediaBlocks,
      [BLKIO.GETDISKDEV]: this.address,
    }[request];
    if (answer !== undefined) memory.setU32(argument, answer);
    else if (request === BLKIO.SYNCDEV) yield* this.synchronize();
    else if (request === BLKIO.PURGEDEV) this.cache?.purge();
    else if (request === BLKIO.GETDEVSTATS) this.writeStatistics(argument);
    else if (request === BLKIO.RESETDEVSTATS) this.resetStatistics();
    else if (request !== BLKIO.SETBLKSIZE) throw new PosixError('EINVAL');
    else {
      yield* this.synchronize();
      if (!this.setBlockSize(memory.u32(argument))) throw new PosixError('EIO');
    }
    return 0;
  }

  forget(): void {
    this.app.part(devices).delete(this.address);
    this.app.part(devices).delete(this.disk);
    free(this.app, this.address);
  }
}

export function blockDeviceAt(app: Application, address: number): BlockDevice {
  const device = app.part(devices).get(address);
  if (!device) throw new Fault('a function for disks was given something that is no rtems_disk_device');
  return device;
}

export function blockDeviceOf(app: Application, disk: Disk): BlockDevice {
  return (
    app.part(devices).get(disk) ??
    new BlockDevice(app, { mediaBlocks: disk.sectors, mediaBlockBytes: SECTOR_BYTES }, () => ({ disk }))
  );
}
