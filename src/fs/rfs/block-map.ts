import type { Allocation } from '../block-file.js';
import type { Disk } from '../disk.js';
import type { Inode } from './inode.js';
import { Damage, INODE_SLOTS, UNUSED } from './layout.js';
import type { Store } from './store.js';

const LEVELS = 3;

export function sizeOf(inode: Inode): number {
  const { blockBytes } = inode.store.layout;
  const count = inode.get('blockCount');
  return count === 0 ? 0 : (count - 1) * blockBytes + (inode.get('tailBytes') || blockBytes);
}

/**
 * The blocks of one inode. Level 0 is the data. While a level has more blocks than the inode has slots,
 * their numbers go into the blocks of the next level. The inode's slots hold the last level.
 */
export class BlockMap implements Allocation {
  readonly disk: Disk;
  readonly blockBytes: number;
  readonly maxSize: number;
  readonly levels: number[][];
  private readonly store: Store;

  /** `now` gives the time in seconds. */
  constructor(
    private readonly inode: Inode,
    private readonly now: () => number,
  ) {
    const { disk, layout } = (this.store = inode.store);
    const maxBlocks = INODE_SLOTS * layout.numbersPerBlock ** 2 - 1;
    this.disk = disk;
    this.blockBytes = layout.blockBytes;
    this.maxSize = maxBlocks * layout.blockBytes;
    const count = inode.get('blockCount');
    if (count > Math.min(maxBlocks, layout.superblock.blocks) || inode.get('tailBytes') > layout.blockBytes)
      throw new Damage(`inode ${inode.number} has an impossible size`);
    this.levels = this.readLevels(count);
  }

  get size(): number {
    return sizeOf(this.inode);
  }

  positionOf(index: number): number {
    return this.levels[0][index] * this.blockBytes;
  }

  reserve(size: number): number {
    const { levels, inode } = this;
    const { blocks } = this.store;
    const goals = [inode.get('lastDataBlock'), inode.get('lastMapBlock')];
    while (levels[0].length * this.blockBytes < size) {
      const lengths = this.lengthsFor(levels[0].length + 1);
      const growing = levels.filter((numbers, level) => numbers.length < lengths[level]);
      if (growing.length > blocks.free) break;
      for (const numbers of growing) {
        const kind = numbers === levels[0] ? 0 : 1;
        numbers.push((goals[kind] = blocks.take(goals[kind])));
      }
    }
    inode.set({ lastDataBlock: goals[0], lastMapBlock: goals[1] });
    return levels[0].length * this.blockBytes;
  }

  /** A block is marked as used before the inode names it, and as free only afterwards. */
  commit(size: number): void {
    const { levels, inode } = this;
    const { blocks } = this.store;
    const blockCount = Math.ceil(size / this.blockBytes);
    const lengths = this.lengthsFor(blockCount);
    const surplus = levels.flatMap((numbers, level) => numbers.splice(lengths[level]));
    blocks.flush();
    this.lengthsFor(inode.get('blockCount')).forEach((saved, level) => this.writeNumbers(level, saved));
    inode.slots = levels.findLast((numbers) => numbers.length > 0) ?? [];
    if (blockCount === 0) inode.set({ lastDataBlock: 0, lastMapBlock: 0 });
    inode
      .set({ blockCount, tailBytes: size % this.blockBytes, modified: this.now(), changed: this.now() })
      .save();
    for (const block of surplus) blocks.release(block);
    blocks.flush();
  }

  private lengthsFor(dataBlocks: number): number[] {
    const lengths = [dataBlocks];
    for (let below = dataBlocks; lengths.length < LEVELS; lengths.push(below))
      below = below > INODE_SLOTS ? Math.ceil(below / this.store.layout.numbersPerBlock) : 0;
    return lengths;
  }

  private readLevels(dataBlocks: number): number[][] {
    const { store, inode } = this;
    const levels: number[][] = [];
    for (const length of this.lengthsFor(dataBlocks).reverse()) {
      const tables = levels[0] ?? [];
      const numbers = tables.length > 0 ? [] : inode.slots.slice(0, length);
      for (const table of tables) {
        const bytes = store.readBlock(table);
        for (let at = 0; at < bytes.length && numbers.length < length; at += 4)
          numbers.push(bytes.readUInt32BE(at));
      }
      if (!numbers.every((block) => store.layout.isDataBlock(block)))
        throw new Damage(`inode ${inode.number} has a block outside the room for data`);
      levels.unshift(numbers);
    }
    return levels;
  }

  /** Puts a level's numbers from `first` on into the blocks of the next. */
  private writeNumbers(level: number, first: number): void {
    const { numbersPerBlock } = this.store.layout;
    const [numbers, tables = []] = this.levels.slice(level);
    if (first >= numbers.length) return;
    for (let index = Math.floor(first / numbersPerBlock); index < tables.length; index++) {
      const bytes = Buffer.alloc(this.blockBytes, UNUSED);
      numbers
        .slice(index * numbersPerBlock, (index + 1) * numbersPerBlock)
        .forEach((number, at) => bytes.writeUInt32BE(number, 4 * at));
      this.store.writeBlock(tables[index], bytes);
    }
  }
}
