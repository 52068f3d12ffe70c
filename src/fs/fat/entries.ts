import { ENTRY_BYTES } from './geometry.js';
import { decodeShortName, encodeShortName, SHORT_NAME_BYTES, type ShortName } from './names.js';

/** What the first byte of a slot in a directory may say. */
export const END_OF_DIRECTORY = 0x00;
export const DELETED = 0xe5;

export const attributeBits = { readOnly: 0x01, label: 0x08, directory: 0x10, archive: 0x20 };

/** The attributes of a slot that holds a piece of a long name. */
const LONG_NAME = 0x0f;
const LAST_PIECE = 0x40;
/** Where a piece keeps its 13 units of UTF-16. */
const UNIT_OFFSETS = [1, 3, 5, 7, 9, 14, 16, 18, 20, 22, 24, 28, 30];

/** The 32 bytes that describe a file. */
export class FileRecord {
  constructor(readonly bytes: Buffer) {}

  static create(attributes: number, timeMs: number): FileRecord {
    const record = new FileRecord(Buffer.alloc(ENTRY_BYTES));
    record.bytes[11] = attributes;
    record.modifiedMs = timeMs;
    record.bytes.copy(record.bytes, 14, 22, 26);
    return record;
  }

  has(attribute: keyof typeof attributeBits): boolean {
    return (this.bytes[11] & attributeBits[attribute]) !== 0;
  }

  get shortName(): ShortName {
    return decodeShortName(this.bytes, this.bytes[12]);
  }

  set shortName(name: ShortName) {
    this.bytes.set(encodeShortName(name));
    this.bytes[12] = name.caseFlags;
  }

  /** Only FAT32 has the high half. Some systems keep other things there. */
  firstCluster(bits: number): number {
    return this.bytes.readUInt16LE(26) + (bits === 32 ? 0x10000 * (this.bytes.readUInt16LE(20) & 0xfff) : 0);
  }

  setFirstCluster(cluster: number): void {
    this.bytes.writeUInt16LE(cluster & 0xffff, 26);
    this.bytes.writeUInt16LE(cluster >>> 16, 20);
  }

  get size(): number {
    return this.bytes.readUInt32LE(28);
  }

  set size(size: number) {
    this.bytes.writeUInt32LE(size, 28);
    this.bytes[11] |= attributeBits.archive;
  }

  get modifiedMs(): number {
    const [time, date] = [this.bytes.readUInt16LE(22), this.bytes.readUInt16LE(24)];
    const dayMs = Date.UTC(1980 + (date >> 9), Math.max(1, (date >> 5) & 15) - 1, Math.max(1, date & 31));
    return dayMs + 1000 * (3600 * (time >> 11) + 60 * ((time >> 5) & 63) + 2 * (time & 31));
  }

  /** Kept within the years that FAT can hold. */
  set modifiedMs(timeMs: number) {
    const at = new Date(Math.min(Math.max(timeMs, Date.UTC(1980, 0)), Date.UTC(2108, 0) - 1));
    const time = (at.getUTCHours() << 11) | (at.getUTCMinutes() << 5) | (at.getUTCSeconds() >> 1);
    const date = ((at.getUTCFullYear() - 1980) << 9) | ((at.getUTCMonth() + 1) << 5) | at.getUTCDate();
    this.bytes.writeUInt16LE(time, 22);
    this.bytes.writeUInt16LE(date, 24);
  }

  /** What ties the pieces of a long name to this record. */
  get checksum(): number {
    return this.bytes
      .subarray(0, SHORT_NAME_BYTES)
      .reduce((sum, byte) => (((sum & 1) << 7) + (sum >> 1) + byte) & 0xff, 0);
  }
}

export function isLongNamePiece(slot: Buffer): boolean {
  return (slot[11] & 0x3f) === LONG_NAME;
}

/** The slots that go before a record, with the end of the name first. */
export function encodeLongName(name: string, record: FileRecord): Buffer[] {
  const count = Math.ceil(name.length / UNIT_OFFSETS.length);
  return Array.from({ length: count }, (_, index) => {
    const slot = Buffer.alloc(ENTRY_BYTES);
    slot[0] = (index + 1) | (index === count - 1 ? LAST_PIECE : 0);
    slot[11] = LONG_NAME;
    slot[13] = record.checksum;
    UNIT_OFFSETS.forEach((offset, unit) => {
      const at = index * UNIT_OFFSETS.length + unit;
      slot.writeUInt16LE(at < name.length ? name.charCodeAt(at) : at === name.length ? 0 : 0xffff, offset);
    });
    return slot;
  }).reverse();
}

/** The long name in the pieces before a record, and how many of them it takes. Nothing if they are not its own. */
export function decodeLongName(
  pieces: readonly Buffer[],
  record: FileRecord,
): { name: string; slots: number } | undefined {
  let name = '';
  for (let number = 1; number <= pieces.length; number++) {
    const piece = pieces[pieces.length - number];
    if ((piece[0] & ~LAST_PIECE) !== number || piece[13] !== record.checksum) break;
    name += String.fromCharCode(...UNIT_OFFSETS.map((offset) => piece.readUInt16LE(offset)));
    if (piece[0] & LAST_PIECE) return { name: name.split('\0')[0], slots: number };
  }
  return undefined;
}
