import {
  Csr,
  type DescriptorValues,
  MAX_ITERATIONS,
  MinorOffset,
} from '../../../hardware/controllers/imxrt/edma/descriptor.js';
import {
  type Decimation,
  FIRST_DATA_OFFSET,
  isTooFast,
  PDM_CHANNELS,
  SAMPLE_BYTES,
  sampleRateHz,
} from '../../../hardware/controllers/imxrt/pdm/pdm.js';
import { SdkError } from '../sdk.js';

/** Which samples are captured, and how they lie in a buffer. */
export interface Format {
  readonly firstChannel: number;
  readonly channels: number;
  /** By sample, a buffer holds one frame after another. By block, it holds one channel after another. */
  readonly interleave: 'sample' | 'block';
}

export interface Span {
  readonly address: number;
  readonly bytes: number;
}

/** Block interleaving wraps the source address, and only this channel's register is aligned for that. */
export const FIRST_BLOCK_CHANNEL = 3;

/** The value of ATTR for words on both sides. */
const WORD_ACCESSES = 0x0202;
const SOURCE_MODULO_SHIFT = 11;
/** DOFF, the step from one block to the next, is 16 bits with a sign. */
const MAX_BLOCK_FRAMES = Math.floor(0x7fff / SAMPLE_BYTES);

function invalid(reason: string): SdkError {
  return new SdkError('InvalidArgument', reason);
}

function usesBlocks({ interleave, channels }: Format): boolean {
  return interleave === 'block' && channels > 1;
}

export function frameBytes({ channels }: Format): number {
  return channels * SAMPLE_BYTES;
}

export function checkFormat(format: Format): void {
  const { firstChannel, channels } = format;
  if (firstChannel + channels > PDM_CHANNELS) throw invalid(`the channels are 0 to ${PDM_CHANNELS - 1}`);
  if (usesBlocks(format) && (firstChannel !== FIRST_BLOCK_CHANNEL || (channels !== 2 && channels !== 4))) {
    throw invalid(`interleaving by block takes 2 or 4 channels, from channel ${FIRST_BLOCK_CHANNEL}`);
  }
}

export function checkBuffer(format: Format, { address, bytes }: Span): void {
  const frame = frameBytes(format);
  const most = frame * (usesBlocks(format) ? MAX_BLOCK_FRAMES : MAX_ITERATIONS);
  if (address % SAMPLE_BYTES !== 0) throw invalid(`a buffer's address is a multiple of ${SAMPLE_BYTES}`);
  if (bytes === 0 || bytes % frame !== 0 || bytes > most) {
    throw invalid(`a buffer's size is a multiple of ${frame} bytes, up to ${most}`);
  }
}

/** The setting nearest to a rate that leaves the filter enough time, with the most oversampling. */
export function decimationFor(clockHz: number, wantedHz: number, channels: number): Decimation {
  const candidates = Array.from({ length: 16 }, (_, CICOSR) => {
    const divider = Math.round(sampleRateHz(clockHz, { CICOSR, CLKDIV: 1 }) / wantedHz);
    return { CICOSR, CLKDIV: Math.min(Math.max(divider, 1), 0xff) };
  });
  const errorOf = (setting: Decimation): number => Math.abs(sampleRateHz(clockHz, setting) / wantedHz - 1);
  const best = candidates.reduce((a, b) => (errorOf(b) < errorOf(a) ? b : a));
  if (errorOf(best) > 0.05) throw invalid(`a clock of ${clockHz} Hz cannot be divided to ${wantedHz} Hz`);
  if (!isTooFast(best, channels)) return best;
  throw new SdkError('PDM_CLK_LOW', `the filter cannot do ${channels} channels at ${wantedHz} Hz`);
}

/** The descriptor that fills a buffer, one frame in each minor loop, and then loads the one at `next`. */
export function describeTransfer(
  format: Format,
  pdmBase: number,
  buffer: Span,
  next: number,
): DescriptorValues {
  const frame = frameBytes(format);
  const frames = buffer.bytes / frame;
  const minorLoop = (side: number, offset: number): number =>
    side | ((offset & MinorOffset.MASK) << MinorOffset.SHIFT) | frame;
  const layout = usesBlocks(format)
    ? {
        ATTR: WORD_ACCESSES | (Math.log2(frame) << SOURCE_MODULO_SHIFT),
        DOFF: frames * SAMPLE_BYTES,
        NBYTES: minorLoop(MinorOffset.DESTINATION, SAMPLE_BYTES - buffer.bytes),
      }
    : { ATTR: WORD_ACCESSES, DOFF: SAMPLE_BYTES, NBYTES: minorLoop(MinorOffset.SOURCE, -frame) };
  return {
    ...layout,
    SADDR: pdmBase + FIRST_DATA_OFFSET + format.firstChannel * SAMPLE_BYTES,
    SOFF: SAMPLE_BYTES,
    SLAST: 0,
    DADDR: buffer.address,
    CITER: frames,
    BITER: frames,
    DLAST_SGA: next,
    CSR: Csr.INTMAJOR | Csr.ESG,
  };
}

/** The samples of a filled buffer, frame by frame. */
export function readSamples(format: Format, buffer: Buffer): Int32Array {
  const { channels } = format;
  const frames = buffer.length / frameBytes(format);
  return new Int32Array(frames * channels).map((_, index) => {
    const place = usesBlocks(format) ? (index % channels) * frames + Math.floor(index / channels) : index;
    return buffer.readInt32LE(place * SAMPLE_BYTES);
  });
}
