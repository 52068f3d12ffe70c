import { PosixError } from '../base/errno.js';
import { limits } from '../base/limits.js';
import type { Disk } from './disk.js';
import type { Content } from './volume.js';

const ZEROS_BYTES = 256 * 1024;
const GAP_STEP_BYTES = 128 * 1024;

/** The blocks of one file, as a volume on a disk keeps track of them. */
export interface Allocation {
  readonly disk: Disk;
  readonly blockBytes: number;
  readonly size: number;
  readonly maxSize: number;
  /** Where on the disk the file's block of that index starts. */
  positionOf(index: number): number;
  /** Takes blocks until there is room for `size` bytes or the disk is full. Returns the room. */
  reserve(size: number): number;
  /** Records the file's size, and gives back the blocks past it. */
  commit(size: number): void;
}

/** Visits a range of a file in runs that are contiguous on the disk. `done` counts the bytes before each. */
function forEachRun(
  file: Allocation,
  offset: number,
  count: number,
  visit: (position: number, done: number, length: number) => void,
): void {
  const { blockBytes } = file;
  for (let done = 0; done < count;) {
    let index = Math.floor((offset + done) / blockBytes);
    const skipped = (offset + done) % blockBytes;
    const position = file.positionOf(index) + skipped;
    let length = blockBytes - skipped;
    while (done + length < count && file.positionOf(++index) === position + length) length += blockBytes;
    length = Math.min(length, count - done);
    visit(position, done, length);
    done += length;
  }
}

export function readBlocks(file: Allocation, offset: number, count: number): Buffer {
  const bytes = Buffer.alloc(count);
  forEachRun(file, offset, count, (position, done, length) =>
    bytes.set(file.disk.readAt(position, length), done),
  );
  return bytes;
}

export function writeBlocks(file: Allocation, offset: number, bytes: Uint8Array): void {
  forEachRun(file, offset, bytes.length, (position, done, length) =>
    file.disk.writeAt(position, bytes.subarray(done, done + length)),
  );
}

/** Makes room for `least` bytes, and if possible for `most`. Returns the room. */
export function makeRoom(file: Allocation, least: number, most = least): number {
  if (least > file.maxSize) throw new PosixError('EFBIG');
  const room = Math.min(file.reserve(Math.min(most, file.maxSize)), file.maxSize);
  if (room >= least) return room;
  file.commit(file.size);
  throw new PosixError('ENOSPC');
}

/** Neither FAT nor RFS has holes, so a gap is filled. A caller that cannot wait does so in one piece, hence the limit. */
function extend(file: Allocation, gapEnd: number, least: number, most: number): number {
  if (gapEnd <= file.maxSize && gapEnd - file.size > limits.fileSystemBytes) throw new PosixError('ENOSPC');
  const room = makeRoom(file, least, most);
  const zeros = new Uint8Array(Math.max(0, Math.min(ZEROS_BYTES, gapEnd - file.size)));
  for (let at = file.size; at < gapEnd; at += zeros.length)
    writeBlocks(file, at, zeros.subarray(0, gapEnd - at));
  return room;
}

/** An open file on a disk. Its data is written before its size, so a kill never leaves stale bytes in it. */
export function blockContent(file: Allocation, close: () => void): Content {
  const truncate = (size: number): void => {
    extend(file, size, size, size);
    file.commit(size);
  };
  return {
    get size() {
      return file.size;
    },
    read: (offset, count) => readBlocks(file, offset, Math.max(0, Math.min(count, file.size - offset))),
    write(offset, bytes) {
      const room = extend(file, offset, offset + 1, offset + bytes.length);
      const part = bytes.subarray(0, room - offset);
      writeBlocks(file, offset, part);
      file.commit(Math.max(file.size, offset + part.length));
      return part.length;
    },
    truncate,
    fillTowards(end) {
      const gap = end - file.size;
      // What is too large is refused at once, by the change itself.
      if (gap <= GAP_STEP_BYTES || gap > limits.fileSystemBytes || end >= file.maxSize) return false;
      truncate(file.size + GAP_STEP_BYTES);
      return true;
    },
    close,
  };
}
