import type * as wavefile from 'wavefile';
import { InputError, messageOf } from '../../../../base/errors.js';
import type { Job } from '../../../../base/job.js';
import type { Waits } from '../../../../kernel/waits.js';
import type { Recording } from './sound.js';

/** How a sample of each of wavefile's encodings becomes a level: less its zero, over its full scale. */
const ENCODINGS = new Map([
  ['8', { zero: 128, scale: 2 ** 7 }],
  ['16', { zero: 0, scale: 2 ** 15 }],
  ['24', { zero: 0, scale: 2 ** 23 }],
  ['32', { zero: 0, scale: 2 ** 31 }],
  ['32f', { zero: 0, scale: 1 }],
  ['64', { zero: 0, scale: 1 }],
]);

const FORMAT_PCM = 1;
const FORMAT_FLOAT = 3;
const FORMAT_EXTENSIBLE = 0xfffe;

/** What wavefile's own types leave out. */
interface Chunks {
  readonly fmt: Record<'audioFormat' | 'numChannels' | 'sampleRate' | 'bitsPerSample', number> & {
    readonly subformat: readonly number[];
  };
  readonly data: { readonly samples: Uint8Array };
}

function* loadLibrary(waits: Waits): Job<typeof wavefile.WaveFile> {
  return (yield* waits.awaitHost(import('wavefile'))).default.WaveFile;
}

export function* decodeWav(waits: Waits, file: string, bytes: Uint8Array): Job<Recording> {
  const WaveFile = yield* loadLibrary(waits);
  let wav: wavefile.WaveFile;
  try {
    wav = new WaveFile(bytes);
  } catch (error) {
    throw new InputError({ file }, `not a WAV file (${messageOf(error).replace(/\.$/, '')})`);
  }
  const { fmt, data } = wav as unknown as Chunks;
  const format = fmt.audioFormat === FORMAT_EXTENSIBLE ? fmt.subformat[0] : fmt.audioFormat;
  // The library takes floats in the extensible format for integers.
  const misread = format === FORMAT_FLOAT && wav.bitDepth === '32';
  const encoding = ENCODINGS.get(misread ? '32f' : wav.bitDepth);
  if (!encoding || (format !== FORMAT_PCM && format !== FORMAT_FLOAT)) {
    throw new InputError({ file }, 'the samples must be PCM of 8, 16, 24 or 32 bits, or floating point');
  }
  const { numChannels: channels, sampleRate: rateHz } = fmt;
  if (channels === 0 || rateHz === 0) throw new InputError({ file }, 'it has no channels or no sample rate');
  const view = new DataView(data.samples.buffer, data.samples.byteOffset, data.samples.length);
  const sample = (index: number): number =>
    misread ? view.getFloat32(4 * index, true) : wav.getSample(index);
  return {
    channels,
    rateHz,
    frames: Math.floor(data.samples.length / (fmt.bitsPerSample / 8) / channels),
    level: (frame, channel) => (sample(frame * channels + channel) - encoding.zero) / encoding.scale,
  };
}

export interface Capture {
  readonly channels: number;
  readonly rateHz: number;
  /** Frame by frame, each sample filling 32 bits. */
  readonly samples: Int32Array;
}

export function* encodeWav(
  waits: Waits,
  { channels, rateHz, samples }: Capture,
  bits: number,
): Job<Uint8Array> {
  const wav = new (yield* loadLibrary(waits))();
  const narrowed = samples.map((sample) => sample >> (32 - bits));
  wav.fromScratch(channels, Math.round(rateHz), String(bits), narrowed);
  return wav.toBuffer();
}
