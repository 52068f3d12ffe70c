import { UserError } from '../../../../base/errors.js';
import { NS_PER_SECOND } from '../../../../clock/clock.js';
import type { CanFrame } from '../frame.js';
import { excerpt } from '../frame-text.js';

/** Whole seconds are kept apart, because one number cannot hold a date to the nanosecond. */
export interface LogTime {
  readonly seconds: number;
  readonly nanoseconds: number;
}

export const TIME_ZERO: LogTime = { seconds: 0, nanoseconds: 0 };

export interface LogEntry {
  readonly frame: CanFrame;
  readonly channel: string;
  /** candump's screen form may have none. */
  readonly time?: LogTime;
}

/** What the last digit of a fraction is worth, by the number of digits. */
const NS_PER_DIGIT = [1e9, 1e8, 1e7, 1e6, 1e5, 1e4, 1000, 100, 10, 1];

/** Reads `12.5`, or `12,5` from a tool that follows its locale. */
export function parseLogTime(text: string): LogTime {
  const match = /^(\d{1,10})(?:[.,](\d{0,9})\d*)?$/.exec(text);
  if (!match) throw new UserError(`time ${excerpt(text)} is not a number of seconds`);
  const [, seconds, fraction = ''] = match;
  return { seconds: Number(seconds), nanoseconds: Number(fraction) * NS_PER_DIGIT[fraction.length] };
}

export function addTimes(a: LogTime, b: LogTime): LogTime {
  return { seconds: a.seconds + b.seconds, nanoseconds: a.nanoseconds + b.nanoseconds };
}

export function elapsedNs(from: LogTime, to: LogTime): number {
  return (to.seconds - from.seconds) * NS_PER_SECOND + (to.nanoseconds - from.nanoseconds);
}
