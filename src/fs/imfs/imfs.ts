import { PosixError } from '../../base/errno.js';
import type { Clock } from '../../clock/clock.js';
import type { Image, ImageNode } from '../image.js';
import type { Attributes, Content, Entry, NewNode, Stat, Usage, Volume } from '../volume.js';
import { Inode } from './inode.js';
import type { Space } from './space.js';

/** `sizeof(struct dirent)`. IMFS reports that much for each entry as a directory's size. */
const DIRENT_BYTES = 280;

/** Everything that can happen to a tree. `create` and `link` replace whatever had the name. */
export type Change = { readonly node: Inode; readonly timeMs: number } & (
  | { readonly kind: 'create' | 'link' | 'remove'; readonly entry: Entry<Inode> }
  | { readonly kind: 'rename'; readonly from: Entry<Inode>; readonly entry: Entry<Inode> }
  | { readonly kind: 'write'; readonly offset: number; readonly data: Uint8Array }
  | { readonly kind: 'truncate'; readonly size: number }
  | { readonly kind: 'attributes'; readonly attributes: Partial<Attributes> }
);

/** The in-memory file system. It reads its image only as far as it is looked at, and never writes to it. */
export class Imfs implements Volume<Inode> {
  readonly root: Inode;
  /** Told of each change before it is made, and may refuse it by throwing. */
  beforeChange?: (change: Change) => void;
  /** Does a little of what `beforeChange` would have to do for a file, and tells whether much is left. */
  getReady?: (node: Inode) => boolean;
  /** For the files that are opened from now on. */
  backlog?: Content['backlog'];
  private readonly bootMs: number;
  private inodesMade = 0;
  /** The image's files that have several names. */
  private linkedFiles?: Map<ImageNode, Inode>;
  /** Between `freeze` and `thaw`: what each directory that has changed held at first. */
  private frozen?: Map<Inode, ReadonlyMap<string, Inode>>;

  constructor(
    private readonly clock: Clock,
    readonly image: Image,
    readonly space: Space,
  ) {
    this.bootMs = clock.timeOfDayMs;
    this.space.take(image.bytes, image.nodes);
    this.root = this.fromImage(image.root);
  }

  stat(node: Inode): Stat {
    const { type, links, deviceNumber, origin } = node;
    const { mode, uid, gid, accessedMs, modifiedMs, changedMs } = node.attributes;
    const entries = node.entries ?? (origin?.type === 'directory' ? origin.entries : undefined);
    const size = entries ? entries.size * DIRENT_BYTES : node.size;
    const inode = node.number;
    return {
      type,
      mode,
      uid,
      gid,
      accessedMs,
      modifiedMs,
      changedMs,
      size,
      links,
      inode,
      blocks: 0,
      deviceNumber,
    };
  }

  lookup(directory: Inode, name: string): Inode | undefined {
    return this.entriesOf(directory).get(name);
  }

  entryOf(directory: Inode): Entry<Inode> {
    return directory.entry as Entry<Inode>;
  }

  list(directory: Inode): string[] {
    return [...this.entriesOf(directory).keys()];
  }

  readLink(node: Inode): string {
    return node.target ?? '';
  }

  create(entry: Entry<Inode>, fresh: NewNode): Inode {
    const node = this.newInode(fresh);
    this.space.require(node.size, 1);
    this.commit({ kind: 'create', entry, node, timeMs: this.clock.timeOfDayMs });
    return node;
  }

  link(entry: Entry<Inode>, node: Inode): void {
    this.space.require(0, 1);
    this.commit({ kind: 'link', entry, node, timeMs: this.clock.timeOfDayMs });
  }

  remove(entry: Entry<Inode>, node: Inode): void {
    if (node.type === 'directory' && this.entriesOf(node).size > 0) throw new PosixError('ENOTEMPTY');
    this.commit({ kind: 'remove', entry, node, timeMs: this.clock.timeOfDayMs });
  }

  rename(from: Entry<Inode>, entry: Entry<Inode>, node: Inode): void {
    this.commit({ kind: 'rename', from, entry, node, timeMs: this.clock.timeOfDayMs });
  }

  setAttributes(node: Inode, attributes: Partial<Attributes>): void {
    this.commit({ kind: 'attributes', attributes, node, timeMs: this.clock.timeOfDayMs });
  }

  open(node: Inode): Content {
    node.opens++;
    const { getReady } = this;
    return {
      get size() {
        return node.size;
      },
      backlog: this.backlog,
      getReady: getReady && node.origin && (() => getReady(node)),
      read: (offset, count) => {
        node.attributes.accessedMs = this.clock.timeOfDayMs;
        return node.bytes.read(offset, Math.max(0, Math.min(count, node.size - offset)));
      },
      write: (offset, bytes) => {
        this.requireRoom(node, offset + bytes.length);
        this.commit({ kind: 'write', offset, data: bytes, node, timeMs: this.clock.timeOfDayMs });
      },
      truncate: (size) => {
        this.requireRoom(node, size);
        this.commit({ kind: 'truncate', size, node, timeMs: this.clock.timeOfDayMs });
      },
      close: () => {
        node.opens--;
        this.freeIfUnused(node);
      },
    };
  }

  usage(): Usage {
    const { bytes, freeBytes, nodes } = this.space;
    return { totalBytes: bytes + freeBytes, freeBytes, files: nodes };
  }

  unmount(): void {
    this.space.take(-this.space.bytes, -this.space.nodes);
  }

  /** A node that is in no directory yet. */
  newInode(fresh: NewNode, timeMs = this.clock.timeOfDayMs, origin?: ImageNode): Inode {
    return new Inode(++this.inodesMade, fresh, timeMs, origin);
  }

  entriesOf(directory: Inode): Map<string, Inode> {
    if (directory.entries) return directory.entries;
    const entries = (directory.entries = new Map<string, Inode>());
    for (const [name, origin] of directory.origin?.type === 'directory' ? directory.origin.entries : []) {
      const node = this.fromImage(origin);
      node.entry = { directory, name };
      entries.set(name, node);
    }
    return entries;
  }

  /** From now until `thaw`, `frozenEntriesOf` shows the directories as they are at this moment. */
  freeze(): void {
    this.frozen = new Map();
  }

  frozenEntriesOf(directory: Inode): ReadonlyMap<string, Inode> {
    const entries = this.frozen?.get(directory) ?? new Map(this.entriesOf(directory));
    this.frozen?.set(directory, entries);
    return entries;
  }

  thaw(): void {
    this.frozen = undefined;
  }

  /** Makes a change with no checks, and without telling `beforeChange`. */
  apply(change: Change): void {
    const { node, timeMs } = change;
    switch (change.kind) {
      case 'create':
        this.space.take(node.size, 0);
        this.attach(change.entry, node);
        if (node.type !== 'symlink') change.entry.directory.markModified(timeMs);
        break;
      case 'link':
        this.attach(change.entry, node);
        break;
      case 'remove':
        this.detach(change.entry);
        break;
      case 'rename':
        this.attach(change.entry, node);
        this.detach(change.from);
        break;
      case 'write':
        node.bytes.write(change.offset, change.data);
        this.resize(node, Math.max(node.size, change.offset + change.data.length), timeMs);
        break;
      case 'truncate':
        this.resize(node, change.size, timeMs);
        break;
      case 'attributes':
        Object.assign(node.attributes, change.attributes);
    }
    node.attributes.changedMs = timeMs;
  }

  /** Counts links and space afresh. Replayed changes can drop a whole directory, or leave a node with no name. */
  recount(): void {
    const nodes = new Set([this.root]);
    let [bytes, names] = [0, 0];
    for (const node of nodes) {
      bytes += node.size;
      for (const child of node.type === 'directory' ? this.entriesOf(node).values() : []) {
        child.links = nodes.has(child) ? child.links + 1 : 1;
        nodes.add(child);
        names++;
      }
    }
    this.space.take(bytes - this.space.bytes, names - this.space.nodes);
  }

  private requireRoom(node: Inode, size: number): void {
    if (size > node.size) this.space.require(size - node.size, 0);
  }

  private commit(change: Change): void {
    if ('entry' in change && change.entry.directory.links === 0) throw new PosixError('ENOENT');
    this.beforeChange?.(change);
    this.apply(change);
  }

  private fromImage(origin: ImageNode): Inode {
    const known = this.linkedFiles?.get(origin);
    if (known) return known;
    const target = origin.type === 'symlink' ? origin.target : undefined;
    const node = this.newInode(
      { type: origin.type, mode: origin.mode, uid: 0, gid: 0, target },
      this.bootMs,
      origin,
    );
    node.links = origin.type === 'file' ? origin.links : 1;
    if (node.links > 1) (this.linkedFiles ??= new Map()).set(origin, node);
    return node;
  }

  private attach(entry: Entry<Inode>, node: Inode): void {
    node.links++;
    this.detach(entry);
    this.entriesOf(entry.directory).set(entry.name, node);
    node.entry = entry;
    this.space.take(0, 1);
  }

  private detach({ directory, name }: Entry<Inode>): void {
    if (this.frozen) this.frozenEntriesOf(directory);
    const entries = this.entriesOf(directory);
    const node = entries.get(name);
    if (!node) return;
    entries.delete(name);
    node.links--;
    this.space.take(0, -1);
    this.freeIfUnused(node);
  }

  private freeIfUnused(node: Inode): void {
    if (node.links === 0 && node.opens === 0) this.space.take(-node.size, 0);
  }

  private resize(node: Inode, size: number, timeMs: number): void {
    if (size < node.size) node.bytes.erase(size, node.size - size);
    this.space.take(size - node.size, 0);
    node.size = size;
    node.markModified(timeMs);
  }
}
