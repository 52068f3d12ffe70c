import type { Job } from '../../../../base/job.js';
import type { Memory } from '../../../memory.js';
import { bytesOf, PIECE_BYTES, writeDouble, writeInteger, writeWideText } from '../bytes.js';
import { bitLength, exactFloat } from './float-text.js';
import { integerBytes, LENGTH_PATTERN } from './lengths.js';
import { isSpace, parseFloatPrefix } from './parse-float.js';

/** What `scanf` reads from. */
export interface Source {
  /** The next character, if one is at hand. */
  take(): string | undefined;
  /** Gets more at hand, and may wait for it. False at the end. */
  refill(): Job<boolean>;
  unread(text: string): void;
}

export const EOF = -1;

/** As in Newlib, a number is cut off at a fixed length. */
const NUMBER_CHARACTERS = 511;
const DIRECTIVE = new RegExp(
  String.raw`%(\d+\$)?(\*?)(\d*)(${LENGTH_PATTERN})?(\[\^?\]?[^\]]*\]?|.?)|.`,
  'gs',
);

// Each of these matches all that could still become a number.
const INTEGER_STARTS = {
  0: /^[-+]?(0x[\da-f]*|0[0-7]*|[1-9]\d*)?$/i,
  8: /^[-+]?[0-7]*$/,
  10: /^[-+]?\d*$/,
  16: /^[-+]?(0x)?[\da-f]*$/i,
};
const DECIMAL_START = String.raw`\.|(\d+(\.\d*)?|\.\d+)(e[-+]?\d*)?`;
const HEXADECIMAL_START = String.raw`0x(\.|([\da-f]+(\.[\da-f]*)?|\.[\da-f]+)(p[-+]?\d*)?)?`;
const FLOAT_START = new RegExp(
  `^[-+]?(${DECIMAL_START}|${HEXADECIMAL_START}|i|in|inf|infi|infin|infini|infinity?|n|na|nan)?$`,
  'i',
);
const BASES: Record<string, keyof typeof INTEGER_STARTS | undefined> = {
  d: 10,
  D: 10,
  u: 10,
  i: 0,
  o: 8,
  O: 8,
  x: 16,
  X: 16,
  p: 16,
};

interface Directive {
  readonly width: number;
  readonly length: string;
  readonly letter: string;
  /** Absent if the value is to be dropped. */
  readonly address: number | undefined;
}

function membersOf(set: string): (character: string) => boolean {
  const isInverse = set[1] === '^';
  const items = [
    ...set
      .slice(isInverse ? 2 : 1)
      .replace(/(?<=.)\]$/s, '')
      .matchAll(/(.)(?:-(.))?/gs),
  ];
  return (character) =>
    isInverse !==
    items.some(([item, first, last = first]) =>
      first <= last ? first <= character && character <= last : item.includes(character),
    );
}

/** As `strtol` or `strtoul` would read it: a value out of range becomes the nearest that fits. */
function integerOf(text: string, base: number, isSigned: boolean, bits: bigint): bigint {
  const digits = text.replace(/^[-+]?(0x)?/i, '');
  const prefix =
    base === 16 || /x/i.test(text) ? '0x' : base === 8 || (base === 0 && digits[0] === '0') ? '0o' : '';
  const magnitude = BigInt(prefix + digits);
  const isNegative = text[0] === '-';
  const largest = isSigned ? (1n << (bits - 1n)) - (isNegative ? 0n : 1n) : (1n << bits) - 1n;
  if (magnitude > largest) return largest;
  return isNegative ? -magnitude : magnitude;
}

/** The upper and lower halves of the 128-bit number that has a `double`'s value. */
function writeLongDouble(memory: Memory, address: number, value: number): void {
  const { negative, special, mantissa, exponent } = exactFloat(
    new BigUint64Array(Float64Array.of(value).buffer)[0],
    64,
  );
  const length = bitLength(mantissa);
  const biased = special ? 0x7fff : mantissa === 0n ? 0 : exponent + length - 1 + 0x3fff;
  const bits =
    (BigInt(biased + (negative ? 0x8000 : 0)) << 112n) |
    BigInt.asUintN(112, mantissa << BigInt(113 - length));
  writeInteger(memory, address, bits, 8);
  writeInteger(memory, address + 8, bits >> 64n, 8);
}

class Scanner {
  consumed = 0;
  hitEnd = false;

  constructor(
    private readonly memory: Memory,
    private readonly source: Source,
  ) {}

  *takeWhile(limit: number, accepts: (character: string, before: string) => boolean): Job<string> {
    let text = '';
    while (text.length < limit) {
      const character = this.source.take();
      if (character === undefined) {
        this.hitEnd = !(yield* this.source.refill());
        if (this.hitEnd) break;
      } else if (accepts(character, text)) text += character;
      else {
        this.source.unread(character);
        break;
      }
    }
    this.consumed += text.length;
    return text;
  }

  *skipSpace(): Job {
    while ((yield* this.takeWhile(PIECE_BYTES, isSpace)).length === PIECE_BYTES) yield;
  }

  /** False if the input does not fit. */
  *convert(directive: Directive): Job<boolean> {
    const { letter, width } = directive;
    if ('cC'.includes(letter)) return yield* this.text(directive, width || 1, () => true, '');
    if (letter[0] === '[') return yield* this.text(directive, width || Infinity, membersOf(letter), '\0');
    yield* this.skipSpace();
    if ('sS'.includes(letter))
      return yield* this.text(directive, width || Infinity, (each) => !isSpace(each), '\0');
    return yield* 'aAeEfFgG'.includes(letter) ? this.float(directive) : this.integer(directive);
  }

  private *text(
    { address, length, letter }: Directive,
    limit: number,
    accepts: (character: string) => boolean,
    end: string,
  ): Job<boolean> {
    const isWide = length === 'l' || 'CS'.includes(letter);
    for (let count = 0; ; yield) {
      const text = yield* this.takeWhile(Math.min(limit - count, PIECE_BYTES), accepts);
      if (count + text.length === 0) return false;
      const isLast = text.length < PIECE_BYTES;
      if (address !== undefined && isWide)
        writeWideText(this.memory, address + 4 * count, isLast ? text + end : text);
      else if (address !== undefined) this.memory.write(address + count, bytesOf(isLast ? text + end : text));
      if (isLast) return true;
      count += text.length;
    }
  }

  /** Reads while it could be a number, and gives back what turns out to be no part of one. */
  private *number(width: number, start: RegExp, lengthIn: (text: string) => number): Job<string> {
    const limit = Math.min(width || Infinity, NUMBER_CHARACTERS);
    const text = yield* this.takeWhile(limit, (character, before) => start.test(before + character));
    const length = lengthIn(text);
    this.source.unread(text.slice(length));
    this.consumed -= text.length - length;
    this.hitEnd &&= text === '';
    return text.slice(0, length);
  }

  private *integer({ address, width, length, letter }: Directive): Job<boolean> {
    const base = BASES[letter];
    if (base === undefined) return false;
    const text = yield* this.number(
      width,
      INTEGER_STARTS[base],
      (all) => all.replace(/^[-+]$|x$/i, '').length,
    );
    if (text === '') return false;
    const bytes = integerBytes(length);
    const value = integerOf(text, base, 'dDi'.includes(letter), bytes === 8 ? 64n : 32n);
    if (address !== undefined) writeInteger(this.memory, address, value, bytes);
    return true;
  }

  private *float({ address, width, length }: Directive): Job<boolean> {
    let value = 0;
    const text = yield* this.number(width, FLOAT_START, (all) => {
      const parsed = parseFloatPrefix((index) => all[index] ?? '\0');
      value = parsed.value;
      return parsed.length;
    });
    if (text === '' || address === undefined) return text !== '';
    if (length === '') this.memory.write(address, new Uint8Array(Float32Array.of(value).buffer));
    else (length === 'l' ? writeDouble : writeLongDouble)(this.memory, address, value);
    return true;
  }
}

/** C's `vfscanf`: how many values it stored, or EOF if the input ended before the first. */
export function* scan(memory: Memory, source: Source, format: string, list: number): Job<number> {
  const scanner = new Scanner(memory, source);
  let stored = 0;
  let nextArgument = 0;
  for (const [whole, position, drops, width, length = '', letter] of format.matchAll(DIRECTIVE)) {
    let fits = true;
    scanner.hitEnd = false;
    if (isSpace(whole)) yield* scanner.skipSpace();
    else if (letter === '') return EOF;
    else if (letter === undefined || letter === '%') {
      if (letter) yield* scanner.skipSpace();
      fits = (yield* scanner.takeWhile(1, (character) => character === (letter ?? whole))) !== '';
    } else {
      const address = drops
        ? undefined
        : memory.u32(list + 4 * (position ? parseInt(position) - 1 : nextArgument++));
      if (letter !== 'n') fits = yield* scanner.convert({ width: Number(width), length, letter, address });
      else if (address !== undefined)
        writeInteger(memory, address, BigInt(scanner.consumed), integerBytes(length));
      if (fits && !drops && letter !== 'n') stored++;
    }
    if (!fits) return scanner.hitEnd && stored === 0 ? EOF : stored;
  }
  return stored;
}
