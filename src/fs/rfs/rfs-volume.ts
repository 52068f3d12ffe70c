import { PosixError } from '../../base/errno.js';
import type { Job } from '../../base/job.js';
import type { Clock } from '../../clock/clock.js';
import { blockContent, makeRoom, readBlocks, writeBlocks } from '../block-file.js';
import type { Disk } from '../disk.js';
import type { Attributes, Content, Entry, FileType, NewNode, Stat, Usage, Volume } from '../volume.js';
import { BlockMap, sizeOf } from './block-map.js';
import { loadChecked } from './check.js';
import { Directory } from './directory.js';
import { Inode, PERMISSION_BITS, typeBits } from './inode.js';
import { Damage, ROOT_INODE, UNUSED } from './layout.js';
import type { Store } from './store.js';

/** The largest count of 16 bits marks an erased inode. */
const MAX_LINKS = 0xfffe;

/** What `mount -o` said. It tunes RTEMS's cache of blocks, and here only shows in `debugrfs`. */
export interface CacheSettings {
  readonly flags: number;
  readonly heldBuffers: number;
}

/** An inode that has been looked at. */
interface RfsNode {
  readonly inode: Inode;
  readonly type: FileType;
  /** Where a directory is. Its `..` is not to be trusted, since RTEMS leaves that as it is in a move. */
  entry?: Entry<RfsNode>;
  map?: BlockMap;
  directory?: Directory;
  opens: number;
  /** It has lost its last name, and goes when it is closed. */
  removed?: boolean;
}

function toSeconds(ms: number | undefined): number | undefined {
  return ms === undefined ? undefined : Math.floor(ms / 1000);
}

/**
 * The RTEMS File System. Every change is on the disk when its call returns. The writes are ordered so
 * that stopping between two of them leaves at worst a block or an inode that nobody uses.
 */
export class RfsVolume implements Volume<RfsNode> {
  readonly root: RfsNode;
  private readonly nodes = new Map<number, RfsNode>();
  private readonly now = (): number => Math.floor(this.clock.timeOfDayMs / 1000);

  private constructor(
    readonly store: Store,
    private readonly clock: Clock,
    readonly settings: CacheSettings,
    readonly damage?: string,
  ) {
    this.root = this.nodeOf(ROOT_INODE);
  }

  static *open(disk: Disk, clock: Clock, settings: CacheSettings): Job<RfsVolume> {
    return yield* disk.claimFor(function* () {
      const { store, damage } = yield* loadChecked(disk);
      return new RfsVolume(store, clock, settings, damage);
    });
  }

  stat({ inode, type }: RfsNode): Stat {
    const isDevice = type === 'character' || type === 'block';
    return {
      type,
      mode: inode.get('mode') & PERMISSION_BITS,
      uid: inode.get('uid'),
      gid: inode.get('gid'),
      accessedMs: 1000 * inode.get('accessed'),
      modifiedMs: 1000 * inode.get('modified'),
      changedMs: 1000 * inode.get('changed'),
      size: type === 'symlink' ? inode.get('tailBytes') : sizeOf(inode),
      links: inode.get('links'),
      inode: inode.number,
      blocks: inode.get('blockCount'),
      deviceNumber: isDevice ? { major: inode.slots[0], minor: inode.slots[1] } : undefined,
    };
  }

  lookup(directory: RfsNode, name: string): RfsNode | undefined {
    const number = directory.removed ? undefined : this.directoryOf(directory).find(name);
    if (number === undefined) return undefined;
    const node = this.nodeOf(number);
    if (node.type !== 'directory') return node;
    if (node !== this.root) node.entry ??= { directory, name };
    if (node.entry?.directory !== directory || node.entry.name !== name)
      throw new Damage('a directory has two names');
    return node;
  }

  entryOf(directory: RfsNode): Entry<RfsNode> {
    return directory.entry as Entry<RfsNode>;
  }

  list(directory: RfsNode): string[] {
    return directory.removed ? [] : this.directoryOf(directory).names;
  }

  readLink(node: RfsNode): string {
    const { inode } = node;
    const length = inode.get('tailBytes');
    if (inode.get('blockCount') > 0) return readBlocks(this.mapOf(node), 0, length).toString();
    if (length > inode.slotBytes.length) throw new Damage('a link is longer than its inode');
    return inode.slotBytes.toString('utf8', 0, length);
  }

  create(entry: Entry<RfsNode>, { type, mode, uid, gid, target, deviceNumber }: NewNode): RfsNode {
    const { store } = this;
    const parent = entry.directory;
    const directory = this.directoryOf(parent);
    if (type === 'fifo') throw new PosixError('EINVAL');
    if (store.inodes.free === 0) throw new PosixError('ENOSPC');
    if (type === 'directory') this.requireRoomForLink(parent);
    const inode = new Inode(store, store.inodes.take(parent.inode.number), 'blank');
    const node: RfsNode = { inode, type, entry, opens: 0 };
    const now = this.now();
    inode.set({ mode: typeBits[type] | (mode & PERMISSION_BITS), uid, gid, links: 1 });
    inode.set({ accessed: now, modified: now, changed: now });
    if (deviceNumber) inode.slots = [deviceNumber.major, deviceNumber.minor];
    try {
      store.inodes.flush();
      if (target !== undefined) this.writeLink(node, Buffer.from(target));
      if (type === 'directory') {
        this.directoryOf(node).add('.', inode.number);
        this.directoryOf(node).add('..', parent.inode.number);
      }
      inode.save();
      directory.add(entry.name, inode.number);
    } catch (error) {
      this.discard(node);
      throw error;
    }
    if (type === 'directory') this.countLinks(parent, 1);
    this.nodes.set(inode.number, node);
    return node;
  }

  link({ directory, name }: Entry<RfsNode>, node: RfsNode): void {
    this.requireRoomForLink(node);
    this.countLinks(node, 1);
    try {
      this.directoryOf(directory).add(name, node.inode.number);
    } catch (error) {
      this.countLinks(node, -1);
      throw error;
    }
  }

  remove({ directory, name }: Entry<RfsNode>, node: RfsNode): void {
    const isDirectory = node.type === 'directory';
    if (isDirectory && this.list(node).length > 0) throw new PosixError('ENOTEMPTY');
    this.directoryOf(directory).remove(name);
    if (isDirectory) this.countLinks(directory, -1);
    else if (node.inode.get('links') > 1) return this.countLinks(node, -1);
    node.removed = true;
    node.inode.set({ links: 0 });
    if (node.opens === 0) this.discard(node);
  }

  rename(from: Entry<RfsNode>, to: Entry<RfsNode>, node: RfsNode): void {
    const changesParent = node.type === 'directory' && from.directory !== to.directory;
    if (changesParent) this.requireRoomForLink(to.directory);
    this.link(to, node);
    this.directoryOf(from.directory).remove(from.name);
    this.countLinks(node, -1);
    node.entry = to;
    if (!changesParent) return;
    this.directoryOf(node).redirect('..', to.directory.inode.number);
    this.countLinks(from.directory, -1);
    this.countLinks(to.directory, 1);
  }

  setAttributes(node: RfsNode, { mode, uid, gid, accessedMs, modifiedMs }: Partial<Attributes>): void {
    const { inode } = node;
    if (node.removed && node.opens === 0) throw new PosixError('ENOENT');
    if (mode !== undefined) inode.set({ mode: (inode.get('mode') & ~PERMISSION_BITS) | mode });
    inode.set({ uid, gid, accessed: toSeconds(accessedMs), modified: toSeconds(modifiedMs) });
    inode.set({ changed: this.now() }).save();
  }

  open(node: RfsNode): Content {
    const map = this.mapOf(node);
    node.opens++;
    return blockContent(map, () => {
      if (--node.opens > 0) return;
      if (node.removed) this.discard(node);
      node.map = undefined;
    });
  }

  usage(): Usage {
    const { disk, blocks, layout } = this.store;
    return { totalBytes: disk.size, freeBytes: blocks.free * layout.blockBytes };
  }

  unmount(): void {
    this.store.disk.release();
  }

  private nodeOf(number: number): RfsNode {
    const known = this.nodes.get(number);
    if (known) return known;
    const inode = new Inode(this.store, number, 'read');
    if (!inode.type) throw new Damage(`inode ${number} is no file`);
    const node = { inode, type: inode.type, opens: 0 };
    this.nodes.set(number, node);
    return node;
  }

  private mapOf(node: RfsNode): BlockMap {
    return (node.map ??= new BlockMap(node.inode, this.now));
  }

  private directoryOf(node: RfsNode): Directory {
    if (node.removed) throw new PosixError('ENOENT');
    return (node.directory ??= new Directory(this.mapOf(node), this.store.layout));
  }

  /** A short text goes into the inode, and a longer one into a block. */
  private writeLink(node: RfsNode, text: Buffer): void {
    const { inode } = node;
    const { blockBytes } = this.store.layout;
    if (text.length >= blockBytes) throw new PosixError('ENAMETOOLONG');
    if (text.length < inode.slotBytes.length) {
      inode.set({ tailBytes: text.length }).slotBytes.set(text);
      return;
    }
    const map = this.mapOf(node);
    makeRoom(map, text.length);
    writeBlocks(map, 0, Buffer.concat([text, Buffer.alloc(blockBytes - text.length, UNUSED)]));
    map.commit(text.length);
  }

  private requireRoomForLink({ inode }: RfsNode): void {
    if (inode.get('links') >= MAX_LINKS) throw new PosixError('EMLINK');
  }

  /** A directory counts itself and the directories in it, and as in RTEMS no count falls below 1. */
  private countLinks({ inode }: RfsNode, change: number): void {
    inode.set({ links: Math.max(1, inode.get('links') + change), changed: this.now() }).save();
  }

  private discard(node: RfsNode): void {
    if (node.inode.get('blockCount') > 0) this.mapOf(node).commit(0);
    node.inode.erase();
    this.nodes.delete(node.inode.number);
  }
}
