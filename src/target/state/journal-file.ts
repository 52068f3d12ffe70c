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

const FORMAT_VERSION = 1;
const FIRST_LINE = `virtems state ${FORMAT_VERSION}\n`;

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

/** Writes a whole journal beside the file and then puts it in its place. Returns it open, with its size. */
function replace(file: string, records: Iterable<JournalRecord>): { descriptor: number; size: number } {
  const temporary = `${file}.new`;
  const descriptor = fs.openSync(temporary, 'w+', 0o600);
  try {
    let size = fs.writeSync(descriptor, FIRST_LINE);
    for (const record of records) {
      const frame = encodeFrame(record);
      writeAt(descriptor, size, frame);
      size += frame.length;
    }
    fs.fsyncSync(descriptor);
    fs.renameSync(temporary, file);
    return { descriptor, size };
  } catch (error) {
    fs.closeSync(descriptor);
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

/** The file that a state folder keeps its records in. A record is with the host's kernel once `append` returns. */
export class JournalFile {
  size: number;
  private descriptor?: number;

  constructor(readonly file: string) {
    const descriptor = onHostFile(file, () =>
      fs.existsSync(file) ? fs.openSync(file, 'r+') : replace(file, []).descriptor,
    );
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

  rewrite(records: Iterable<JournalRecord>): void {
    const old = this.requireOpen();
    ({ descriptor: this.descriptor, size: this.size } = hostCall(() => replace(this.file, records)));
    fs.closeSync(old);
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
