import { NS_PER_MS, NS_PER_SECOND, NS_PER_US } from '../../clock/clock.js';

/** Largest first. */
const UNITS = new Map([
  ['h', 3600 * NS_PER_SECOND],
  ['min', 60 * NS_PER_SECOND],
  ['s', NS_PER_SECOND],
  ['ms', NS_PER_MS],
  ['us', NS_PER_US],
  ['ns', 1],
]);

const UNIT_SPELLINGS = new Map([
  ['hours', 'h'],
  ['minutes', 'min'],
  ['seconds', 's'],
  ['sec', 's'],
  ['milliseconds', 'ms'],
  ['millis', 'ms'],
  ['msec', 'ms'],
  ['microseconds', 'us'],
  ['µs', 'us'],
  ['μs', 'us'],
]);

export function nanosecondsPer(unit: string): number | undefined {
  return UNITS.get(UNIT_SPELLINGS.get(unit) ?? unit);
}

/** Reads `250us`, `1.5 ms` or `2s` as nanoseconds. A bare number counts `bareUnitNs`, if that is given. */
export function parseDuration(text: string, bareUnitNs?: number): number | undefined {
  const match = /^(\d+(?:\.\d*)?|\.\d+) ?(\p{L}*)$/u.exec(text);
  const unitNs = match?.[2] ? nanosecondsPer(match[2]) : bareUnitNs;
  const ns = match && unitNs ? Math.round(Number(match[1]) * unitNs) : NaN;
  return Number.isSafeInteger(ns) ? ns : undefined;
}

/** In the largest unit that gives a whole number. */
export function formatDuration(ns: number): string {
  const [unit, unitNs] = [...UNITS].find(([, size]) => ns >= size && ns % size === 0) ?? ['ns', 1];
  return `${ns / unitNs}${unit}`;
}
