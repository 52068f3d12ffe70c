import { fromBcd, toBcd } from '../../../../base/bcd.js';
import type { TimeOfDay } from '../../../../clock/time-of-day.js';

export type TimeFields = Record<'SEC' | 'MIN' | 'HOUR' | 'AMPM', number>;
export type DateFields = Record<'CENT' | 'YEAR' | 'MONTH' | 'DATE', number>;

type Time = Pick<TimeOfDay, 'hour' | 'minute' | 'second'>;

/** NaN for what is not a decimal number in the range. */
export function decimal(bcd: number, min: number, max: number): number {
  const value = fromBcd(bcd);
  return toBcd(value) === bcd && value >= min && value <= max ? value : NaN;
}

export function encodeTime({ hour, minute, second }: Time, twelveHour: boolean): TimeFields {
  return {
    SEC: toBcd(second),
    MIN: toBcd(minute),
    HOUR: toBcd(twelveHour ? hour % 12 || 12 : hour),
    AMPM: Number(twelveHour && hour >= 12),
  };
}

/** An invalid field gives NaN. */
export function decodeTime({ SEC, MIN, HOUR, AMPM }: TimeFields, twelveHour: boolean): Time {
  return {
    hour: twelveHour ? (decimal(HOUR, 1, 12) % 12) + 12 * AMPM : decimal(HOUR, 0, 23),
    minute: decimal(MIN, 0, 59),
    second: decimal(SEC, 0, 59),
  };
}

export function encodeDate({ year, month, day }: TimeOfDay): DateFields {
  return {
    CENT: toBcd(Math.floor(year / 100)),
    YEAR: toBcd(year % 100),
    MONTH: toBcd(month),
    DATE: toBcd(day),
  };
}

/** The chip knows the years from 1900 to 2099. */
export function decodeDate({ CENT, YEAR, MONTH, DATE }: DateFields): Omit<TimeOfDay, keyof Time> {
  return {
    year: 100 * decimal(CENT, 19, 20) + decimal(YEAR, 0, 99),
    month: decimal(MONTH, 1, 12),
    day: decimal(DATE, 1, 31),
  };
}
