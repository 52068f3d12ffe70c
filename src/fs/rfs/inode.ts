import { asBuffer } from '../../base/text.js';
import type { FileType } from '../volume.js';
import { INODE_BYTES, INODE_SLOTS, UNUSED } from './layout.js';
import type { Store } from './store.js';

export const PERMISSION_BITS = 0o7777;

/** `S_IFMT`'s values. RFS holds no FIFOs. */
export const typeBits: Record<Exclude<FileType, 'fifo'>, number> = {
  character: 0o020000,
  directory: 0o040000,
  block: 0o060000,
  file: 0o100000,
  symlink: 0o120000,
};

const types = new Map(Object.entries(typeBits).map(([type, bits]) => [bits, type as FileType]));

/** The offset and width of each number in an inode. Times are in seconds. */
const FIELDS = {
  links: [0, 2],
  mode: [2, 2],
  gid: [4, 2],
  uid: [6, 2],
  /** The bytes in the last block, with 0 for all of them. For a symbolic link, the length of its text. */
  tailBytes: [10, 2],
  blockCount: [12, 4],
  accessed: [16, 4],
  modified: [20, 4],
  changed: [24, 4],
  /** Where the search for the next free block starts. */
  lastMapBlock: [48, 4],
  lastDataBlock: [52, 4],
} as const;

const SLOTS_OFFSET = 28;

type Field = keyof typeof FIELDS;

/** An inode's bytes. Changes reach the disk at `save`. */
export class Inode {
  /** Five block numbers, or a device's two numbers, or the text of a short symbolic link. */
  readonly slotBytes: Buffer;
  private readonly position: number;
  private readonly bytes: Buffer;

  constructor(
    readonly store: Store,
    readonly number: number,
    start: 'read' | 'blank',
  ) {
    const { block, offset } = store.layout.placeOf(number);
    this.position = block * store.layout.blockBytes + offset;
    this.bytes = Buffer.alloc(INODE_BYTES);
    if (start === 'read') asBuffer(store.disk.readAt(this.position, INODE_BYTES)).copy(this.bytes);
    this.slotBytes = this.bytes.subarray(SLOTS_OFFSET, SLOTS_OFFSET + 4 * INODE_SLOTS);
  }

  /** Undefined for an inode that is erased or damaged. */
  get type(): FileType | undefined {
    return types.get(this.get('mode') & ~PERMISSION_BITS);
  }

  get slots(): number[] {
    return Array.from({ length: INODE_SLOTS }, (_, index) => this.slotBytes.readUInt32BE(4 * index));
  }

  set slots(numbers: readonly number[]) {
    this.slotBytes.fill(0);
    numbers.forEach((number, index) => this.slotBytes.writeUInt32BE(number, 4 * index));
  }

  get(field: Field): number {
    const [offset, width] = FIELDS[field];
    const value = this.bytes.readUIntBE(offset, width);
    return field === 'links' && value === 0xffff ? 0 : value;
  }

  /** A value that is too wide loses its high bits, as in C. */
  set(values: Partial<Record<Field, number>>): this {
    for (const [field, value] of Object.entries(values)) {
      const [offset, width] = FIELDS[field as Field];
      if (value !== undefined) this.bytes.writeUIntBE((value >>> 0) % 2 ** (8 * width), offset, width);
    }
    return this;
  }

  save(): void {
    this.store.disk.writeAt(this.position, this.bytes);
  }

  /** The bytes here stay as they are, for whoever still looks at the file. */
  erase(): void {
    this.store.disk.writeAt(this.position, Buffer.alloc(INODE_BYTES, UNUSED));
    this.store.inodes.release(this.number);
    this.store.inodes.flush();
  }
}
