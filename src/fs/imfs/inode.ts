import type { ImageNode } from '../image.js';
import { SparseBytes } from '../../base/sparse-bytes.js';
import type { Attributes, DeviceNumber, Entry, FileType, NewNode } from '../volume.js';

/** A file, directory, link or device in memory. */
export class Inode {
  readonly type: FileType;
  readonly attributes: Attributes;
  readonly target?: string;
  readonly deviceNumber?: DeviceNumber;
  /** The bytes of a file, or of a symbolic link's target. */
  size: number;
  /** How many names it has. A directory has one, as in RTEMS. */
  links = 0;
  opens = 0;
  /** The name it was last given. A directory that was removed remembers where it was. */
  entry?: Entry<Inode>;
  /** A directory's entries, oldest first. Absent until they are first needed. */
  entries?: Map<string, Inode>;
  /** A driver made it, and will again at the next boot. */
  ownedByDriver = false;
  private content?: SparseBytes;

  constructor(
    readonly number: number,
    fresh: NewNode,
    timeMs: number,
    /** What it starts as. */
    readonly origin?: ImageNode,
  ) {
    const { mode, uid, gid } = fresh;
    this.type = fresh.type;
    this.attributes = { mode, uid, gid, accessedMs: timeMs, modifiedMs: timeMs, changedMs: timeMs };
    this.target = fresh.target;
    this.deviceNumber = fresh.deviceNumber;
    this.size = origin?.type === 'file' ? origin.size : Buffer.byteLength(fresh.target ?? '');
  }

  get bytes(): SparseBytes {
    return (this.content ??= new SparseBytes(
      0,
      this.origin?.type === 'file' ? this.origin.content() : undefined,
    ));
  }

  markModified(timeMs: number): void {
    this.attributes.modifiedMs = this.attributes.changedMs = timeMs;
  }
}
