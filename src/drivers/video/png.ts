import type { Job } from '../../base/job.js';
import { crc32 } from '../../fs/crc32.js';
import type { Waits } from '../../kernel/waits.js';
import type { Picture } from './picture.js';

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
/** Eight bits each of red, green and blue, with the standard compression and filters, not interlaced. */
const RGB_FORMAT = Uint8Array.of(8, 2, 0, 0, 0);
const LINES_PER_YIELD = 16;
const DATA_CHUNK_BYTES = 64 * 1024;

function word(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type: string, ...data: Uint8Array[]): Buffer {
  const body = Buffer.concat([Buffer.from(type), ...data]);
  return Buffer.concat([word(body.length - type.length), body, word(crc32(body))]);
}

/** The host does it on a thread of its own, so other sessions go on. */
async function compress(bytes: Uint8Array): Promise<Buffer[]> {
  const { createDeflate } = await import('node:zlib');
  const pieces: Buffer[] = [];
  return new Promise((resolve, reject) =>
    createDeflate({ level: 1, chunkSize: DATA_CHUNK_BYTES })
      .on('data', (piece: Buffer) => pieces.push(piece))
      .on('end', () => resolve(pieces))
      .on('error', reject)
      .end(bytes),
  );
}

/** The file comes in pieces, since joining those of a large picture would take long. */
export function* encodePng({ width, height, rgb }: Picture, waits: Waits): Job<Uint8Array[]> {
  // Each line starts with its filter, and 0 is none.
  const lineBytes = 3 * width;
  const lines = new Uint8Array((1 + lineBytes) * height);
  for (let line = 0; line < height; line++) {
    lines.set(rgb.subarray(line * lineBytes, (line + 1) * lineBytes), line * (1 + lineBytes) + 1);
    if (line % LINES_PER_YIELD === 0) yield;
  }
  const data = yield* waits.awaitHost(compress(lines));
  const chunks = [SIGNATURE, chunk('IHDR', word(width), word(height), RGB_FORMAT)];
  for (const piece of data) {
    chunks.push(chunk('IDAT', piece));
    yield;
  }
  return [...chunks, chunk('IEND')];
}
