import { bitLength, roundedQuotient } from './float-text.js';

export interface ParsedFloat {
  readonly value: number;
  /** How many characters it took. 0 if there is no number. */
  readonly length: number;
  readonly outOfRange: boolean;
}

/** The character at a place. It is never asked past the first that cannot belong to a number. */
export type Characters = (index: number) => string;

/** No `double`, and no number half-way between two, has more digits than this. */
const DECIDING_DIGITS = 800;
const HUGE_EXPONENT = 1e9;
const MANTISSA_BITS = 53;
const LEAST_EXPONENT = -1074;
const SMALLEST_NORMAL = 2 ** -1022;

export function isSpace(character: string): boolean {
  return character === ' ' || (character >= '\t' && character <= '\r');
}

export function isDigit(character: string, base = 10): boolean {
  return (character >= '0' && character <= '9') || (base > 10 && parseInt(character, 36) < base);
}

class Cursor {
  at = 0;

  constructor(private readonly characters: Characters) {}

  get next(): string {
    return this.characters(this.at);
  }

  /** Moves past a word in either case, if it is there. */
  skip(word: string): boolean {
    for (let index = 0; index < word.length; index++) {
      if (this.characters(this.at + index).toLowerCase() !== word[index]) return false;
    }
    this.at += word.length;
    return true;
  }

  sign(): number {
    if (this.skip('-')) return -1;
    this.skip('+');
    return 1;
  }

  /** Digits with at most one point, as a whole number and the power of the base to multiply it by. */
  mantissa(base: number): { digits: string; power: number } | undefined {
    let digits = '';
    let power = 0;
    let count = 0;
    let isInexact = false;
    for (let inFraction = false; ; this.at++, count++) {
      inFraction ||= this.skip('.');
      const digit = this.next;
      if (!isDigit(digit, base)) break;
      if (inFraction) power--;
      if (digits.length === DECIDING_DIGITS) {
        power++;
        isInexact ||= digit !== '0';
      } else if (digits !== '' || digit !== '0') digits += digit;
    }
    if (count === 0) return undefined;
    return isInexact ? { digits: `${digits}1`, power: power - 1 } : { digits, power };
  }

  exponent(letter: string): number {
    const start = this.at;
    if (!this.skip(letter)) return 0;
    const sign = this.sign();
    let value = 0;
    if (!isDigit(this.next)) this.at = start;
    for (; isDigit(this.next); this.at++) value = Math.min(value * 10 + Number(this.next), HUGE_EXPONENT);
    return sign * value;
  }

  skipNanPayload(): void {
    const start = this.at;
    if (!this.skip('(')) return;
    while (isDigit(this.next, 36) || this.next === '_') this.at++;
    if (!this.skip(')')) this.at = start;
  }
}

function timesPowerOfTwo(mantissa: bigint, exponent: number): number {
  const bits = bitLength(mantissa);
  const dropped = Math.max(bits - MANTISSA_BITS, LEAST_EXPONENT - exponent, 0);
  if (dropped > bits) return 0;
  return Number(roundedQuotient(mantissa, 1n << BigInt(dropped))) * 2 ** (exponent + dropped);
}

/** What C's `strtod` reads. */
export function parseFloatPrefix(characters: Characters): ParsedFloat {
  const cursor = new Cursor(characters);
  while (isSpace(cursor.next)) cursor.at++;
  const sign = cursor.sign();
  const result = (value: number, outOfRange = false): ParsedFloat => ({
    value: sign * value,
    length: cursor.at,
    outOfRange,
  });
  if (cursor.skip('infinity') || cursor.skip('inf')) return result(Infinity);
  if (cursor.skip('nan')) {
    cursor.skipNanPayload();
    return result(NaN);
  }
  const start = cursor.at;
  const isHexadecimal = cursor.skip('0x');
  const mantissa = cursor.mantissa(isHexadecimal ? 16 : 10);
  if (!mantissa)
    return isHexadecimal ? { ...result(0), length: start + 1 } : { value: 0, length: 0, outOfRange: false };
  const { digits, power } = mantissa;
  const exponent = cursor.exponent(isHexadecimal ? 'p' : 'e');
  if (digits === '') return result(0);
  const value = isHexadecimal
    ? timesPowerOfTwo(BigInt(`0x${digits}`), exponent + 4 * power)
    : Number(`${digits}e${exponent + power}`);
  return result(value, value === Infinity || value < SMALLEST_NORMAL);
}
