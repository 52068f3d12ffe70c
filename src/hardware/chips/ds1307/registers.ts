import { fromBcd } from '../../../base/bcd.js';

export const SECONDS = 0;
export const MINUTES = 1;
export const HOURS = 2;
export const DAY = 3;
export const DATE = 4;
export const MONTH = 5;
export const YEAR = 6;
export const CONTROL = 7;

export const CLOCK_HALT = 0x80;
export const TWELVE_HOUR = 0x40;
export const PM = 0x20;
/** In the month of the parts that have it. It turns over with the year 99. */
export const CENTURY_BIT = 0x80;

/** The chip takes every fourth year for a leap year, which the years from 2000 to 2099 bear out. */
export const CENTURY = 2000;

export function hoursOf(register: number): number {
  return register & TWELVE_HOUR
    ? (fromBcd(register & 0x1f) % 12) + (register & PM ? 12 : 0)
    : fromBcd(register);
}
