import { crc32 } from '../crc32.js';

/** The length of the body, that length with every bit flipped, and the body's CRC-32. */
export const FRAME_HEADER_BYTES = 12;

/** No record comes near this, so a larger length is damage. */
const MAX_BODY_BYTES = 16 * 1024 * 1024;

const NO_DATA = new Uint8Array(0);

/** One step of a journal: a line of JSON, and for some kinds the bytes that follow it. */
export interface JournalRecord {
  readonly kind: string;
  readonly data?: Uint8Array;
}

/** Up to `count` bytes of a journal, fewer only at its end. */
export type ReadBytes = (offset: number, count: number) => Uint8Array;

function headline(record: JournalRecord): string {
  return `${JSON.stringify({ ...record, data: undefined })}\n`;
}

export function frameBytes(record: JournalRecord): number {
  return FRAME_HEADER_BYTES + Buffer.byteLength(headline(record)) + (record.data?.length ?? 0);
}

export function encodeFrame(record: JournalRecord): Buffer {
  const frame = Buffer.concat([
    Buffer.alloc(FRAME_HEADER_BYTES),
    Buffer.from(headline(record)),
    record.data ?? NO_DATA,
  ]);
  const body = frame.subarray(FRAME_HEADER_BYTES);
  frame.writeInt32LE(body.length, 0);
  frame.writeInt32LE(~body.length, 4);
  frame.writeUInt32LE(crc32(body), 8);
  return frame;
}

/** The length of the whole frame, if these bytes start with a sound header. */
export function declaredFrameBytes(bytes: Uint8Array): number | undefined {
  if (bytes.length < FRAME_HEADER_BYTES) return undefined;
  const header = new DataView(bytes.buffer, bytes.byteOffset, FRAME_HEADER_BYTES);
  const length = header.getInt32(0, true);
  const isSound = length > 0 && length <= MAX_BODY_BYTES && header.getInt32(4, true) === ~length;
  return isSound ? FRAME_HEADER_BYTES + length : undefined;
}

function decodeFrame(frame: Buffer): JournalRecord | undefined {
  const body = frame.subarray(FRAME_HEADER_BYTES);
  if (crc32(body) !== frame.readUInt32LE(8)) return undefined;
  const lineEnd = body.indexOf('\n');
  try {
    return {
      ...(JSON.parse(body.toString('utf8', 0, lineEnd)) as JournalRecord),
      data: body.subarray(lineEnd + 1),
    };
  } catch {
    return undefined;
  }
}

/** Visits the records from `offset` on, and returns where the whole ones end. */
export function readFrames(read: ReadBytes, offset: number, visit: (record: JournalRecord) => void): number {
  for (;;) {
    const length = declaredFrameBytes(read(offset, FRAME_HEADER_BYTES));
    const frame = read(offset, length ?? 0);
    const record =
      frame.length === length && decodeFrame(Buffer.from(frame.buffer, frame.byteOffset, length));
    if (!record) return offset;
    visit(record);
    offset += frame.length;
  }
}
