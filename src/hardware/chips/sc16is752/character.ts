import { NS_PER_SECOND } from '../../../clock/clock.js';
import type { Level } from '../../pins/level.js';
import { Lcr, Lsr } from './registers.js';

/** How characters look on the line. */
export interface Format {
  readonly baud: number;
  /** The bits of LCR that give the length, the parity and the stop bits. */
  readonly framing: number;
}

export interface Character {
  readonly byte: number;
  /** `Lsr.PARITY` and `Lsr.FRAMING`. */
  readonly errors: number;
}

/** None, odd, even, mark and space, with their bits in LCR. */
const PARITIES = { N: 0x00, O: 0x08, E: 0x18, M: 0x28, S: 0x38 } as const;
type Parity = keyof typeof PARITIES;

function dataBits(framing: number): number {
  return 5 + (framing & Lcr.LENGTH);
}

function parityOf(framing: number): Parity {
  return (Object.keys(PARITIES) as Parity[]).find((name) => PARITIES[name] === (framing & Lcr.PARITY)) ?? 'N';
}

/** Reads `8N1` or `7e2`. */
export function parseFraming(text: string): number | undefined {
  const match = /^([5-8])([NOEMS])([12])$/.exec(text.toUpperCase());
  if (!match) return undefined;
  return (Number(match[1]) - 5) | PARITIES[match[2] as Parity] | (match[3] === '2' ? Lcr.TWO_STOP_BITS : 0);
}

export function describeFormat({ baud, framing }: Format): string {
  return `${Math.round(baud)} ${dataBits(framing)}${parityOf(framing)}${framing & Lcr.TWO_STOP_BITS ? 2 : 1}`;
}

/** The levels from the start bit to the last stop bit. */
export function bitsOf(byte: number, framing: number): Level[] {
  const data = Array.from({ length: dataBits(framing) }, (_, bit) => (byte >> bit) & 1);
  const odd = data.reduce((sum, bit) => sum ^ bit);
  const parity = { N: [], O: [odd ^ 1], E: [odd], M: [1], S: [0] }[parityOf(framing)];
  return [0, ...data, ...parity, ...(framing & Lcr.TWO_STOP_BITS ? [1, 1] : [1])] as Level[];
}

export function characterNs({ baud, framing }: Format): number {
  // After five data bits, the second stop bit is half of one.
  const secondStop = framing & Lcr.TWO_STOP_BITS ? (dataBits(framing) === 5 ? 0.5 : 1) : 0;
  const bits = 2 + dataBits(framing) + Number(parityOf(framing) !== 'N') + secondStop;
  return Math.ceil((bits * NS_PER_SECOND) / baud);
}

/** What a receiver makes of one character, when it looks at the middle of each of its own bits. */
export function sample(byte: number, sender: Format, receiver: Format): Character {
  const length = dataBits(receiver.framing);
  if (sender.baud === receiver.baud && sender.framing === receiver.framing) {
    return { byte: byte & (2 ** length - 1), errors: 0 };
  }
  const sent = bitsOf(byte, sender.framing);
  const levelAt = (bit: number): Level => sent[Math.floor(((bit + 0.5) * sender.baud) / receiver.baud)] ?? 1;
  let received = 0;
  for (let bit = 0; bit < length; bit++) received |= levelAt(bit + 1) << bit;
  const hasParity = parityOf(receiver.framing) !== 'N';
  const parityIsWrong = hasParity && levelAt(length + 1) !== bitsOf(received, receiver.framing)[length + 1];
  const stopIsLow = levelAt(length + 1 + Number(hasParity)) === 0;
  return { byte: received, errors: (parityIsWrong ? Lsr.PARITY : 0) | (stopIsLow ? Lsr.FRAMING : 0) };
}
