import { PosixError } from '../../base/errno.js';
import type { Job } from '../../base/job.js';
import { alignUp, UINT32_MAX } from '../../base/numbers.js';
import { type Disk, SECTOR_BYTES } from '../disk.js';
import { BlockMap } from './block-map.js';
import { Directory } from './directory.js';
import { Inode, typeBits } from './inode.js';
import { INODE_BYTES, Layout, MAX_BLOCK_BYTES, ROOT_INODE, UNUSED } from './layout.js';
import { Store } from './store.js';

const MiB = 1024 * 1024;
const MAX_DEFAULT_BLOCK_BYTES = 4096;
const MAX_NAME_BYTES = 512;
const ROOT_PERMISSIONS = 0o711;

/** A number that is absent or 0 takes RTEMS's default. */
export interface FormatRequest {
  readonly blockBytes?: number;
  readonly groupBlocks?: number;
  readonly groupInodes?: number;
  /** The share of the disk for inodes, where `groupInodes` does not say. */
  readonly inodePercent?: number;
  readonly erasesInodes?: boolean;
}

/** EINVAL, with what is wrong with the request. */
export class BadRequest extends PosixError {
  constructor(readonly reason: string) {
    super('EINVAL');
  }
}

/** As many bytes as the disk has MiB, rounded down to a power of two. */
function defaultBlockBytes({ size }: Disk): number {
  const bytes = 2 ** Math.floor(Math.log2(Math.floor(size / MiB) + 1));
  return Math.min(Math.max(bytes, SECTOR_BYTES), MAX_DEFAULT_BLOCK_BYTES);
}

export function planLayout(disk: Disk, request: FormatRequest): Layout {
  const blockBytes = request.blockBytes || defaultBlockBytes(disk);
  if (blockBytes % SECTOR_BYTES !== 0)
    throw new BadRequest(
      `block size (${blockBytes}) is not a multiple of media block size (${SECTOR_BYTES})`,
    );
  if (blockBytes > MAX_BLOCK_BYTES)
    throw new BadRequest(`block size (${blockBytes}) is more than ${MAX_BLOCK_BYTES}`);
  const blockBits = 8 * blockBytes;
  const groupBlocks = request.groupBlocks || blockBits;
  if (groupBlocks > blockBits) throw new BadRequest('group block count is higher than bits in block');
  const blocks = Math.min(Math.floor(disk.size / blockBytes), UINT32_MAX);
  // RTEMS counts groups as if they had the full size, so smaller ones leave the end of the disk unused.
  const groups = Math.ceil(blocks / blockBits) || 1;
  const inodesPerBlock = Math.floor(blockBytes / INODE_BYTES);
  const inodeBlocks = Math.floor((Math.max(0, blocks - 1) * (request.inodePercent || 1)) / 100);
  const wanted = request.groupInodes || (Math.ceil(inodeBlocks / groups) || 1) * inodesPerBlock;
  const groupInodes = Math.min(alignUp(wanted, inodesPerBlock), blockBits);
  const superblock = { blockBytes, blocks, groups, groupBlocks, groupInodes };
  const layout = new Layout({ ...superblock, badBlocks: 0, maxNameBytes: MAX_NAME_BYTES });
  if (layout.group(0).size <= layout.headerBlocks) throw new PosixError('ENOSPC');
  const lastIsUseless = layout.group(groups - 1).size < layout.headerBlocks;
  return lastIsUseless ? new Layout({ ...layout.superblock, groups: groups - 1 }) : layout;
}

function* writeGroup(disk: Disk, layout: Layout, index: number, erasesInodes: boolean): Job {
  const { blockBytes, headerBlocks } = layout;
  const { base, size } = layout.group(index);
  const write = (block: number, bytes: Uint8Array): void => disk.writeAt((base + block) * blockBytes, bytes);
  const blockBitmap = Buffer.alloc(blockBytes, UNUSED);
  for (let bit = 0; bit < headerBlocks; bit++) blockBitmap[bit >> 3] &= ~(1 << (bit & 7));
  write(0, blockBitmap);
  write(1, Buffer.alloc(blockBytes).fill(UNUSED, 0, alignUp(size, 32) / 8));
  yield;
  for (let block = 2; erasesInodes && block < headerBlocks; block++) {
    write(block, Buffer.alloc(blockBytes, UNUSED));
    yield;
  }
}

/** Writes an empty volume. The superblock goes last, so a format that is cut short leaves none. */
export function* formatRfs(disk: Disk, layout: Layout, request: FormatRequest, timeMs: number): Job {
  disk.claim();
  try {
    yield* disk.fetch();
    disk.writeAt(0, new Uint8Array(SECTOR_BYTES));
    for (let index = 0; index < layout.superblock.groups; index++)
      yield* writeGroup(disk, layout, index, request.erasesInodes ?? false);
    const store = yield* Store.load(disk, layout);
    const seconds = Math.floor(timeMs / 1000);
    const root = new Inode(store, store.inodes.take(ROOT_INODE), 'blank');
    root.set({ mode: typeBits.directory | ROOT_PERMISSIONS, accessed: seconds });
    store.inodes.flush();
    new Directory(new BlockMap(root, () => seconds), layout).add('.', ROOT_INODE);
    store.writeBlock(0, layout.encodeSuperblock());
  } finally {
    disk.release();
  }
}
