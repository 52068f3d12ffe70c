import type { DbcSignal } from './database.js';

/** Turns a DBC bit number into a count from the highest bit of byte 0, and back. */
function mirrored(bit: number): number {
  return bit ^ 7;
}

/** The DBC bit number of a signal's bit, where 0 is its lowest. */
function placeOf({ startBit, bitCount, littleEndian }: DbcSignal, bit: number): number {
  return littleEndian ? startBit + bit : mirrored(mirrored(startBit) + bitCount - 1 - bit);
}

/** How many bytes a frame needs to hold the signal. */
export function bytesSpanned({ startBit, bitCount, littleEndian }: DbcSignal): number {
  const first = littleEndian ? startBit : startBit - (startBit % 8) + mirrored(startBit % 8);
  return Math.ceil((first + bitCount) / 8);
}

/** The signal's bits as an integer: with its sign if it is signed, and a float's pattern as it is. */
export function readRaw(signal: DbcSignal, data: Uint8Array): bigint {
  let digits = '0b';
  for (let bit = signal.bitCount - 1; bit >= 0; bit--) {
    const place = placeOf(signal, bit);
    digits += (data[place >> 3] >> (place & 7)) & 1;
  }
  return signal.type === 'signed' ? BigInt.asIntN(signal.bitCount, BigInt(digits)) : BigInt(digits);
}

export function writeRaw(signal: DbcSignal, data: Uint8Array, raw: bigint): void {
  for (let bit = 0; bit < signal.bitCount; bit++) {
    const place = placeOf(signal, bit);
    const level = Number((raw >> BigInt(bit)) & 1n);
    data[place >> 3] = (data[place >> 3] & ~(1 << (place & 7))) | (level << (place & 7));
  }
}
