import { SECONDS_PER_DAY } from '../../../../clock/time-of-day.js';

/** C's `struct tm`, without `tm_isdst`. */
export interface BrokenTime {
  tm_sec: number;
  tm_min: number;
  tm_hour: number;
  tm_mday: number;
  tm_mon: number;
  tm_year: number;
  tm_wday: number;
  tm_yday: number;
}

export type FullTime = BrokenTime & { tm_isdst: number };

export const FIRST_TM_YEAR = 1900;
export const MONTHS =
  'January February March April May June July August September October November December'.split(' ');
export const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

// The calendar repeats every 400 years, so `Date`, with its narrower range, need only see one cycle.
const CYCLE_YEARS = 400;
const CYCLE_DAYS = 146_097;
const MS_PER_DAY = 1000 * SECONDS_PER_DAY;

export function modulo(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}

/** Days since 1970. Months count from 0, and a month or a day out of range carries. */
export function dayNumber(year: number, month: number, day: number): number {
  const wholeYear = year + Math.floor(month / 12);
  const cycles = Math.floor((wholeYear - 2000) / CYCLE_YEARS);
  return (
    Date.UTC(wholeYear - cycles * CYCLE_YEARS, modulo(month, 12)) / MS_PER_DAY + cycles * CYCLE_DAYS + day - 1
  );
}

export function weekdayOf(day: number): number {
  return modulo(day + 4, 7);
}

export function secondsOf(time: BrokenTime): number {
  const day = dayNumber(time.tm_year + FIRST_TM_YEAR, time.tm_mon, time.tm_mday);
  return day * SECONDS_PER_DAY + time.tm_hour * 3600 + time.tm_min * 60 + time.tm_sec;
}

export function brokenTimeAt(seconds: number): BrokenTime {
  const day = Math.floor(seconds / SECONDS_PER_DAY);
  const date = new Date(modulo(seconds, CYCLE_DAYS * SECONDS_PER_DAY) * 1000);
  const year = date.getUTCFullYear() + Math.floor(day / CYCLE_DAYS) * CYCLE_YEARS;
  return {
    tm_sec: date.getUTCSeconds(),
    tm_min: date.getUTCMinutes(),
    tm_hour: date.getUTCHours(),
    tm_mday: date.getUTCDate(),
    tm_mon: date.getUTCMonth(),
    tm_year: year - FIRST_TM_YEAR,
    tm_wday: date.getUTCDay(),
    tm_yday: day - dayNumber(year, 0, 1),
  };
}
