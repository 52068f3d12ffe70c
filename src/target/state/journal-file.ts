import fs from 'node:fs';
import { PosixError } from '../../base/errno.js';
import { InputError } from '../../base/errors.js';
import { onHostFile } from '../../base/host-files.js';
import { hostCall, readAt, writeAt } from '../../fs/host/host-call.js';
import {
  declaredFrameBytes,
  encodeFrame,
  FRAME_HEADER_BYTES,
  type JournalRecord,
  readFrames,
} from '../../fs/journal/frames.js';
import type { Steps } from './compaction.js';

const FORMAT_VERSION = 1;
const FIRST_LINE = `virtems state ${FORMAT_VERSION}\n`;

const PRIVATE = 0o600;
const BATCH_BYTES = 256 * 1024;

/** A write that was cut short cannot have left more than this behind. */
const MAX_TORN_BYTES = 1024 * 1024;

/** Throws unless the file is absent or has a version that this program reads. It writes nothing. */
export function checkVersion(file: string): void {
  const start = onHostFile(file, () => {
    if (!fs.statSync(file, { throwIfNoEntry: false })) return FIRST_LINE;
    const descriptor = fs.openSync(file, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    try {
      return readAt(descriptor, 0, 64).toString('latin1');
    } finally {
      fs.closeSync(descriptor);
    }
  });
  if (start.startsWith(FIRST_LINE)) return;
  const version = Number(/^virtems state (\d+)\n/.exec(start)?.[1]);
  const reason =
    version > FORMAT_VERSION
      ? `written by a newer virtems (format ${version}; this one reads ${FORMAT_VERSION})`
      : 'not a virtems state journal';
  throw new InputError({ file }, `${reason}; it was left untouched`);
}

/** The journal appears whole or not at all. Returns it open. */
function create(file: string): number {
  fs.writeFileSync(`${file}.new`, FIRST_LINE, { mode: PRIVATE, flush: true });
  fs.renameSync(`${file}.new`, file);
  return fs.openSync(file, 'r+');
}

/** Frames joined into few writes. It yields for each record, with nothing until a batch is full. */
function* batches(records: Iterable<JournalRecord>): Generator<Buffer | undefined> {
  let frames: Buffer[] = [Buffer.from(FIRST_LINE)];
  let bytes = 0;
  for (const record of records) {
    frames.push(encodeFrame(record));
    bytes += frames[frames.length - 1].length;
    yield bytes < BATCH_BYTES ? undefined : Buffer.concat(frames);
    if (bytes >= BATCH_BYTES) [frames, bytes] = [[], 0];
  }
  yield Buffer.concat(frames);
}

/** The file that a state folder keeps its records in. A record is with the host's kernel once `append` returns. */
export class JournalFile {
  size: number;
  private descriptor?: number;

  constructor(readonly file: string) {
    const descriptor = onHostFile(file, () => (fs.existsSync(file) ? fs.openSync(file, 'r+') : create(file)));
    this.descriptor = descriptor;
    this.size = fs.fstatSync(descriptor).size;
  }

  /** Visits every whole record, and returns how many bytes follow the last. Throws if those are not just a torn write. */
  read(visit: (record: JournalRecord) => void): number {
    const descriptor = this.requireOpen();
    const end = readFrames((offset, count) => readAt(descriptor, offset, count), FIRST_LINE.length, visit);
    const rest = this.size - end;
    if (rest > MAX_TORN_BYTES || !isTornWrite(readAt(descriptor, end, rest))) {
      throw new InputError({ file: this.file }, `damaged at byte ${end}; it was left untouched`);
    }
    return rest;
  }

  dropLast(bytes: number): void {
    this.size -= bytes;
    hostCall(() => fs.ftruncateSync(this.requireOpen(), this.size));
  }

  append(record: JournalRecord): void {
    const frame = encodeFrame(record);
    try {
      writeAt(this.requireOpen(), this.size, frame);
    } catch (error) {
      // Half a record in the middle would look like damage.
      this.dropLast(0);
      throw error;
    }
    this.size += frame.length;
  }

  /**
   * Writes `records` to a new file, copies after them all that is appended here from now on, and puts
   * that file in this one's place. Until the last step this file is the journal, so a kill loses nothing.
   */
  rewrite(records: Iterable<JournalRecord>): Steps {
    return this.rewriteFrom(this.size, records);
  }

  private *rewriteFrom(copied: number, records: Iterable<JournalRecord>): Steps {
    const old = this.requireOpen();
    const temporary = `${this.file}.new`;
    const descriptor = hostCall(() => fs.openSync(temporary, 'w+', PRIVATE));
    let size = 0;
    const write = (bytes: Buffer): void => {
      writeAt(descriptor, size, bytes);
      size += bytes.length;
    };
    try {
      for (const batch of batches(records)) {
        if (batch) write(batch);
        yield;
      }
      const piece = Buffer.alloc(BATCH_BYTES);
      for (const flushes of [true, false]) {
        while (copied < this.size) {
          const count = hostCall(() => fs.readSync(old, piece, 0, piece.length, copied));
          if (count === 0) throw new PosixError('EIO');
          write(piece.subarray(0, count));
          copied += count;
          if (copied < this.size) yield;
        }
        // What arrives during the flush is left to the host, as the newest records always are.
        if (flushes) yield descriptor;
      }
      hostCall(() => fs.renameSync(temporary, this.file));
      [this.descriptor, this.size] = [descriptor, size];
    } finally {
      if (this.descriptor !== descriptor) fs.rmSync(temporary, { force: true });
      // The host takes a while to free a large file.
      fs.close(this.descriptor === descriptor ? old : descriptor, () => {});
    }
  }

  close(): void {
    const descriptor = this.requireOpen();
    this.descriptor = undefined;
    try {
      onHostFile(this.file, () => fs.fsyncSync(descriptor));
    } finally {
      fs.closeSync(descriptor);
    }
  }

  private requireOpen(): number {
    if (this.descriptor === undefined) throw new PosixError('EIO');
    return this.descriptor;
  }
}

/** Only the last write can be torn, so no other frame may start after it. */
function isTornWrite(rest: Buffer): boolean {
  const length = declaredFrameBytes(rest);
  for (let offset = length ?? 1; offset + FRAME_HEADER_BYTES <= rest.length; offset++) {
    if (declaredFrameBytes(rest.subarray(offset)) !== undefined) return false;
  }
  return true;
}
