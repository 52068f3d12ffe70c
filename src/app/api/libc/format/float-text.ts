/** A binary floating-point number, exactly: `mantissa` times two to the `exponent`. */
export interface ExactFloat {
  readonly negative: boolean;
  readonly special?: 'inf' | 'nan';
  readonly mantissa: bigint;
  readonly exponent: number;
}

/** A number's text in three parts, so that a huge precision makes no huge string. */
export interface FloatText {
  readonly digits: string;
  readonly zeros: number;
  readonly suffix: string;
}

const DEFAULT_PRECISION = 6;
const EXPONENT_BITS = { 64: 11n, 128: 15n } as const;

/** Takes apart the bits of a `double`, or of WebAssembly's `long double`. */
export function exactFloat(bits: bigint, width: 64 | 128): ExactFloat {
  const exponentBits = EXPONENT_BITS[width];
  const fractionBits = BigInt(width) - exponentBits - 1n;
  const fraction = bits & ((1n << fractionBits) - 1n);
  const largest = (1n << exponentBits) - 1n;
  const biased = (bits >> fractionBits) & largest;
  return {
    negative: bits >> BigInt(width - 1) !== 0n,
    special: biased !== largest ? undefined : fraction === 0n ? 'inf' : 'nan',
    mantissa: biased === 0n ? fraction : fraction | (1n << fractionBits),
    exponent: Number((biased || 1n) - (largest >> 1n) - fractionBits),
  };
}

/** Rounds to the nearest, and a tie to the even one. */
export function roundedQuotient(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  const excess = (dividend % divisor) * 2n - divisor;
  return excess > 0n || (excess === 0n && (quotient & 1n) === 1n) ? quotient + 1n : quotient;
}

export function bitLength(value: bigint): number {
  return value.toString(2).length;
}

/** The number times ten to that power, as a whole number. */
function scaled({ mantissa, exponent }: ExactFloat, power: number): string {
  const dividend = (mantissa * 10n ** BigInt(Math.max(power, 0))) << BigInt(Math.max(exponent, 0));
  const divisor = (10n ** BigInt(Math.max(-power, 0))) << BigInt(Math.max(-exponent, 0));
  return roundedQuotient(dividend, divisor).toString();
}

/** Past this many decimal places there are only zeros. */
function placesOf({ exponent }: ExactFloat): number {
  return Math.max(-exponent, 0);
}

function withPoint(whole: string, fraction: string, keepsPoint: boolean): string {
  return fraction !== '' || keepsPoint ? `${whole}.${fraction}` : whole;
}

function signed(exponent: number, leastDigits: number): string {
  return (exponent < 0 ? '-' : '+') + String(Math.abs(exponent)).padStart(leastDigits, '0');
}

function fixed(value: ExactFloat, precision: number, alternate: boolean): FloatText {
  const places = Math.min(precision, placesOf(value));
  const all = scaled(value, places).padStart(places + 1, '0');
  const point = all.length - places;
  const digits = withPoint(all.slice(0, point), all.slice(point), alternate || precision > 0);
  return { digits, zeros: precision - places, suffix: '' };
}

/** Up to `count` leading digits, rounded, and the power of ten of the first. */
function leadingDigits(value: ExactFloat, count: number): { all: string; power: number } {
  if (value.mantissa === 0n) return { all: '0', power: 0 };
  // The estimate is right or one too low, and rounding may add one more.
  for (let power = Math.floor((bitLength(value.mantissa) - 1 + value.exponent) * Math.log10(2)); ; power++) {
    const wanted = Math.min(count, power + 1 + placesOf(value));
    const all = scaled(value, wanted - 1 - power);
    if (all.length <= wanted) return { all, power };
  }
}

function exponential(value: ExactFloat, precision: number, alternate: boolean): FloatText {
  const { all, power } = leadingDigits(value, precision + 1);
  const digits = withPoint(all[0], all.slice(1), alternate || precision > 0);
  return { digits, zeros: precision + 1 - all.length, suffix: `e${signed(power, 2)}` };
}

function general(value: ExactFloat, precision: number, alternate: boolean): FloatText {
  const count = precision || 1;
  const { power } = leadingDigits(value, count);
  const isFixed = power >= -4 && power < count;
  const text = isFixed
    ? fixed(value, count - 1 - power, alternate)
    : exponential(value, count - 1, alternate);
  if (alternate || !text.digits.includes('.')) return text;
  let end = text.digits.length;
  while (text.digits[end - 1] === '0') end--;
  return { digits: text.digits.slice(0, end).replace(/\.$/, ''), zeros: 0, suffix: text.suffix };
}

/** As in Newlib, the first digit is 1 for a subnormal number too. */
function hexadecimal({ mantissa, exponent }: ExactFloat, precision: number, alternate: boolean): FloatText {
  const fractionBits = bitLength(mantissa) - 1;
  const places = Math.min(precision < 0 ? Infinity : precision, Math.ceil(fractionBits / 4));
  const all = roundedQuotient(mantissa << BigInt(4 * places), 1n << BigInt(fractionBits)).toString(16);
  const fraction = precision < 0 ? all.slice(1).replace(/0+$/, '') : all.slice(1);
  return {
    digits: withPoint(all[0], fraction, alternate || precision > 0),
    zeros: Math.max(precision - places, 0),
    suffix: `p${signed(mantissa === 0n ? 0 : exponent + fractionBits, 1)}`,
  };
}

/** JavaScript's own digits, where they are the same: it rounds a tie away from zero, and writes large numbers otherwise. */
export function quickFixed(magnitude: number, precision: number): string | undefined {
  const places = precision < 0 ? DEFAULT_PRECISION : precision;
  const isSafe =
    magnitude > 0 && magnitude < 1e21 && places <= 100 && (magnitude * 2 ** (places + 1)) % 2 !== 1;
  return isSafe ? magnitude.toFixed(places) : undefined;
}

const styles = { f: fixed, e: exponential, g: general, a: hexadecimal };

export type FloatStyle = keyof typeof styles;

/** A finite number without its sign, in lower case. A negative precision is none. */
export function floatText(
  value: ExactFloat,
  style: FloatStyle,
  precision: number,
  alternate: boolean,
): FloatText {
  return styles[style](value, precision < 0 && style !== 'a' ? DEFAULT_PRECISION : precision, alternate);
}
