import { PosixError } from '../../../../base/errno.js';
import type { Memory } from '../../../memory.js';
import { PIECE_BYTES, readText, readWideText, wideCharacter, writeInteger } from '../bytes.js';
import { argumentAddresses, readBits } from './arguments.js';
import { exactFloat, type FloatStyle, floatText } from './float-text.js';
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

interface Request extends Directive {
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

function integerField({ memory, address, length, letter, flags, precision }: Request): Field {
  const isSigned = 'diD'.includes(letter);
  const bytes = letter === 'p' ? 4 : integerBytes(length);
  const value = (isSigned ? BigInt.asIntN : BigInt.asUintN)(8 * bytes, readBits(memory, address, bytes));
  const base = BASES[letter] ?? 10;
  let body = value === 0n && precision === 0 ? '' : (value < 0n ? -value : value).toString(base);
  const alternate = flags.includes('#');
  if (alternate && base === 8 && body !== '0' && body.length >= precision) body = `0${body}`;
  const isMarked = letter === 'p' || (alternate && base === 16 && value !== 0n);
  return {
    prefix: isSigned ? signOf(value < 0n, flags) : !isMarked ? '' : letter === 'X' ? '0X' : '0x',
    leadingZeros: Math.max(precision - body.length, 0),
    body: letter === 'X' ? body.toUpperCase() : body,
    ignoresZeroFlag: precision >= 0,
  };
}

function floatField({ memory, address, length, letter, flags, precision }: Request): Field {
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
function parse(format: string, dialect: Dialect): { parts: (string | Directive)[]; sizes: number[] } {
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
    if (letter !== '') parts.push({ flags, width, precision, length, letter, argument });
  }
  parts.push(format.slice(end));
  return { parts, sizes };
}

/** Texts, each with how often it is repeated. */
type Run = [text: string, times: number];

function padded(field: Field, flags: string, width: number): Run[] {
  const { prefix = '', leadingZeros = 0, body, trailingZeros = 0, suffix = '' } = field;
  const gap = Math.max(
    Math.abs(width) - prefix.length - leadingZeros - body.length - trailingZeros - suffix.length,
    0,
  );
  const place =
    width < 0 || flags.includes('-')
      ? 'after'
      : flags.includes('0') && !field.ignoresZeroFlag
        ? 'within'
        : 'before';
  return [
    [' ', place === 'before' ? gap : 0],
    [prefix, 1],
    ['0', leadingZeros + (place === 'within' ? gap : 0)],
    [body, 1],
    ['0', trailingZeros],
    [suffix, 1],
    [' ', place === 'after' ? gap : 0],
  ];
}

const INT_MAX = 0x7fff_ffff;

/** What `printf` prints, piece by piece, since a short format can ask for gigabytes. Most print just one piece. */
export function* formatPieces(
  memory: Memory,
  format: string,
  list: number,
  dialect: Dialect = 'standard',
): Generator<string> {
  const { parts, sizes } = parse(format, dialect);
  const addresses = argumentAddresses(list, sizes);
  const valueOf = (amount: Amount): number =>
    typeof amount === 'number' ? amount : memory.i32(addresses[amount.argument]);
  let piece = '';
  let printedSoFar = 0;
  const runsOf = ({ flags, width, precision, length, letter, argument }: Directive): Run[] => {
    const conversion = conversionOf(letter, dialect);
    const address = addresses[argument];
    const request = {
      flags,
      width,
      precision: valueOf(precision),
      length,
      letter,
      argument,
      memory,
      address,
      dialect,
      printedSoFar,
    };
    // Newlib prints a letter that it does not know, and `%%` is one of those.
    const field = conversion ? conversion.field(request) : { body: letter };
    return field ? padded(field, flags, valueOf(width)) : [];
  };
  for (const part of parts) {
    for (const [text, times] of typeof part === 'string' ? [[part, 1] as Run] : runsOf(part)) {
      printedSoFar += text.length * times;
      if (!(printedSoFar <= INT_MAX)) throw new PosixError('EOVERFLOW');
      for (let left = times; left > 0; left -= PIECE_BYTES) {
        piece += times === 1 ? text : text.repeat(Math.min(left, PIECE_BYTES));
        if (piece.length < PIECE_BYTES) continue;
        yield piece;
        piece = '';
      }
    }
  }
  yield piece;
}
