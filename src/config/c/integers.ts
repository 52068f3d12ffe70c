import { parseBigInteger } from '../../base/numbers.js';

/** A value with its C type. Signed values do not wrap below 64 bits, so that an overflow shows as out of range. */
export interface Integer {
  readonly value: bigint;
  readonly unsigned: boolean;
  readonly bits: number;
}

export type IntegerType = Omit<Integer, 'value'>;

export function typed(value: bigint, { unsigned, bits }: IntegerType): Integer {
  return { value: unsigned ? BigInt.asUintN(bits, value) : BigInt.asIntN(64, value), unsigned, bits };
}

export function signed(value: number | bigint | boolean): Integer {
  return { value: BigInt(value), unsigned: false, bits: 32 };
}

/** The usual arithmetic conversions. */
export function commonType(a: Integer, b: Integer): IntegerType {
  if (a.bits !== b.bits) return a.bits > b.bits ? a : b;
  return a.unsigned ? a : b;
}

/** Reads a number with C's suffixes. `intBits` is the width of `int` and `long`. */
export function parseLiteral(text: string, intBits: number): Integer | undefined {
  const [, digits, suffix] = /^([\dxa-f]{1,80}?)(u?l{0,2}|l{1,2}u)$/i.exec(text.replaceAll("'", '')) ?? [];
  const value = digits === undefined ? undefined : parseBigInteger(digits);
  if (value === undefined || value >> 64n) return undefined;
  const wantsUnsigned = /u/i.test(suffix);
  const fitsInt = value >> BigInt(wantsUnsigned || digits.startsWith('0') ? intBits : intBits - 1) === 0n;
  const bits = fitsInt && !/ll/i.test(suffix) ? intBits : 64;
  return { value, bits, unsigned: wantsUnsigned || value >> BigInt(bits - 1) !== 0n };
}

const ESCAPES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

export function parseCharacter(text: string): Integer | undefined {
  const match = /^'(?:\\x([\da-fA-F]{1,2})|\\([0-7]{1,3})|\\(.)|([^\\']))'$/.exec(text);
  if (!match) return undefined;
  const [, hexadecimal, octal, escaped, plain] = match;
  if (hexadecimal ?? octal) return signed(hexadecimal ? parseInt(hexadecimal, 16) : parseInt(octal, 8));
  return signed(ESCAPES[escaped] ?? (escaped ?? plain).charCodeAt(0));
}

const TYPE_WORD =
  /^(const|volatile|signed|unsigned|char|short|int|long|s?size_t|u?int(8|16|32|64|ptr|max)_t|rtems_(id|name|interval|event_set|status_code|task_priority))$/;

export function isTypeWord(text: string | undefined): boolean {
  return TYPE_WORD.test(text ?? '');
}

function bitsOf(type: string): number {
  if (/char|int8/.test(type)) return 8;
  if (/short|16/.test(type)) return 16;
  return /long long|64|max/.test(type) ? 64 : 32;
}

/** The size on a 32-bit target of the type that the words name, if it is an integer or a pointer. */
export function sizeOf(words: readonly string[]): Integer | undefined {
  const isPointer = words.length > 1 && words.at(-1) === '*';
  if (!isPointer && !(words.length > 0 && words.every(isTypeWord))) return undefined;
  return { value: BigInt(isPointer ? 4 : bitsOf(words.join(' ')) / 8), unsigned: true, bits: 32 };
}

/** Converts to the type that the words name on a 32-bit target. Narrow results are promoted to `int`. */
export function cast(value: bigint, typeWords: readonly string[]): Integer {
  const type = typeWords.join(' ');
  const unsigned = /unsigned|uint|\bsize_t|rtems_/.test(type);
  const bits = bitsOf(type);
  const converted = unsigned ? BigInt.asUintN(bits, value) : BigInt.asIntN(bits, value);
  return bits < 32 ? signed(converted) : { value: converted, unsigned, bits };
}
