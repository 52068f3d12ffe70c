import { PosixError } from '../../../../base/errno.js';
import type { Memory } from '../../../memory.js';
import { PIECE_BYTES, readDouble, readText, readWideText, wideCharacter, writeInteger } from '../bytes.js';
import { argumentAddresses, readBits } from './arguments.js';
import { exactFloat, type FloatStyle, floatText, quickFixed } from './float-text.js';
import { integerBytes, LENGTH_PATTERN } from './lengths.js';

/** `iprintf` knows no floating point, and `wprintf` makes wide characters. */
export type Dialect = 'standard' | 'integer' | 'wide';

/** A width or a precision: a number, or the index of the argument that holds it. */
type Amount = number | { readonly argument: number };

interface Directive {
  readonly flags: string;
  readonly width: Amount;
  readonly precision: Amount;
  readonly length: string;
  readonly letter: string;
  readonly argument: number;
  readonly conversion: Conversion | undefined;
}

/** What a directive prints, before it is padded to its width. */
interface Field {
  readonly prefix?: string;
  readonly leadingZeros?: number;
  readonly body: string;
  readonly trailingZeros?: number;
  readonly suffix?: string;
  readonly ignoresZeroFlag?: boolean;
}

interface Request extends Pick<Directive, 'flags' | 'length' | 'letter'> {
  readonly precision: number;
  readonly memory: Memory;
  readonly address: number;
  readonly dialect: Dialect;
  readonly printedSoFar: number;
}

const NL_ARGMAX = 32;
const AMOUNT = String.raw`(\*(?:\d+\$)?|\d*)`;
const DIRECTIVE = new RegExp(
  String.raw`%(\d+\$)?([-+ #0']*)${AMOUNT}(?:\.${AMOUNT})?(${LENGTH_PATTERN})?(.?)`,
  'gs',
);
const BASES: Record<string, number | undefined> = { o: 8, O: 8, x: 16, X: 16, p: 16 };

function signOf(negative: boolean, flags: string): string {
  return negative ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
}

/** A bigint only where a number may not hold it. */
function readInteger(memory: Memory, address: number, bytes: number, isSigned: boolean): number | bigint {
  if (bytes === 8)
    return (isSigned ? BigInt.asIntN : BigInt.asUintN)(64, readBits(memory, address, bytes)) || 0;
  const unused = 32 - 8 * bytes;
  const shifted = memory.u32(address) << unused;
  return isSigned ? shifted >> unused : shifted >>> unused;
}

function integerField({ memory, address, length, letter, flags, precision }: Request): Field {
  const isSigned = 'diD'.includes(letter);
  const bytes = letter === 'p' ? 4 : integerBytes(length);
  const value = readInteger(memory, address, bytes, isSigned);
  const base = BASES[letter] ?? 10;
  let body = value === 0 && precision === 0 ? '' : (value < 0 ? -value : value).toString(base);
  const alternate = flags.includes('#');
  if (alternate && base === 8 && body !== '0' && body.length >= precision) body = `0${body}`;
  const isMarked = letter === 'p' || (alternate && base === 16 && value !== 0);
  return {
    prefix: isSigned ? signOf(value < 0, flags) : !isMarked ? '' : letter === 'X' ? '0X' : '0x',
    leadingZeros: Math.max(precision - body.length, 0),
    body: letter === 'X' ? body.toUpperCase() : body,
    ignoresZeroFlag: precision >= 0,
  };
}

function floatField({ memory, address, length, letter, flags, precision }: Request): Field {
  if (letter === 'f' && length !== 'L' && !flags.includes('#')) {
    const number = readDouble(memory, address);
    const body = quickFixed(Math.abs(number), precision);
    if (body) return { prefix: signOf(number < 0, flags), body };
  }
  const width = length === 'L' ? 128 : 64;
  const value = exactFloat(readBits(memory, address, width / 8), width);
  const style = letter.toLowerCase() as FloatStyle;
  const cased = (text: string): string => (style === letter ? text : text.toUpperCase());
  const sign = signOf(value.negative, flags);
  if (value.special) return { prefix: sign, body: cased(value.special), ignoresZeroFlag: true };
  const { digits, zeros, suffix } = floatText(value, style, precision, flags.includes('#'));
  return {
    prefix: sign + cased(style === 'a' ? '0x' : ''),
    body: cased(digits),
    trailingZeros: zeros,
    suffix: cased(suffix),
  };
}

function textField({ memory, address, length, letter, precision, dialect }: Request): Field {
  const value = memory.u32(address);
  const isWide = length === 'l' || 'CS'.includes(letter);
  const limit = precision < 0 ? Infinity : precision;
  let body: string;
  if ('cC'.includes(letter)) body = wideCharacter(isWide ? value : value & 0xff);
  else
    body = value === 0 ? '(null)'.slice(0, limit) : (isWide ? readWideText : readText)(memory, value, limit);
  if (isWide && dialect !== 'wide' && /[\u0100-\uffff]/.test(body)) throw new PosixError('EILSEQ');
  return { body };
}

function storeCount({ memory, address, length, printedSoFar }: Request): undefined {
  writeInteger(memory, memory.u32(address), BigInt(printedSoFar), integerBytes(length));
}

interface Conversion {
  readonly argumentBytes: (length: string) => number;
  readonly field: (request: Request) => Field | undefined;
}

const conversions = new Map(
  Object.entries<Conversion>({
    diDoOuUxX: { argumentBytes: (length) => Math.max(integerBytes(length), 4), field: integerField },
    aAeEfFgG: { argumentBytes: (length) => (length === 'L' ? 16 : 8), field: floatField },
    p: { argumentBytes: () => 4, field: integerField },
    cCsS: { argumentBytes: () => 4, field: textField },
    n: { argumentBytes: () => 4, field: storeCount },
  }).flatMap(([letters, conversion]) => [...letters].map((letter) => [letter, conversion] as const)),
);

function conversionOf(letter: string, dialect: Dialect): Conversion | undefined {
  const conversion = conversions.get(letter);
  return dialect === 'integer' && conversion?.field === floatField ? undefined : conversion;
}

/** The text and the directives of a format, and the size of each argument that they take. */
interface Format {
  readonly parts: readonly (string | Directive)[];
  readonly sizes: readonly number[];
}

function parse(format: string, dialect: Dialect): Format {
  const parts: (string | Directive)[] = [];
  const sizes: number[] = [];
  let nextArgument = 0;
  const claim = (position: string | undefined, bytes: number): number => {
    const index = position ? parseInt(position) - 1 : nextArgument++;
    if (position && !(index >= 0 && index < NL_ARGMAX)) throw new PosixError('EINVAL');
    sizes[index] = bytes;
    return index;
  };
  const amountOf = (text: string): Amount =>
    text[0] === '*' ? { argument: claim(text.slice(1), 4) } : Number(text);
  let end = 0;
  DIRECTIVE.lastIndex = 0;
  for (let match; (match = DIRECTIVE.exec(format)); end = DIRECTIVE.lastIndex) {
    const [, position, flags, widthText, precisionText, length = '', letter] = match;
    const width = amountOf(widthText);
    const precision = precisionText === undefined ? -1 : amountOf(precisionText);
    const conversion = conversionOf(letter, dialect);
    const argument = conversion ? claim(position, conversion.argumentBytes(length)) : -1;
    parts.push(format.slice(end, match.index));
    if (letter !== '') parts.push({ flags, width, precision, length, letter, argument, conversion });
  }
  parts.push(format.slice(end));
  return { parts, sizes };
}

const KEPT_FORMATS = { count: 512, characters: 256 };
const keptFormats = new Map<string, Format>();

function formatOf(text: string, dialect: Dialect): Format {
  if (dialect === 'integer' || text.length > KEPT_FORMATS.characters) return parse(text, dialect);
  let format = keptFormats.get(text);
  if (!format) {
    if (keptFormats.size === KEPT_FORMATS.count) keptFormats.clear();
    keptFormats.set(text, (format = parse(text, dialect)));
  }
  return format;
}

/** Texts, each with how often it is repeated. */
type Runs = [text: string, times: number][];

/** The field at its width. It is a plain text unless it is huge. */
function padded(field: Field, flags: string, width: number): string | Runs {
  const { prefix = '', leadingZeros = 0, body, trailingZeros = 0, suffix = '' } = field;
  const gap = Math.max(
    Math.abs(width) - prefix.length - leadingZeros - body.length - trailingZeros - suffix.length,
    0,
  );
  const after = width < 0 || flags.includes('-') ? gap : 0;
  const within = flags.includes('0') && !field.ignoresZeroFlag ? gap - after : 0;
  const [before, zeros] = [gap - after - within, leadingZeros + within];
  if (gap + leadingZeros + trailingZeros === 0) return prefix + body + suffix;
  if (gap + leadingZeros + trailingZeros < PIECE_BYTES) {
    return (
      ' '.repeat(before) +
      prefix +
      '0'.repeat(zeros) +
      body +
      '0'.repeat(trailingZeros) +
      suffix +
      ' '.repeat(after)
    );
  }
  return [
    [' ', before],
    [prefix, 1],
    ['0', zeros],
    [body, 1],
    ['0', trailingZeros],
    [suffix, 1],
    [' ', after],
  ];
}

function checkedCount(count: number): number {
  if (!(count <= 0x7fff_ffff)) throw new PosixError('EOVERFLOW');
  return count;
}

/** What `printf` prints, piece by piece, since a short format can ask for gigabytes. Most print just one piece. */
export function* formatPieces(
  memory: Memory,
  format: string,
  list: number,
  dialect: Dialect = 'standard',
): Generator<string> {
  const { parts, sizes } = formatOf(format, dialect);
  const addresses = argumentAddresses(list, sizes);
  const valueOf = (amount: Amount): number =>
    typeof amount === 'number' ? amount : memory.i32(addresses[amount.argument]);
  let piece = '';
  let printedSoFar = 0;
  const render = ({
    flags,
    width,
    precision,
    length,
    letter,
    argument,
    conversion,
  }: Directive): string | Runs => {
    // Newlib prints a letter that it does not know, and `%%` is one of those.
    const field = conversion
      ? conversion.field({
          flags,
          precision: valueOf(precision),
          length,
          letter,
          memory,
          address: addresses[argument],
          dialect,
          printedSoFar,
        })
      : { body: letter };
    return field ? padded(field, flags, valueOf(width)) : '';
  };
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    const text = typeof part === 'string' ? part : render(part);
    if (typeof text === 'string') {
      printedSoFar = checkedCount(printedSoFar + text.length);
      piece += text;
      if (piece.length < PIECE_BYTES) continue;
    }
    yield piece;
    piece = '';
    for (const [repeated, times] of typeof text === 'string' ? [] : text) {
      printedSoFar = checkedCount(printedSoFar + repeated.length * times);
      for (let left = times; left > 0; left -= PIECE_BYTES)
        yield repeated.repeat(Math.min(left, PIECE_BYTES));
    }
  }
  yield piece;
}
