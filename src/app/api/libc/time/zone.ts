import { SECONDS_PER_DAY } from '../../../../clock/time-of-day.js';
import {
  brokenTimeAt,
  dayNumber,
  FIRST_TM_YEAR,
  type FullTime,
  modulo,
  secondsOf,
  weekdayOf,
} from './calendar.js';

export interface ZonePeriod {
  readonly name: string;
  /** What to add to local time to get UTC. */
  readonly secondsWest: number;
}

const NAME = String.raw`([A-Za-z]{3,10}|<[-+\w]{3,10}>)`;
const OFFSET = String.raw`([-+]?\d{1,3}(?::\d{1,2}){0,2})`;
const RULE = String.raw`,(J?\d{1,3}|M\d{1,2}\.[1-5]\.[0-6])(?:/${OFFSET})?`;
const TZ = new RegExp(`^:?${NAME}${OFFSET}(?:${NAME}${OFFSET}?(?:${RULE}${RULE})?)?`);

function offsetSeconds(text: string): number {
  const [hours, minutes = 0, seconds = 0] = text.split(':').map((part) => Math.abs(Number(part)));
  return (text.startsWith('-') ? -1 : 1) * (hours * 3600 + minutes * 60 + seconds);
}

/** The day that `Mmonth.week.weekday`, `Jday` or `day` names in a year. */
function dayOfRule(rule: string, year: number): number {
  if (rule.startsWith('M')) {
    const [month, week, weekday] = rule.slice(1).split('.').map(Number);
    const first = dayNumber(year, month - 1, 1);
    const day = first + modulo(weekday - weekdayOf(first), 7) + 7 * (week - 1);
    return day < dayNumber(year, month, 1) ? day : day - 7;
  }
  if (!rule.startsWith('J')) return dayNumber(year, 0, Number(rule) + 1);
  const [day, daysBeforeMarch] = [Number(rule.slice(1)), 59];
  return day <= daysBeforeMarch ? dayNumber(year, 0, day) : dayNumber(year, 2, day - daysBeforeMarch);
}

/** The time zone that a value of `TZ` describes, such as `CET-1CEST,M3.5.0,M10.5.0/3`. There is no zone database. */
export class Zone {
  readonly standard: ZonePeriod;
  readonly summer: ZonePeriod | undefined;
  private readonly changes: readonly { rule: string; utcSeconds: number }[];

  constructor(readonly text: string | undefined) {
    const match = TZ.exec(text ?? 'GMT0') ?? [];
    const [, name = '', offset = '0', summerName, summerOffset] = match;
    const [start = 'M3.2.0', startTime = '2', end = 'M11.1.0', endTime = '2'] = match.slice(5);
    const period = (quoted: string, secondsWest: number): ZonePeriod => ({
      name: quoted.replace(/[<>]/g, ''),
      secondsWest,
    });
    this.standard = period(name, offsetSeconds(offset));
    const summerWest = summerOffset ? offsetSeconds(summerOffset) : this.standard.secondsWest - 3600;
    this.summer = summerName ? period(summerName, summerWest) : undefined;
    this.changes = [
      { rule: start, utcSeconds: offsetSeconds(startTime) + this.standard.secondsWest },
      { rule: end, utcSeconds: offsetSeconds(endTime) + summerWest },
    ];
  }

  period(isSummer: boolean): ZonePeriod {
    return (isSummer && this.summer) || this.standard;
  }

  localTimeAt(seconds: number): FullTime {
    const isSummer = this.isSummerAt(seconds);
    return { ...brokenTimeAt(seconds - this.period(isSummer).secondsWest), tm_isdst: Number(isSummer) };
  }

  /** With a negative `tm_isdst`, an hour that the clocks skip or repeat counts as standard time. */
  secondsOf(time: FullTime): number {
    const as = (isSummer: boolean): number => secondsOf(time) + this.period(isSummer).secondsWest;
    return as(
      time.tm_isdst < 0 ? this.isSummerAt(as(true)) && this.isSummerAt(as(false)) : time.tm_isdst > 0,
    );
  }

  private isSummerAt(seconds: number): boolean {
    if (!this.summer) return false;
    const year = brokenTimeAt(seconds).tm_year + FIRST_TM_YEAR;
    const [start, end] = this.changes.map(
      ({ rule, utcSeconds }) => dayOfRule(rule, year) * SECONDS_PER_DAY + utcSeconds,
    );
    return start < end ? seconds >= start && seconds < end : seconds >= start || seconds < end;
  }
}
