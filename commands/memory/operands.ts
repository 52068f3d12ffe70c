import { leadingInteger } from '../../src/base/strtol.js';
import { notANumber } from '../stock.js';

function inRange(value: bigint | undefined, min: number, max: number): number | undefined {
  return value !== undefined && value >= min && value <= max ? Number(value) : undefined;
}

/** An address or a size. A board may have more than 32 bits of them. */
export function readUnsigned(label: string, word: string): number {
  const value = leadingInteger(word);
  const wrapped = value !== undefined && value < 0n ? value + 2n ** 32n : value;
  return inRange(wrapped, 0, Number.MAX_SAFE_INTEGER) ?? notANumber(label, word);
}

export function parseSigned(word: string): number | undefined {
  return inRange(leadingInteger(word), -(2 ** 31), 2 ** 31 - 1);
}

export function parseByte(word: string): number | undefined {
  return inRange(leadingInteger(word), 0, 0xff);
}
