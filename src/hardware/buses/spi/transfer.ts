import { NS_PER_SECOND, NS_PER_US } from '../../../clock/clock.js';

/** One part of a message: RTEMS's `spi_ioc_transfer`. */
export interface SpiTransfer {
  /** As many bytes come back as are sent. */
  readonly send: Uint8Array | readonly number[];
  /** With none, the clock runs and no chip listens. */
  readonly select?: number;
  /** Bit 1 is the clock's idle level (CPOL); with bit 0 (CPHA), data is sampled on the second edge. */
  readonly mode?: number;
  readonly speedHz?: number;
  readonly lsbFirst?: boolean;
  /** MISO is joined to MOSI inside the controller. */
  readonly loopback?: boolean;
  /** 8, 16 or 32. A wider word lies in `send` with its low byte first, as in the processor's memory. */
  readonly bitsPerWord?: number;
  /** A pause after this part. */
  readonly delayUs?: number;
  /** `cs_change`: the chip is deselected after this part, as it always is after the last. */
  readonly deselect?: boolean;
}

export const DEFAULT_SPEED_HZ = 100_000;
export const WORD_SIZES = [8, 16, 32];

/** The waveform's nanosecond must hold half a period. */
export const MAX_SPEED_HZ = 500_000_000;

/** How long a part takes on real lines. */
export function durationNs({ send, speedHz, delayUs = 0 }: SpiTransfer): number {
  return (8 * send.length * NS_PER_SECOND) / (speedHz || DEFAULT_SPEED_HZ) + delayUs * NS_PER_US;
}

export function reverseBits(byte: number): number {
  let reversed = 0;
  for (let bit = 0; bit < 8; bit++) reversed = (reversed << 1) | ((byte >> bit) & 1);
  return reversed;
}
