import { UserError } from '../../../../base/errors.js';
import { nearest } from '../../../../base/nearest.js';
import { parseBigInteger, parseReal } from '../../../../base/numbers.js';
import { excerpt } from '../frame-text.js';
import type { DbcSignal } from './database.js';

/** A whole value is a bigint, so that all 64 bits of a signal survive. */
export type PhysicalValue = number | bigint;

const SPECIAL_FLOATS = new Map([NaN, Infinity, -Infinity].map((value) => [String(value), value]));

function hasWholeScale({ type, factor, offset }: DbcSignal): boolean {
  return type !== 'float' && Number.isInteger(factor) && Number.isInteger(offset);
}

function decimalPlaces(value: number): number {
  const [digits, exponent] = value.toExponential().split('e');
  return Math.max(0, (digits.split('.')[1]?.length ?? 0) - Number(exponent));
}

function floatOf(pattern: bigint, bitCount: number): number {
  if (bitCount === 64) return new Float64Array(BigUint64Array.of(pattern).buffer)[0];
  const value = new Float32Array(Uint32Array.of(Number(pattern)).buffer)[0];
  // The fewest digits that mean this single-precision value: 0.1, not 0.10000000149011612.
  for (let digits = 1; digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}

function patternOf(value: number, bitCount: number): bigint {
  if (bitCount === 64) return new BigUint64Array(Float64Array.of(value).buffer)[0];
  return BigInt(new Uint32Array(Float32Array.of(value).buffer)[0]);
}

export function physicalValue(signal: DbcSignal, raw: bigint): PhysicalValue {
  const { factor, offset } = signal;
  if (hasWholeScale(signal)) return raw * BigInt(factor) + BigInt(offset);
  if (signal.type === 'float') {
    const value = floatOf(raw, signal.bitCount);
    return factor === 1 && offset === 0 ? value : Number((value * factor + offset).toPrecision(15));
  }
  // The exact result has no more decimals than the scale has, so any further ones are rounding noise.
  const places = Math.min(100, Math.max(decimalPlaces(factor), decimalPlaces(offset)));
  return Number(Number((Number(raw) * factor + offset).toFixed(places)).toPrecision(15));
}

export function labelOf(signal: DbcSignal, raw: bigint): string | undefined {
  if (signal.type !== 'float') return signal.labels?.get(raw);
  const value = floatOf(raw, signal.bitCount);
  return Number.isInteger(value) ? signal.labels?.get(BigInt(value)) : undefined;
}

/** The bits for a value that is not scaled, as in a value table or a start value. */
export function rawOfUnscaled(signal: DbcSignal, value: number | bigint): bigint {
  if (signal.type === 'float') return patternOf(Number(value), signal.bitCount);
  return typeof value === 'bigint' ? value : BigInt(Math.round(value));
}

function rawOfLabel(signal: DbcSignal, text: string): bigint {
  for (const [value, label] of signal.labels ?? []) if (label === text) return rawOfUnscaled(signal, value);
  const guess = nearest(text, signal.labels?.values() ?? []);
  const wanted = signal.labels?.size ? 'a number or a name from its value table' : 'a number';
  const hint = guess === undefined ? '' : `; did you mean ${excerpt(guess)}?`;
  throw new UserError(`${signal.name} takes ${wanted}, not ${excerpt(text)}${hint}`);
}

/** Gives nothing when the number is too large for any signal. */
function rawOfNumber(signal: DbcSignal, text: string, value: number): bigint | undefined {
  const whole = /^[+-]?0\d/.test(text) ? undefined : parseBigInteger(text);
  if (whole !== undefined && hasWholeScale(signal) && signal.factor === 1)
    return whole - BigInt(signal.offset);
  const unscaled = signal.factor === 0 ? 0 : (value - signal.offset) / signal.factor;
  const stored = signal.type === 'float' && signal.bitCount === 32 ? Math.fround(unscaled) : unscaled;
  return Number.isFinite(stored) ? rawOfUnscaled(signal, unscaled) : undefined;
}

/** The raw value for a physical value or a label, as the user typed it. */
export function parseSignalValue(signal: DbcSignal, text: string): bigint {
  const special = signal.type === 'float' ? SPECIAL_FLOATS.get(text) : undefined;
  if (special !== undefined) return patternOf(special, signal.bitCount);
  const value = parseReal(text) ?? Number(parseBigInteger(text));
  const raw = Number.isNaN(value) ? rawOfLabel(signal, text) : rawOfNumber(signal, text, value);
  const bits = BigInt(signal.bitCount);
  const [low, high] =
    signal.type === 'signed' ? [-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n] : [0n, 2n ** bits - 1n];
  if (raw !== undefined && raw >= low && raw <= high) return raw;
  if (signal.type === 'float') throw new UserError(`${signal.name}=${text} is too large for a float`);
  const ends = (signal.factor < 0 ? [high, low] : [low, high]).map((end) => physicalValue(signal, end));
  throw new UserError(`${signal.name}=${text} is out of range: its ${bits} bits hold ${ends.join(' to ')}`);
}
