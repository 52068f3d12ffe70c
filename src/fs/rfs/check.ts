import type { Job } from '../../base/job.js';
import type { Disk } from '../disk.js';
import { BlockMap } from './block-map.js';
import { Directory } from './directory.js';
import { Inode } from './inode.js';
import { Damage, Layout, ROOT_INODE } from './layout.js';
import { nameHash } from './name-hash.js';
import { Store } from './store.js';

const ITEMS_PER_YIELD = 256;

/** All that can be reached from the root directory. */
interface Reached {
  /** Each inode, with the count of names that it has not been met under yet. */
  readonly inodes: Map<number, number>;
  /** A bit for each block. */
  readonly blocks: Uint8Array;
}

function claimBlocks({ blocks }: Reached, map: BlockMap): void {
  for (const numbers of map.levels) {
    for (const block of numbers) {
      if (blocks[block >>> 3] & (1 << (block & 7))) throw new Damage(`block ${block} is used twice`);
      blocks[block >>> 3] |= 1 << (block & 7);
    }
  }
}

/** The inodes that a directory names, other than itself and its parent. */
function childrenOf(directory: Directory, number: number): number[] {
  const { entries } = directory;
  const isMisnamed = entries.some(
    ({ name, nameBytes, hash }) => /[/\0]/.test(name) || hash !== nameHash(nameBytes),
  );
  if (isMisnamed || new Set(entries.map(({ name }) => name)).size < entries.length)
    throw new Damage(`the directory at inode ${number} has a damaged name`);
  if (directory.find('.') !== number) throw new Damage(`inode ${number} has another directory's entries`);
  return entries.filter(({ name }) => name !== '.' && name !== '..').map(({ inode }) => inode);
}

/** RTEMS keeps neither `..` nor a directory's count of links right when it moves one, so those are not checked. */
function* walk(store: Store): Job<Reached> {
  const { layout } = store;
  const reached: Reached = { inodes: new Map(), blocks: new Uint8Array(layout.superblock.blocks / 8 + 1) };
  const pending = [ROOT_INODE];
  for (let steps = 1, number; (number = pending.pop()) !== undefined; steps++) {
    if (steps % ITEMS_PER_YIELD === 0) yield;
    const namesLeft = reached.inodes.get(number);
    if (namesLeft !== undefined) {
      if (namesLeft <= 0) throw new Damage(`inode ${number} has more names than it counts`);
      reached.inodes.set(number, namesLeft - 1);
      continue;
    }
    const inode = new Inode(store, number, 'read');
    if (!inode.type) throw new Damage(`inode ${number} has a name but is no file`);
    reached.inodes.set(number, inode.type === 'directory' ? 0 : inode.get('links') - 1);
    const map = new BlockMap(inode, () => 0);
    claimBlocks(reached, map);
    if (map.levels[1].length > 0) yield;
    if (inode.type !== 'directory') continue;
    for (const child of childrenOf(new Directory(map, layout), number)) pending.push(child);
  }
  return reached;
}

/** Something in use that the bitmaps would hand out again. What they hold for nobody does no harm. */
function* findUnmarked({ layout, blocks, inodes }: Store, reached: Reached): Job<string | undefined> {
  for (const inode of reached.inodes.keys()) {
    if (!inodes.isUsed(inode)) return `inode ${inode} is in use but marked as free`;
  }
  for (let index = 0; index < layout.superblock.groups; index++) {
    const { base, size } = layout.group(index);
    for (let block = base; block < base + size; block++) {
      const isUsed = block < base + layout.headerBlocks || reached.blocks[block >>> 3] & (1 << (block & 7));
      if (isUsed && !blocks.isUsed(block)) return `block ${block} is in use but marked as free`;
    }
    yield;
  }
  return undefined;
}

/**
 * Reads a volume's bitmaps, in the byte order that fits its files. `damage` is the first fault that a
 * write could make worse. Throws if there is no volume, or no root directory. It writes nothing.
 */
export function* loadChecked(disk: Disk): Job<{ store: Store; damage?: string }> {
  const layout = Layout.read(disk);
  const store = yield* Store.load(disk, layout);
  if (new Inode(store, ROOT_INODE, 'read').type !== 'directory') throw new Damage('the root is no directory');
  try {
    const reached = yield* walk(store);
    const damage = yield* findUnmarked(store, reached);
    if (damage === undefined) return { store };
    const bigEndian = yield* Store.load(disk, layout, true);
    return (yield* findUnmarked(bigEndian, reached)) === undefined ? { store: bigEndian } : { store, damage };
  } catch (error) {
    if (error instanceof Damage) return { store, damage: error.reason };
    throw error;
  }
}
