// `float`, `double`, and the `long double` of 128 bits, which is shown with a double's precision.
import { littleEndian, toLittleEndian } from '../dwarf/cursor.js';

const QUAD = { bytes: 16, fractionBits: 112n, bias: 16_383, infinite: 0x7fff } as const;
const DOUBLE = { fractionBits: 52n, bias: 1023, infinite: 0x7ff } as const;
const FLOAT_DIGITS = 9;

function readQuad(bits: bigint): number {
  const sign = bits >> 127n ? -1 : 1;
  const exponent = Number(bits >> QUAD.fractionBits) & QUAD.infinite;
  const fraction = Number(BigInt.asUintN(Number(QUAD.fractionBits), bits)) / 2 ** Number(QUAD.fractionBits);
  if (exponent === QUAD.infinite) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (1 + fraction) * 2 ** (exponent - QUAD.bias);
}

function widen(bits: bigint): bigint {
  const exponent = Number(bits >> DOUBLE.fractionBits) & DOUBLE.infinite;
  const sign = (bits >> 63n) << 127n;
  if (exponent === 0) return sign;
  const wide = exponent === DOUBLE.infinite ? QUAD.infinite : exponent - DOUBLE.bias + QUAD.bias;
  const fraction =
    BigInt.asUintN(Number(DOUBLE.fractionBits), bits) << (QUAD.fractionBits - DOUBLE.fractionBits);
  return sign | (BigInt(wide) << QUAD.fractionBits) | fraction;
}

export function readFloat(bytes: Uint8Array): number {
  const buffer = Buffer.from(bytes);
  if (bytes.length === 4) return buffer.readFloatLE();
  if (bytes.length === 8) return buffer.readDoubleLE();
  return bytes.length === QUAD.bytes ? readQuad(littleEndian(bytes)) : NaN;
}

export function floatBytes(value: number, count: number): Uint8Array {
  if (count === 4) return new Uint8Array(Float32Array.of(value).buffer);
  const bits = littleEndian(new Uint8Array(Float64Array.of(value).buffer));
  return toLittleEndian(count === QUAD.bytes ? widen(bits) : bits, count);
}

/** With the fewest digits that give the same number again. */
export function formatFloat(bytes: Uint8Array): string {
  const value = readFloat(bytes);
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : value < 0 ? '-inf' : 'inf';
  if (Object.is(value, -0)) return '-0';
  for (let digits = 1; bytes.length === 4 && digits <= FLOAT_DIGITS; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return String(rounded);
  }
  return String(value);
}
