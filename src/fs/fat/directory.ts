import { PosixError } from '../../base/errno.js';
import { type Allocation, makeRoom, readBlocks, writeBlocks } from '../block-file.js';
import {
  decodeLongName,
  DELETED,
  encodeLongName,
  END_OF_DIRECTORY,
  FileRecord,
  isLongNamePiece,
} from './entries.js';
import { ENTRY_BYTES } from './geometry.js';
import { keyOf, numbered, shorten, type ShortName, shortNameText, storableName } from './names.js';

const MAX_SLOTS = 0x10000;
export const MAX_DIRECTORY_BYTES = MAX_SLOTS * ENTRY_BYTES;

/** A file in a directory. It takes a run of slots: the pieces of its long name, and then its record. */
export interface Listing {
  readonly name: string;
  readonly record: FileRecord;
  readonly firstSlot: number;
  readonly slots: number;
}

/** A directory, read once and indexed, so that no call costs more as it grows. */
export class Directory {
  /** By `keyOf` each long and each short name. */
  private readonly byKey = new Map<string, Listing>();
  private readonly listings = new Set<Listing>();
  /** Whether each slot is in use. Every slot past these is free. */
  private readonly taken: boolean[] = [];
  /** By a count of slots: no free run that long starts earlier. */
  private readonly searchStarts = new Map<number, number>();
  /** By short name, the number that its last numbered form got. */
  private readonly lastNumbers = new Map<string, number>();

  constructor(private readonly file: Allocation) {
    const bytes = readBlocks(file, 0, Math.min(file.size, MAX_DIRECTORY_BYTES));
    let pieces: Buffer[] = [];
    for (let at = 0; at < bytes.length && bytes[at] !== END_OF_DIRECTORY; at += ENTRY_BYTES) {
      const slot = bytes.subarray(at, at + ENTRY_BYTES);
      const isTaken = slot[0] !== DELETED;
      this.taken.push(isTaken);
      if (isTaken && isLongNamePiece(slot)) pieces.push(slot);
      else {
        if (isTaken) this.found(new FileRecord(slot), pieces);
        pieces = [];
      }
    }
  }

  get count(): number {
    return this.listings.size;
  }

  list(): Listing[] {
    return [...this.listings].sort((a, b) => a.firstSlot - b.firstSlot);
  }

  find(name: string): Listing | undefined {
    return this.byKey.get(keyOf(name));
  }

  /** Gives a copy of the record a name here. */
  add(wanted: string, model: FileRecord): Listing {
    const name = storableName(wanted);
    const { short, fit } = shorten(name);
    const record = new FileRecord(Buffer.from(model.bytes));
    record.shortName = fit === 'lossy' ? this.unusedForm(short) : short;
    const slots = [...(fit === 'exact' ? [] : encodeLongName(name, record)), record.bytes];
    const firstSlot = this.findRoom(slots.length);
    const end = firstSlot + slots.length;
    // What lies past the end mark may be anything, so a new mark follows.
    const marksEnd = end > this.taken.length && end * ENTRY_BYTES < this.file.size;
    const bytes = Buffer.concat(slots, (slots.length + Number(marksEnd)) * ENTRY_BYTES);
    writeBlocks(this.file, firstSlot * ENTRY_BYTES, bytes);
    for (let slot = firstSlot; slot < end; slot++) this.taken[slot] = true;
    return this.enter({
      name: fit === 'exact' ? shortNameText(short) : name,
      record,
      firstSlot,
      slots: slots.length,
    });
  }

  /** Writes a record that has changed. */
  save({ record, firstSlot, slots }: Listing): void {
    writeBlocks(this.file, (firstSlot + slots - 1) * ENTRY_BYTES, record.bytes);
  }

  remove(listing: Listing): void {
    const { firstSlot, slots } = listing;
    const bytes = readBlocks(this.file, firstSlot * ENTRY_BYTES, slots * ENTRY_BYTES);
    for (let slot = 0; slot < slots; slot++) bytes[slot * ENTRY_BYTES] = DELETED;
    writeBlocks(this.file, firstSlot * ENTRY_BYTES, bytes);
    this.taken.fill(false, firstSlot, firstSlot + slots);
    for (const [count, start] of this.searchStarts)
      this.searchStarts.set(count, Math.min(start, Math.max(0, firstSlot - count)));
    for (const key of keysOf(listing)) if (this.byKey.get(key) === listing) this.byKey.delete(key);
    this.listings.delete(listing);
  }

  private found(record: FileRecord, pieces: readonly Buffer[]): void {
    const shortText = shortNameText(record.shortName);
    if (record.has('label') || keyOf(shortText) === '') return;
    const long = decodeLongName(pieces, record);
    const name = long && keyOf(long.name) !== '' ? long.name : shortText;
    const slots = 1 + (long?.slots ?? 0);
    // No path could lead to a name with a separator in it.
    this.enter({ name: name.replace(/[/\\\0]/g, '_'), record, firstSlot: this.taken.length - slots, slots });
  }

  private enter(listing: Listing): Listing {
    this.listings.add(listing);
    for (const key of keysOf(listing)) if (!this.byKey.has(key)) this.byKey.set(key, listing);
    return listing;
  }

  private unusedForm(short: ShortName): ShortName {
    const family = shortNameText(numbered(short, 1));
    for (let number = (this.lastNumbers.get(family) ?? 0) + 1; ; number++) {
      const form = numbered(short, number);
      if (this.find(shortNameText(form))) continue;
      // Most families have one member, and those need no note.
      if (number > 1) this.lastNumbers.set(family, number % MAX_SLOTS);
      return form;
    }
  }

  /** The first run of that many free slots. The directory grows if it must. */
  private findRoom(count: number): number {
    const { file, taken } = this;
    let start = this.searchStarts.get(count) ?? 0;
    for (let slot = start; slot < start + count; slot++) if (taken[slot]) start = slot + 1;
    this.searchStarts.set(count, start);
    const { size } = file;
    const end = (start + count) * ENTRY_BYTES;
    if (end > file.maxSize) throw new PosixError('ENOSPC');
    if (end > size) {
      const room = makeRoom(file, end);
      writeBlocks(file, size, new Uint8Array(room - size));
      file.commit(room);
    }
    return start;
  }
}

function keysOf({ name, record }: Listing): string[] {
  return [keyOf(name), keyOf(shortNameText(record.shortName))];
}
