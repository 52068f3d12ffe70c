import { PosixError } from '../../base/errno.js';
import { asBuffer } from '../../base/text.js';
import { type Disk, SECTOR_BYTES } from '../disk.js';

export const INODE_BYTES = 56;
export const ROOT_INODE = 1;
/** How many block numbers an inode has room for. */
export const INODE_SLOTS = 5;
/** An inode counts the bytes of its last block in 16 bits. */
export const MAX_BLOCK_BYTES = 0x10000;
/** What RFS fills unused space with. */
export const UNUSED = 0xff;

const MAGIC = 0x28092001;
/** A group starts with the bitmap of its blocks and the bitmap of its inodes. */
const BITMAP_BLOCKS = 2;

/** The words of block 0, in order. Numbers on the disk are big-endian. */
const SUPERBLOCK_WORDS = [
  'magic',
  'version',
  'blockBytes',
  'blocks',
  'badBlocks',
  'maxNameBytes',
  'groups',
  'groupBlocks',
  'groupInodes',
  'inodeBytes',
] as const;

type Words = Readonly<Record<(typeof SUPERBLOCK_WORDS)[number], number>>;
export type Superblock = Omit<Words, 'magic' | 'version' | 'inodeBytes'>;

/** EIO, for a volume that contradicts itself. */
export class Damage extends PosixError {
  constructor(readonly reason: string) {
    super('EIO');
  }
}

export interface Group {
  /** Its first block. */
  readonly base: number;
  readonly size: number;
}

/** Where everything is: after the superblock come the groups, each with two bitmaps, its inodes and its data. */
export class Layout {
  readonly blockBytes: number;
  readonly inodes: number;
  readonly inodesPerBlock: number;
  /** How many block numbers a block holds. */
  readonly numbersPerBlock: number;
  /** The blocks of a group that come before its data. */
  readonly headerBlocks: number;

  constructor(readonly superblock: Superblock) {
    this.blockBytes = superblock.blockBytes;
    this.inodes = superblock.groups * superblock.groupInodes;
    this.inodesPerBlock = Math.floor(this.blockBytes / INODE_BYTES);
    this.numbersPerBlock = this.blockBytes / 4;
    this.headerBlocks = BITMAP_BLOCKS + Math.ceil(superblock.groupInodes / this.inodesPerBlock);
  }

  static read(disk: Disk): Layout {
    const sector = asBuffer(disk.readAt(0, SECTOR_BYTES));
    const words = Object.fromEntries(
      SUPERBLOCK_WORDS.map((name, index) => [name, sector.readUInt32BE(4 * index)]),
    ) as Words;
    const { blockBytes, blocks, groups, groupBlocks, groupInodes } = words;
    const within = (value: number, least: number, most: number): boolean => value >= least && value <= most;
    const isSound =
      words.magic === MAGIC &&
      words.inodeBytes === INODE_BYTES &&
      blockBytes % SECTOR_BYTES === 0 &&
      within(blockBytes, SECTOR_BYTES, MAX_BLOCK_BYTES) &&
      blocks * blockBytes <= disk.size &&
      within(groupBlocks, BITMAP_BLOCKS + 1, 8 * blockBytes) &&
      within(groupInodes, 1, 8 * blockBytes) &&
      within((groups - 1) * groupBlocks, 0, blocks - 1 - BITMAP_BLOCKS);
    if (!isSound) throw new Damage('the superblock is not that of an RFS volume on this disk');
    return new Layout(words);
  }

  encodeSuperblock(): Buffer {
    const words: Words = { ...this.superblock, magic: MAGIC, version: 0, inodeBytes: INODE_BYTES };
    const block = Buffer.alloc(this.blockBytes, UNUSED);
    SUPERBLOCK_WORDS.forEach((name, index) => block.writeUInt32BE(words[name], 4 * index));
    return block;
  }

  group(index: number): Group {
    const { blocks, groupBlocks } = this.superblock;
    const base = 1 + index * groupBlocks;
    return { base, size: Math.min(groupBlocks, blocks - base) };
  }

  /** A short last group has fewer inodes than the others. */
  inodesIn({ size }: Group): number {
    return Math.min(this.superblock.groupInodes, size, (size - BITMAP_BLOCKS) * this.inodesPerBlock);
  }

  /** The block that holds an inode, and its offset there. */
  placeOf(inode: number): { block: number; offset: number } {
    const { groupInodes } = this.superblock;
    const group = this.group(Math.floor((inode - 1) / groupInodes));
    const index = (inode - 1) % groupInodes;
    if (inode < ROOT_INODE || inode > this.inodes || index >= this.inodesIn(group))
      throw new Damage(`there is no inode ${inode}`);
    return {
      block: group.base + BITMAP_BLOCKS + Math.floor(index / this.inodesPerBlock),
      offset: (index % this.inodesPerBlock) * INODE_BYTES,
    };
  }

  isDataBlock(block: number): boolean {
    const { blocks, groups, groupBlocks } = this.superblock;
    return block < blocks && block <= groups * groupBlocks && (block - 1) % groupBlocks >= this.headerBlocks;
  }
}
