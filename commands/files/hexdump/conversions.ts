/** A `%` conversion of a hexdump format, taken apart. */
export interface Conversion {
  readonly flags: string;
  readonly width: number;
  readonly precision?: number;
  /** `x`, `_p`, `_ax` and so on. */
  readonly letters: string;
  /** How much input it takes. */
  readonly bytes: number;
}

const C_ESCAPES = new Map(
  Array.from('\0\x07\b\f\n\r\t\v', (character, index) => [character, '0abfnrtv'[index]]),
);

const CONTROL_NAMES =
  'nul soh stx etx eot enq ack bel bs ht lf vt ff cr so si dle dc1 dc2 dc3 dc4 nak syn etb can em sub esc fs gs rs us';

const radixes: Record<string, number> = { d: 10, i: 10, u: 10, o: 8, x: 16, X: 16 };

function pad({ flags, width }: Conversion, text: string): string {
  return flags.includes('-') ? text.padEnd(width) : text.padStart(width);
}

function padNumber(conversion: Conversion, prefix: string, digits: string, mayUseZeros: boolean): string {
  const { flags, width } = conversion;
  const zeros = mayUseZeros && flags.includes('0') && !flags.includes('-');
  return zeros ? prefix + digits.padStart(width - prefix.length, '0') : pad(conversion, prefix + digits);
}

function signOf({ flags }: Conversion, negative: boolean): string {
  return negative ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
}

function formatInteger(conversion: Conversion, letter: string, value: number | bigint): string {
  const { flags, precision } = conversion;
  const digits = (value < 0 ? -value : value).toString(radixes[letter]).padStart(precision ?? 0, '0');
  let prefix = letter === 'd' || letter === 'i' ? signOf(conversion, value < 0) : '';
  if (flags.includes('#') && value > 0 && radixes[letter] === 16) prefix = '0x';
  if (flags.includes('#') && letter === 'o' && digits[0] !== '0') prefix = '0';
  const text = padNumber(conversion, prefix, digits, precision === undefined);
  return letter === 'X' ? text.toUpperCase() : text;
}

function finiteText(letter: string, value: number, precision: number): string {
  const exponential = (digits: number): string => value.toExponential(digits).replace(/(?<=e.)\d$/, '0$&');
  const fixed = (digits: number): string =>
    value < 1e21 ? value.toFixed(digits) : `${BigInt(value)}${(0).toFixed(digits).slice(1)}`;
  if (letter === 'e') return exponential(precision);
  if (letter === 'f') return fixed(precision);
  const decimals = Math.max(precision, 1) - 1;
  const exponent = Number(value.toExponential(decimals).split('e')[1]);
  const text = exponent < -4 || exponent > decimals ? exponential(decimals) : fixed(decimals - exponent);
  return text.includes('.') ? text.replace(/\.?0*(e.*)?$/, '$1') : text;
}

/** JavaScript gives no more digits than this after the point. */
const MAX_DECIMALS = 90;

function formatReal(conversion: Conversion, value: number): string {
  const { letters, precision = 6 } = conversion;
  const letter = letters.toLowerCase();
  const finite = Number.isFinite(value);
  const special = Number.isNaN(value) ? 'nan' : 'inf';
  const digits = finite ? finiteText(letter, Math.abs(value), Math.min(precision, MAX_DECIMALS)) : special;
  const text = padNumber(conversion, signOf(conversion, value < 0 || Object.is(value, -0)), digits, finite);
  return letter === letters ? text : text.toUpperCase();
}

function characterText(letters: string, byte: number): string {
  const character = String.fromCharCode(byte);
  if (letters === 'c' || (byte >= 0x20 && byte < 0x7f)) return character;
  if (letters === '_p') return '.';
  if (letters === '_u') return byte === 0x7f ? 'del' : (CONTROL_NAMES.split(' ')[byte] ?? byte.toString(16));
  return C_ESCAPES.has(character) ? `\\${C_ESCAPES.get(character)}` : byte.toString(8).padStart(3, '0');
}

function readInteger(block: Buffer, offset: number, bytes: number, signed: boolean): number | bigint {
  if (bytes === 8) return signed ? block.readBigInt64LE(offset) : block.readBigUInt64LE(offset);
  return signed ? block.readIntLE(offset, bytes) : block.readUIntLE(offset, bytes);
}

export function formatAddress(conversion: Conversion, address: number): string {
  return formatInteger(conversion, conversion.letters[2], address);
}

/** The text, one character to a byte, for the value at `offset`. All the boards are little-endian. */
export function formatValue(conversion: Conversion, block: Buffer, offset: number): string {
  const { letters, bytes, precision } = conversion;
  if (letters in radixes) {
    return formatInteger(conversion, letters, readInteger(block, offset, bytes, 'di'.includes(letters)));
  }
  if ('eEfgG'.includes(letters)) {
    return formatReal(conversion, bytes === 4 ? block.readFloatLE(offset) : block.readDoubleLE(offset));
  }
  if (letters !== 's') return pad(conversion, characterText(letters, block[offset]));
  const [text] = block.toString('latin1', offset, offset + bytes).split('\0');
  return pad(conversion, text.slice(0, precision));
}
