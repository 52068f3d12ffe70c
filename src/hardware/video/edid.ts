import { UserError } from '../../base/errors.js';
import { hex } from '../../base/format.js';
import { asBuffer, decodeText, printable } from '../../base/text.js';
import type { Resolution } from './modes.js';

/** What a monitor says of itself in the base block of its EDID, which is all that RTEMS reads. */
export interface Monitor {
  /** The maker's letters and the product code: `GSM5B09`. */
  readonly id: string;
  readonly name?: string;
  readonly version: string;
  readonly checksumIsRight: boolean;
  /** In the order to try them: detailed timings, CVT codes, standard timings, established timings. */
  readonly resolutions: readonly Resolution[];
}

const BLOCK_BYTES = 128;
const HEADER = '00ffffffffffff00';
const offsets = { maker: 8, product: 10, version: 18, revision: 19, established: 35, standard: 38 } as const;
const DESCRIPTOR_OFFSETS = [54, 72, 90, 108];
const DESCRIPTOR_BYTES = 18;
const descriptorTags = { cvtCodes: 0xf8, name: 0xfc } as const;

/** Width over height, by the two bits that each kind of timing has for it. */
const STANDARD_ASPECTS = [16 / 10, 4 / 3, 5 / 4, 16 / 9];
const CVT_ASPECTS = [4 / 3, 16 / 9, 16 / 10, 15 / 9];

/** Each resolution's bits, for its several refresh rates, in the three bytes of established timings. */
const ESTABLISHED = [
  { mask: 0x000100, width: 1280, height: 1024 },
  { mask: 0x000080, width: 1152, height: 870 },
  { mask: 0x001e00, width: 1024, height: 768 },
  { mask: 0x002000, width: 832, height: 624 },
  { mask: 0x03c000, width: 800, height: 600 },
  { mask: 0xc00000, width: 720, height: 400 },
  { mask: 0x3c0000, width: 640, height: 480 },
];

function isTiming(descriptor: Buffer): boolean {
  return descriptor.readUInt16LE(0) !== 0;
}

function detailedTiming(timing: Buffer): Resolution {
  return { width: timing[2] | ((timing[4] >> 4) << 8), height: timing[5] | ((timing[7] >> 4) << 8) };
}

function cvtTimings(descriptor: Buffer): Resolution[] {
  return [6, 9, 12, 15]
    .filter((at) => descriptor.readUIntBE(at, 3) !== 0)
    .map((at) => {
      const height = 2 * ((descriptor[at] | ((descriptor[at + 1] >> 4) << 8)) + 1);
      return { width: Math.round(height * CVT_ASPECTS[(descriptor[at + 1] >> 2) & 3]) & ~7, height };
    });
}

function standardTimings(block: Buffer): Resolution[] {
  return Array.from({ length: 8 }, (_, index) => offsets.standard + 2 * index)
    .filter((at) => block[at] > 1)
    .map((at) => {
      const width = (block[at] + 31) * 8;
      return { width, height: Math.round(width / STANDARD_ASPECTS[block[at + 1] >> 6]) };
    });
}

/** The lines of `xxd`, and of `hexdump -C` or `od`: an offset, the bytes, and perhaps those as text. */
const DUMP_LINE = /^[\da-f]{4,8}: +((?:[\da-f]+ ?)+).*|^[\da-f]{6,8} +(?=\S\S )([\da-f ]*).*/gim;

/** Takes the raw bytes, or text with their hex dump in it, as edid-decode, xrandr and xxd print. */
function baseBlock(data: Uint8Array): Buffer {
  let bytes = asBuffer(data);
  if (bytes.toString('hex', 0, HEADER.length / 2) !== HEADER) {
    const digits = decodeText(data)
      .replace(DUMP_LINE, '$1$2')
      .replace(/0x|[\s,]/g, '')
      .toLowerCase();
    const start = digits.indexOf(HEADER);
    if (start < 0) throw new UserError('not an EDID: it has no 00 ff ff ff ff ff ff 00 header');
    bytes = Buffer.from(digits.slice(start, start + 2 * BLOCK_BYTES), 'hex');
  }
  if (bytes.length < BLOCK_BYTES)
    throw new UserError(`the EDID ends after ${bytes.length} of ${BLOCK_BYTES} bytes`);
  return bytes.subarray(0, BLOCK_BYTES);
}

export function readEdid(data: Uint8Array): Monitor {
  const block = baseBlock(data);
  const version = `${block[offsets.version]}.${block[offsets.revision]}`;
  if (block[offsets.version] !== 1) throw new UserError(`EDID version ${version} is not supported`);

  const descriptors = DESCRIPTOR_OFFSETS.map((at) => block.subarray(at, at + DESCRIPTOR_BYTES));
  const tagged = (tag: number): Buffer[] =>
    descriptors.filter((other) => !isTiming(other) && other[3] === tag);
  const maker = block.readUInt16BE(offsets.maker);
  const letters = String.fromCharCode(...[10, 5, 0].map((shift) => 0x40 + ((maker >> shift) & 0x1f)));
  const name = tagged(descriptorTags.name).at(0)?.toString('latin1', 5).split('\n')[0].trim();
  const established = block.readUIntBE(offsets.established, 3);
  return {
    id: letters + hex(block.readUInt16LE(offsets.product), 4).toUpperCase(),
    name: name && printable(name),
    version,
    checksumIsRight: block.reduce((sum, byte) => sum + byte, 0) % 256 === 0,
    resolutions: [
      ...descriptors.filter(isTiming).map(detailedTiming),
      ...tagged(descriptorTags.cvtCodes).flatMap(cvtTimings),
      ...standardTimings(block),
      ...ESTABLISHED.filter(({ mask }) => established & mask),
    ],
  };
}
