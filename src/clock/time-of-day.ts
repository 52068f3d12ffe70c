/** RTEMS's `rtems_time_of_day`, without its ticks. Months and days count from 1. */
export interface TimeOfDay {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
}

/** A time since 1970. As one number of nanoseconds it would not be exact. */
export interface Timespec {
  readonly seconds: number;
  readonly nanoseconds: number;
}

export const SECONDS_PER_DAY = 86_400;

/** RTEMS's time of day begins here. */
export const FIRST_YEAR = 1988;

/** In the order of the C structure. */
export const TIME_OF_DAY_FIELDS = ['year', 'month', 'day', 'hour', 'minute', 'second'] as const;

export function timeOfDayAt(ms: number): TimeOfDay {
  const date = new Date(ms);
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
  };
}

/** Milliseconds since 1970, or undefined for a time that no calendar has, such as 30 February. */
export function millisecondsOf(time: TimeOfDay): number | undefined {
  const ms = Date.UTC(time.year, time.month - 1, time.day, time.hour, time.minute, time.second);
  const actual = timeOfDayAt(ms);
  return TIME_OF_DAY_FIELDS.every((field) => actual[field] === time[field]) ? ms : undefined;
}

/** `1988-01-01 00:00:00`. */
export function formatTimeOfDay({ year, month, day, hour, minute, second }: TimeOfDay): string {
  const join = (numbers: number[], separator: string): string =>
    numbers.map((number) => String(number).padStart(2, '0')).join(separator);
  return `${join([year, month, day], '-')} ${join([hour, minute, second], ':')}`;
}
