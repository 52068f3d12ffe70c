import { PosixError } from '../../base/errno.js';
import { limits } from '../../base/limits.js';
import { type Disk, SECTOR_BYTES } from '../disk.js';
import { CHUNK_BYTES } from '../open-file.js';
import type { Content, Entry, NewNode, Stat, Usage, Volume } from '../volume.js';
import type { FatEntry, FatHandle, FatLibrary } from './library.js';

const MAX_FILE_BYTES = 2 ** 32 - 1;

/** A name that FAT stores with no long form. RTEMS lists those in lower case. */
const SHORT_NAME = /^[A-Z\d$%'\-_@~`!(){}^#&]{1,8}(\.[A-Z\d$%'\-_@~`!(){}^#&]{1,3})?$/;

const ROOT_ENTRY: FatEntry = {
  name: '',
  alias: '',
  isDirectory: true,
  isReadOnly: false,
  size: 0,
  modifiedMs: 0,
};

/** A file or directory that has been looked at. Keeping them saves a search of the disk at every step of a path. */
interface FatNode {
  readonly number: number;
  entry: FatEntry;
  parent?: FatNode;
  /** By `keyOf` each name and alias. Absent until the directory is read. */
  children?: Map<string, FatNode>;
  /** Everyone who has the file open shares one handle, since FatFs keeps no two in step. */
  opened?: { readonly handle: FatHandle; users: number };
  /** It was written to after `entry` was read. */
  stale?: boolean;
  /** A session may still stand in a directory that is gone. */
  removed?: boolean;
}

/** FAT ignores case, and dots and spaces at the end of a name. */
function keyOf(name: string): string {
  return name.replace(/(?<![. ])[. ]+$/, '').toLowerCase();
}

function listedName({ entry: { name } }: FatNode): string {
  return SHORT_NAME.test(name) ? name.toLowerCase() : name;
}

function pathOf(node: FatNode): string {
  let path = '';
  for (let at = node; at.parent; at = at.parent) path = `/${at.entry.name}${path}`;
  return path;
}

function notSupported(): never {
  throw new PosixError('ENOTSUP');
}

/** RTEMS's `dosfs`: FAT12, FAT16 and FAT32 with long names, and with no owners, modes or links. */
export class FatVolume implements Volume<FatNode> {
  readonly root: FatNode = { number: 1, entry: ROOT_ENTRY };
  readonly readLink = notSupported;
  readonly link = notSupported;
  readonly setAttributes = notSupported;
  private nodesMade = 1;
  private nodesKept = 0;

  constructor(
    private readonly library: FatLibrary,
    private readonly disk: Disk,
  ) {
    disk.requireUnmounted();
    library.mount();
    disk.mounted = true;
  }

  stat(node: FatNode): Stat {
    if (node.stale) node.entry = { ...this.library.stat(pathOf(node)), name: node.entry.name };
    node.stale = false;
    const { isDirectory, modifiedMs } = node.entry;
    const { clusterBytes } = this.library;
    const size = isDirectory ? clusterBytes : node.entry.size;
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
      inode: node.number,
      blocks: (Math.ceil(size / clusterBytes) * clusterBytes) / SECTOR_BYTES,
    };
  }

  lookup(directory: FatNode, name: string): FatNode | undefined {
    return this.childrenOf(directory).get(keyOf(name));
  }

  entryOf(directory: FatNode): Entry<FatNode> {
    return { directory: directory.parent ?? this.root, name: listedName(directory) };
  }

  list(directory: FatNode): string[] {
    return [...new Set(this.childrenOf(directory).values())].map(listedName);
  }

  create(entry: Entry<FatNode>, { type }: NewNode): FatNode {
    const path = this.newPath(entry);
    if (type === 'directory') this.library.mkdir(path);
    else if (type === 'file') this.library.close(this.library.open(path, 'create'));
    else throw new PosixError(type === 'symlink' ? 'ENOTSUP' : 'EINVAL');
    return this.adopt(entry.directory, this.newNode(this.library.stat(path)));
  }

  remove({ directory }: Entry<FatNode>, node: FatNode): void {
    if (node.opened) throw new PosixError('EBUSY');
    if (node.entry.isReadOnly) throw new PosixError('EACCES');
    if (node.entry.isDirectory && this.childrenOf(node).size > 0) throw new PosixError('ENOTEMPTY');
    this.library.unlink(pathOf(node));
    this.disown(directory, node);
    node.removed = true;
    this.nodesKept--;
  }

  rename(from: Entry<FatNode>, to: Entry<FatNode>, node: FatNode): void {
    if (node.opened) throw new PosixError('EBUSY');
    const path = this.newPath(to);
    this.library.rename(pathOf(node), path);
    this.disown(from.directory, node);
    node.entry = this.library.stat(path);
    this.adopt(to.directory, node);
  }

  open(node: FatNode, writable: boolean): Content {
    const { library } = this;
    const { isReadOnly } = node.entry;
    if (writable && isReadOnly) throw new PosixError('EACCES');
    const opened = (node.opened ??= {
      handle: library.open(pathOf(node), isReadOnly ? 'read' : 'update'),
      users: 0,
    });
    const { handle } = opened;
    opened.users++;
    return {
      get size() {
        return library.sizeOf(handle);
      },
      read(offset, count) {
        const left = this.size - offset;
        return left > 0 ? library.read(handle, offset, Math.min(count, left)) : new Uint8Array(0);
      },
      write: (offset, bytes) => {
        node.stale = true;
        this.extend(handle, offset);
        library.write(handle, offset, bytes);
      },
      truncate: (size) => {
        node.stale = true;
        this.extend(handle, size);
        library.shorten(handle, size);
      },
      close() {
        if (--opened.users > 0) return;
        node.opened = undefined;
        library.close(handle);
      },
    };
  }

  usage(): Usage {
    return this.library.usage();
  }

  unmount(): void {
    this.disk.mounted = false;
  }

  /** FatFs would leave whatever the clusters held before in a gap. */
  private extend(handle: FatHandle, size: number): void {
    const start = this.library.sizeOf(handle);
    if (size <= start) return;
    if (size > MAX_FILE_BYTES) throw new PosixError('EFBIG');
    const room = Math.min(this.usage().freeBytes + this.library.clusterBytes, limits.fileSystemBytes);
    if (size - start > room) throw new PosixError('ENOSPC');
    const zeros = new Uint8Array(CHUNK_BYTES);
    for (let at = start; at < size; at += CHUNK_BYTES)
      this.library.write(handle, at, zeros.subarray(0, size - at));
  }

  private newPath({ directory, name }: Entry<FatNode>): string {
    if (directory.removed) throw new PosixError('ENOENT');
    return `${pathOf(directory)}/${name}`;
  }

  private childrenOf(directory: FatNode): Map<string, FatNode> {
    if (directory.children) return directory.children;
    const entries = this.library.list(pathOf(directory));
    // A damaged disk can hold a directory inside itself.
    if (this.nodesKept + entries.length > limits.fileSystemNodes) throw new PosixError('ENOMEM');
    directory.children = new Map();
    for (const entry of entries) this.adopt(directory, this.newNode(entry));
    return directory.children;
  }

  private newNode(entry: FatEntry): FatNode {
    this.nodesKept++;
    return { number: ++this.nodesMade, entry };
  }

  private adopt(directory: FatNode, node: FatNode): FatNode {
    const { name, alias } = node.entry;
    node.parent = directory;
    this.childrenOf(directory)
      .set(keyOf(name), node)
      .set(keyOf(alias || name), node);
    return node;
  }

  private disown(directory: FatNode, { entry }: FatNode): void {
    for (const name of [entry.name, entry.alias]) directory.children?.delete(keyOf(name));
  }
}
