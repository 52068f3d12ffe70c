import { InputError } from '../../../base/errors.js';
import type { Job } from '../../../base/job.js';
import { asBuffer } from '../../../base/text.js';
import type { Recording } from '../../../hardware/controllers/imxrt/pdm/sound.js';
import type { Waits } from '../../../kernel/waits.js';

const FORMAT_PCM = 1;
const FORMAT_FLOAT = 3;
/** The real format is then at the start of the subformat. */
const FORMAT_EXTENSIBLE = 0xfffe;
const FORMAT_BYTES = 16;
const SUBFORMAT_OFFSET = 24;
const FIRST_CHUNK_OFFSET = 12;
const CHUNK_HEADER_BYTES = 8;

type LevelReader = (data: Buffer, at: number) => number;

function levelReader(format: number, bits: number): LevelReader | undefined {
  if (format === FORMAT_FLOAT && bits === 32) return (data, at) => data.readFloatLE(at);
  if (format === FORMAT_FLOAT && bits === 64) return (data, at) => data.readDoubleLE(at);
  if (format !== FORMAT_PCM || ![8, 16, 24, 32].includes(bits)) return undefined;
  if (bits === 8) return (data, at) => data[at] / 128 - 1;
  return (data, at) => data.readIntLE(at, bits / 8) / 2 ** (bits - 1);
}

/** A chunk may claim more than there is, as in a file that was streamed or cut short. */
function findChunk(riff: Buffer, name: string): Buffer | undefined {
  const id = Buffer.from(name).readUInt32LE();
  for (let at = FIRST_CHUNK_OFFSET; at + CHUNK_HEADER_BYTES <= riff.length;) {
    const start = at + CHUNK_HEADER_BYTES;
    const size = riff.readUInt32LE(at + 4);
    if (riff.readUInt32LE(at) === id) return riff.subarray(start, start + size);
    at = start + size + (size % 2);
  }
  return undefined;
}

/** Reads samples in place. wavefile would make an object of every chunk, and a damaged file can have millions. */
export function decodeWav(file: string, bytes: Uint8Array): Recording {
  const fail = (reason: string): InputError => new InputError({ file }, reason);
  const riff = asBuffer(bytes);
  if (!/^RIFF[^]{4}WAVE$/.test(riff.toString('latin1', 0, FIRST_CHUNK_OFFSET))) throw fail('not a WAV file');
  const [header, data] = [findChunk(riff, 'fmt '), findChunk(riff, 'data')];
  if (!header || header.length < FORMAT_BYTES || !data) throw fail('its fmt or data chunk is missing');

  const [tag, channels, rateHz, bits] = [
    header.readUInt16LE(0),
    header.readUInt16LE(2),
    header.readUInt32LE(4),
    header.readUInt16LE(14),
  ];
  const read = levelReader(tag === FORMAT_EXTENSIBLE ? header[SUBFORMAT_OFFSET] : tag, bits);
  if (!read) throw fail('the samples must be PCM of 8, 16, 24 or 32 bits, or floating point');
  if (channels === 0 || rateHz === 0) throw fail('it has no channels or no sample rate');
  return {
    channels,
    rateHz,
    frames: Math.floor(data.length / (bits / 8) / channels),
    level: (frame, channel) => read(data, ((frame * channels + channel) * bits) / 8),
  };
}

export interface Capture {
  readonly channels: number;
  readonly rateHz: number;
  /** Frame by frame, each sample filling 32 bits. */
  readonly samples: Int32Array;
}

/** The package's own declarations no longer compile, and would break those who import ours. */
interface WaveFileModule {
  readonly default: {
    WaveFile: new () => {
      fromScratch(channels: number, rateHz: number, bits: string, samples: Int32Array): void;
      toBuffer(): Uint8Array;
    };
  };
}

export function* encodeWav(
  waits: Waits,
  { channels, rateHz, samples }: Capture,
  bits: number,
): Job<Uint8Array> {
  const { WaveFile } = (yield* waits.awaitHost<WaveFileModule>(import('wavefile' as string))).default;
  const wav = new WaveFile();
  const narrowed = samples.map((sample) => sample >> (32 - bits));
  wav.fromScratch(channels, Math.round(rateHz), String(bits), narrowed);
  return wav.toBuffer();
}
