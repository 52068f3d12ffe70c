import { PosixError } from '../../../base/errno.js';
import { type Disk, SECTOR_BYTES } from '../../disk.js';
import {
  encodeFrame,
  FRAME_HEADER_BYTES,
  frameBytes,
  type JournalRecord,
  readFrames,
} from '../../journal/frames.js';

/** The first sector holds this, and then the offset of the oldest record. */
const SIGNATURE = 'virtems rfs 1\n';
const START_OFFSET = 16;
const START_BYTES = 6;

/** Written after the newest record, so that what an earlier lap left is never taken for the next. */
const END_MARK = new Uint8Array(FRAME_HEADER_BYTES);

function writeSuperblock(disk: Disk, start: number): void {
  const sector = Buffer.alloc(SECTOR_BYTES);
  sector.write(SIGNATURE);
  sector.writeUIntLE(start, START_OFFSET, START_BYTES);
  disk.writeAt(0, sector);
}

export function holdsLog(disk: Disk): boolean {
  return Buffer.from(SIGNATURE).equals(disk.readAt(0, SIGNATURE.length));
}

/** Records that go round and round a disk. Offsets only grow, and wrap where they meet the disk. */
export class DiskLog {
  readonly capacity: number;
  private start: number;
  private end: number;

  constructor(private readonly disk: Disk) {
    const superblock = Buffer.from(disk.readAt(0, SECTOR_BYTES));
    this.capacity = disk.size - SECTOR_BYTES;
    this.start = this.end = superblock.readUIntLE(START_OFFSET, START_BYTES);
  }

  get freeBytes(): number {
    return this.capacity - (this.end - this.start) - END_MARK.length;
  }

  read(visit: (record: JournalRecord) => void): void {
    const lapEnd = this.start + this.capacity;
    this.end = readFrames(
      (offset, count) => this.readAt(offset, Math.min(count, lapEnd - offset)),
      this.start,
      visit,
    );
  }

  append(record: JournalRecord): void {
    if (frameBytes(record) > this.freeBytes) throw new PosixError('ENOSPC');
    this.end = this.writeRecord(this.end, record);
  }

  /** Replaces all the records. The old ones stay good until the last step, if the new fit beside them. */
  rewrite(records: () => Iterable<JournalRecord>): void {
    let bytes = END_MARK.length;
    for (const record of records()) bytes += frameBytes(record);
    if (bytes > this.capacity) throw new PosixError('ENOSPC');
    const start = this.end + END_MARK.length;
    let end = start;
    for (const record of records()) end = this.writeRecord(end, record);
    writeSuperblock(this.disk, start % this.capacity);
    [this.start, this.end] = [start, end];
  }

  private writeRecord(offset: number, record: JournalRecord): number {
    const bytes = Buffer.concat([encodeFrame(record), END_MARK]);
    const position = offset % this.capacity;
    const beforeWrap = Math.min(bytes.length, this.capacity - position);
    if (beforeWrap < bytes.length) this.disk.writeAt(SECTOR_BYTES, bytes.subarray(beforeWrap));
    this.disk.writeAt(SECTOR_BYTES + position, bytes.subarray(0, beforeWrap));
    return offset + bytes.length - END_MARK.length;
  }

  private readAt(offset: number, count: number): Uint8Array {
    if (count === 0) return new Uint8Array(0);
    const position = offset % this.capacity;
    const first = this.disk.readAt(SECTOR_BYTES + position, Math.min(count, this.capacity - position));
    return first.length === count
      ? first
      : Buffer.concat([first, this.disk.readAt(SECTOR_BYTES, count - first.length)]);
  }
}
