import { VerbatimError } from '../../../src/base/errors.js';
import { type Conversion, formatAddress, formatValue } from './conversions.js';

/** The most that formats may read, and print, for one block. */
const MAX_BLOCK_BYTES = 64 * 1024;
const MAX_BLOCK_CHARACTERS = 1024 * 1024;

/** More than any conversion prints beyond its width and precision: a double has up to 309 digits. */
const LONGEST_REAL = 320;
const LONGEST_INTEGER = 24;

const ESCAPES: Record<string, string> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  0: '\0',
};

/** The sizes that each conversion can take. The first is its default. */
const sizeRules = [
  { letters: /^(c|_[cpu])$/, sizes: [1] },
  { letters: /^[diouxX]$/, sizes: [4, 1, 2, 8] },
  { letters: /^[eEfgG]$/, sizes: [8, 4] },
];

type Piece = string | Conversion;

/** `COUNT/BYTES "TEXT"`. */
interface Unit {
  count?: number;
  readonly pieces: readonly Piece[];
}

function isAddress({ letters }: Conversion): boolean {
  return /^_a/i.test(letters);
}

function sizeOf(letters: string, declared: number, precision: number | undefined): number {
  if (/^_[aA][dox]$/.test(letters)) return 0;
  if (letters === 's') {
    if (!declared && precision === undefined)
      throw new VerbatimError('%s: requires a precision or a byte count');
    return declared || Number(precision);
  }
  const sizes = sizeRules.find((rule) => rule.letters.test(letters))?.sizes;
  if (!sizes) throw new VerbatimError(`%${letters}: bad conversion character`);
  if (declared && !sizes.includes(declared)) throw new VerbatimError(`${letters}: bad byte count`);
  return declared || sizes[0];
}

function parsePieces(written: string, declaredBytes: number): Piece[] {
  const text = written.replace(/\\([^])/g, (_, letter: string) => ESCAPES[letter] ?? letter);
  const parts = text.matchAll(/([^%]+)|%([-+ #0]*)(\d*)(?:\.(\d*))?(_[aA].?|_.?|.?)/gs);
  const pieces = Array.from(parts, ([, literal, flags, width, digits, letters]): Piece => {
    if (literal !== undefined) return literal;
    const precision = digits === undefined ? undefined : Number(digits);
    return {
      flags,
      width: Number(width),
      precision,
      letters,
      bytes: sizeOf(letters, declaredBytes, precision),
    };
  });
  if (declaredBytes && pieces.filter((piece) => typeof piece !== 'string' && !isAddress(piece)).length > 1) {
    throw new VerbatimError('byte count with multiple conversion characters');
  }
  return pieces;
}

function parseFormat(format: string): Unit[] {
  const text = Buffer.from(format).toString('latin1').trim();
  const unit = /(?:(\d+)\s*)?(?:\/\s*(?:(\d+)\s*)?)?"([^"]*)"\s*/y;
  const units: Unit[] = [];
  while (unit.lastIndex < text.length) {
    const [, count, bytes = '0', written] = unit.exec(text) ?? [];
    if (written === undefined) throw new VerbatimError(`"${format}": bad format`);
    units.push({
      count: count === undefined ? undefined : Number(count),
      pieces: parsePieces(written, Number(bytes)),
    });
  }
  return units;
}

function total(units: readonly Unit[], measure: (piece: Piece) => number): number {
  return units.reduce(
    (sum, { count = 1, pieces }) => sum + count * pieces.reduce((inner, piece) => inner + measure(piece), 0),
    0,
  );
}

function bytesOf(piece: Piece): number {
  return typeof piece === 'string' ? 0 : piece.bytes;
}

function longestText(piece: Piece): number {
  if (typeof piece === 'string') return piece.length;
  const { width, precision = 0, bytes, letters } = piece;
  return width + precision + bytes + (letters === 'f' ? LONGEST_REAL : LONGEST_INTEGER);
}

function marksEnd({ pieces }: Unit): boolean {
  return pieces.some((piece) => typeof piece !== 'string' && piece.letters.startsWith('_A'));
}

/** A unit's pieces in the order they print. A unit that repeats drops its very last space. */
function unroll({ count = 1, pieces }: Unit): Piece[] {
  const all = pieces.length === 0 ? [] : Array.from({ length: count }, () => pieces).flat();
  const last = all.at(-1);
  if (count > 1 && typeof last === 'string') all[all.length - 1] = last.replace(/[ \t-\r]$/, '');
  return all;
}

/** The formats of one `hexdump`. Each shows the same block of input. */
export class Layout {
  readonly blockBytes: number;
  private readonly rows: readonly Piece[][];
  /** What the `%_A` unit prints after all the input. */
  private readonly ending: readonly Piece[];

  constructor(formats: readonly string[]) {
    const parsed = formats.map(parseFormat);
    this.blockBytes = parsed.reduce((most, units) => Math.max(most, total(units, bytesOf)), 0);
    for (const units of parsed) {
      // A last unit with no count of its own repeats until the block is used up.
      const last = units.at(-1);
      const lastBytes = total(units.slice(-1), bytesOf);
      if (!last || last.count !== undefined || lastBytes === 0) continue;
      last.count = 1 + Math.floor((this.blockBytes - total(units, bytesOf)) / lastBytes);
    }
    if (!(this.blockBytes <= MAX_BLOCK_BYTES && total(parsed.flat(), longestText) <= MAX_BLOCK_CHARACTERS)) {
      throw new VerbatimError('the format is too large');
    }
    this.ending = parsed.flat().findLast(marksEnd)?.pieces ?? [];
    this.rows = parsed.map((units) => {
      const end = units.findIndex(marksEnd);
      return (end < 0 ? units : units.slice(0, end)).flatMap(unroll);
    });
  }

  /** `block` is full size, with zeros after the `length` bytes that are input. */
  show(block: Buffer, length: number, address: number): string {
    let text = '';
    for (const row of this.rows) {
      let offset = 0;
      for (const piece of row) {
        if (typeof piece === 'string') text += piece;
        else if (offset >= length && length < block.length) text += ' '.repeat(piece.width);
        else
          text +=
            piece.bytes === 0 && isAddress(piece)
              ? formatAddress(piece, address + offset)
              : formatValue(piece, block, offset);
        offset += bytesOf(piece);
      }
    }
    return text;
  }

  showEnd(address: number): string {
    return this.ending
      .map((piece) =>
        typeof piece === 'string' ? piece : isAddress(piece) ? formatAddress(piece, address) : '',
      )
      .join('');
  }
}
