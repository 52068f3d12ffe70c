import { PosixError } from '../../base/errno.js';
import type { Job } from '../../base/job.js';
import { limits } from '../../base/limits.js';
import { UINT32_MAX } from '../../base/numbers.js';
import type { Clock } from '../../clock/clock.js';
import { type Allocation, blockContent, makeRoom, readBlocks, writeBlocks } from '../block-file.js';
import { type Disk, SECTOR_BYTES } from '../disk.js';
import type { Attributes, Content, Entry, NewNode, Stat, Usage, Volume } from '../volume.js';
import { Chain, fixedArea } from './chain.js';
import { Directory, type Listing, MAX_DIRECTORY_BYTES } from './directory.js';
import { attributeBits, FileRecord } from './entries.js';
import { ENTRY_BYTES, readGeometry } from './geometry.js';
import { Table } from './table.js';

/** A file or directory that has been looked at. */
interface FatNode {
  readonly number: number;
  listing: Listing;
  parent?: FatNode;
  directory?: Directory;
  /** Shared by all who have the file open. */
  chain?: Chain;
  opens: number;
  /** A session may still stand in a directory that is gone, or have such a file open. */
  removed?: boolean;
}

function notSupported(): never {
  throw new PosixError('ENOTSUP');
}

/** RTEMS's `dosfs`: FAT12, FAT16 and FAT32 with long names. Every change is on the disk when its call returns. */
export class FatVolume implements Volume<FatNode> {
  readonly root: FatNode;
  readonly readLink = notSupported;
  readonly link = notSupported;
  private readonly nodes = new WeakMap<Listing, FatNode>();
  private nodesMade = 0;
  private listingsKept = 0;

  private constructor(
    private readonly table: Table,
    private readonly clock: Clock,
  ) {
    const record = FileRecord.create(attributeBits.directory, 0);
    this.root = this.nodeOf({ name: '', record, firstSlot: 0, slots: 0 });
  }

  static *open(disk: Disk, clock: Clock): Job<FatVolume> {
    return yield* disk.claimFor(function* () {
      return new FatVolume(yield* Table.load(disk, readGeometry(disk)), clock);
    });
  }

  stat({ listing: { record }, number, parent }: FatNode): Stat {
    const { clusterBytes } = this.table.geometry;
    const isDirectory = record.has('directory');
    const size = isDirectory ? clusterBytes : record.size;
    const modifiedMs = parent ? record.modifiedMs : 0;
    return {
      type: isDirectory ? 'directory' : 'file',
      mode: 0o777,
      uid: 0,
      gid: 0,
      accessedMs: modifiedMs,
      modifiedMs,
      changedMs: modifiedMs,
      size,
      // RTEMS leaves it unset.
      links: 0,
      inode: number,
      blocks: (Math.ceil(size / clusterBytes) * clusterBytes) / SECTOR_BYTES,
    };
  }

  lookup(directory: FatNode, name: string): FatNode | undefined {
    const listing = directory.removed ? undefined : this.directoryOf(directory).find(name);
    return listing && this.nodeOf(listing, directory);
  }

  entryOf({ parent, listing }: FatNode): Entry<FatNode> {
    return { directory: parent ?? this.root, name: listing.name };
  }

  list(directory: FatNode): string[] {
    const listings = directory.removed ? [] : this.directoryOf(directory).list();
    return listings.map(({ name }) => name);
  }

  create({ directory, name }: Entry<FatNode>, { type }: NewNode): FatNode {
    if (type !== 'file' && type !== 'directory')
      throw new PosixError(type === 'symlink' ? 'ENOTSUP' : 'EINVAL');
    const siblings = this.directoryOf(directory);
    const attributes = type === 'file' ? attributeBits.archive : attributeBits.directory;
    const record = FileRecord.create(attributes, this.clock.timeOfDayMs);
    const chain = type === 'directory' ? this.startDirectory(record, directory) : undefined;
    try {
      const node = this.nodeOf(siblings.add(name, record), directory);
      this.listingsKept++;
      return node;
    } catch (error) {
      chain?.commit(0);
      throw error;
    }
  }

  remove({ directory }: Entry<FatNode>, node: FatNode): void {
    const { record } = node.listing;
    if (record.has('readOnly')) throw new PosixError('EACCES');
    if (record.has('directory') && this.directoryOf(node).count > 0) throw new PosixError('ENOTEMPTY');
    const chain = node.chain ?? this.directoryChain(this.firstClusterOf(node));
    this.directoryOf(directory).remove(node.listing);
    node.removed = true;
    this.listingsKept--;
    if (node.opens === 0) chain.commit(0);
  }

  rename(from: Entry<FatNode>, to: Entry<FatNode>, node: FatNode): void {
    const old = node.listing;
    const changesParent = old.record.has('directory') && from.directory !== to.directory;
    const entries = changesParent ? this.entriesOf(node) : undefined;
    node.listing = this.directoryOf(to.directory).add(to.name, old.record);
    node.parent = to.directory;
    this.nodes.set(node.listing, node);
    this.directoryOf(from.directory).remove(old);
    if (!entries) return;
    const dots = new FileRecord(readBlocks(entries, ENTRY_BYTES, ENTRY_BYTES));
    if (dots.shortName.base !== '..') return;
    dots.setFirstCluster(this.firstClusterOf(to.directory));
    writeBlocks(entries, ENTRY_BYTES, dots.bytes);
  }

  /** FAT has a time, but no owners or modes. */
  setAttributes(node: FatNode, { mode, uid, gid, modifiedMs }: Partial<Attributes>): void {
    if ((mode ?? uid ?? gid) !== undefined) notSupported();
    if (modifiedMs === undefined) return;
    node.listing.record.modifiedMs = modifiedMs;
    this.save(node);
  }

  open(node: FatNode, writable: boolean): Content {
    if (writable && node.listing.record.has('readOnly')) throw new PosixError('EACCES');
    const chain = (node.chain ??= new Chain(this.table, {
      firstCluster: this.firstClusterOf(node),
      size: node.listing.record.size,
      maxSize: UINT32_MAX,
      save: (firstCluster, size) => {
        const { record } = node.listing;
        record.setFirstCluster(firstCluster);
        record.size = size;
        record.modifiedMs = this.clock.timeOfDayMs;
        this.save(node);
      },
    }));
    node.opens++;
    return blockContent(chain, () => {
      if (--node.opens > 0) return;
      node.chain = undefined;
      if (node.removed) chain.commit(0);
    });
  }

  usage(): Usage {
    const { clusters, clusterBytes } = this.table.geometry;
    return { totalBytes: clusters * clusterBytes, freeBytes: this.table.free * clusterBytes };
  }

  unmount(): void {
    this.table.disk.release();
  }

  private nodeOf(listing: Listing, parent?: FatNode): FatNode {
    const node = this.nodes.get(listing) ?? { number: ++this.nodesMade, listing, parent, opens: 0 };
    this.nodes.set(listing, node);
    return node;
  }

  private save({ parent, listing, removed }: FatNode): void {
    if (parent && !removed) this.directoryOf(parent).save(listing);
  }

  /** 0 for the root, which is how `..` names it in FAT32 too. */
  private firstClusterOf({ listing }: FatNode): number {
    return listing.record.firstCluster(this.table.geometry.bits);
  }

  private directoryChain(firstCluster: number): Chain {
    return new Chain(this.table, { firstCluster, maxSize: MAX_DIRECTORY_BYTES });
  }

  /** Where a directory's slots are. */
  private entriesOf(node: FatNode): Allocation {
    const { disk, geometry } = this.table;
    const { root } = geometry;
    if (!node.parent && 'position' in root) return fixedArea(disk, root.position, root.bytes);
    const rootCluster = 'cluster' in root ? root.cluster : 0;
    const chain = this.directoryChain(node.parent ? this.firstClusterOf(node) : rootCluster);
    if (chain.size === 0) throw new PosixError('EIO');
    // A damaged disk can hold a directory inside itself.
    for (let above = node.parent; above; above = above.parent) {
      if ((above.parent ? this.firstClusterOf(above) : rootCluster) === chain.firstCluster)
        throw new PosixError('EIO');
    }
    return chain;
  }

  private directoryOf(node: FatNode): Directory {
    if (node.removed) throw new PosixError('ENOENT');
    if (node.directory) return node.directory;
    if (this.listingsKept > limits.fileSystemNodes) throw new PosixError('ENOMEM');
    node.directory = new Directory(this.entriesOf(node));
    this.listingsKept += node.directory.count;
    return node.directory;
  }

  /** Gives a new directory its first cluster, with `.` and `..` in it. */
  private startDirectory(record: FileRecord, parent: FatNode): Chain {
    const chain = this.directoryChain(0);
    const size = makeRoom(chain, 2 * ENTRY_BYTES);
    record.setFirstCluster(chain.firstCluster);
    const dots = [chain.firstCluster, this.firstClusterOf(parent)].map((cluster, index) => {
      const dot = new FileRecord(Buffer.from(record.bytes));
      dot.shortName = { base: '.'.repeat(index + 1), extension: '', caseFlags: 0 };
      dot.setFirstCluster(cluster);
      return dot.bytes;
    });
    writeBlocks(chain, 0, Buffer.concat(dots, size));
    chain.commit(size);
    return chain;
  }
}
