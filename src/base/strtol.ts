import { parseBigInteger } from './numbers.js';

/**
 * The number that a text starts with, as C's `strtol` reads it in base 0, and nothing if it has none.
 * Stock commands take `12abc` for 12. Other commands use `parseInteger`.
 */
export function leadingInteger(text: string): bigint | undefined {
  const digits = /^\s*([+-]?(?:0x[\da-f]+|0[0-7]*|\d+))/i.exec(text)?.[1];
  return digits === undefined ? undefined : parseBigInteger(digits);
}

/** `strtoul` with 32 bits: no number is 0, a negative one wraps, and one too large saturates. */
export function strtoul(text: string): number {
  return toUnsignedLong(leadingInteger(text) ?? 0n) ?? 0xffffffff;
}

/** Nothing where `strtoul` would set ERANGE. */
export function toUnsignedLong(value: bigint): number | undefined {
  return value > 0xffffffffn || value < -0xffffffffn ? undefined : Number(BigInt.asUintN(32, value));
}
