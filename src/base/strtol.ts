import { parseBigInteger } from './numbers.js';

/** Nearly every number is one of these, and needs no bigint. */
const PLAIN_NUMBER = /^(0|[1-9]\d{0,8}|0x[\da-f]{1,8})$/;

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
  if (PLAIN_NUMBER.test(text)) return Number(text);
  return toUnsignedLong(leadingInteger(text) ?? 0n) ?? 0xffffffff;
}

/** Nothing where `strtoul` would set ERANGE. */
export function toUnsignedLong(value: bigint): number | undefined {
  return value > 0xffffffffn || value < -0xffffffffn ? undefined : Number(BigInt.asUintN(32, value));
}
