export type FileType = 'file' | 'directory' | 'symlink' | 'character' | 'block' | 'fifo';

export interface DeviceNumber {
  readonly major: number;
  readonly minor: number;
}

export interface Attributes {
  /** The permission bits alone. */
  mode: number;
  uid: number;
  gid: number;
  accessedMs: number;
  modifiedMs: number;
  changedMs: number;
}

export interface Stat extends Readonly<Attributes> {
  readonly type: FileType;
  readonly size: number;
  readonly links: number;
  /** Unique within its volume. */
  readonly inode: number;
  /** As `st_blocks`. IMFS leaves it 0. */
  readonly blocks: number;
  readonly deviceNumber?: DeviceNumber;
}

export interface NewNode {
  readonly type: FileType;
  readonly mode: number;
  readonly uid: number;
  readonly gid: number;
  /** Where a symbolic link points. */
  readonly target?: string;
  readonly deviceNumber?: DeviceNumber;
}

/** The bytes of a regular file that is open. */
export interface Content {
  readonly size: number;
  read(offset: number, count: number): Uint8Array;
  /** Writes all of it, or returns how much when the disk has filled up meanwhile. */
  write(offset: number, bytes: Uint8Array): number | void;
  /** What a bulk writer should wait for first, while the host is behind with earlier writes. */
  readonly backlog?: () => Promise<void> | undefined;
  truncate(size: number): void;
  /** Does a little of what has to come before any change. False when little or nothing is left. */
  readonly getReady?: () => boolean;
  /** Fills a little of the gap up to `end` with zeros. False when little or nothing is left. */
  fillTowards?(end: number): boolean;
  close(): void;
}

export interface Usage {
  readonly totalBytes: number;
  readonly freeBytes: number;
  /** How many nodes it has, if it counts them. */
  readonly files?: number;
}

/** A name in a directory. */
export interface Entry<Node = unknown> {
  readonly directory: Node;
  readonly name: string;
}

/**
 * One kind of file system, as RTEMS's table of operations. Paths, permissions and mounts are dealt
 * with above it, so a name here is never `.` or `..`, and a name to be made is known to be free.
 * Two nodes are the same file when they are `===`. A call that fails throws a `PosixError`.
 */
export interface Volume<Node = unknown> {
  readonly root: Node;
  /** What is wrong with a volume that a write could make worse. Such a one is mounted read-only. */
  readonly damage?: string;
  stat(node: Node): Stat;
  lookup(directory: Node, name: string): Node | undefined;
  /** Where a directory other than the root is. */
  entryOf(directory: Node): Entry<Node>;
  list(directory: Node): string[];
  readLink(node: Node): string;
  create(entry: Entry<Node>, fresh: NewNode): Node;
  link(entry: Entry<Node>, node: Node): void;
  remove(entry: Entry<Node>, node: Node): void;
  rename(from: Entry<Node>, to: Entry<Node>, node: Node): void;
  setAttributes(node: Node, attributes: Partial<Attributes>): void;
  open(node: Node, writable: boolean): Content;
  usage(): Usage;
  unmount(): void;
}
