import {
  brokenTimeAt,
  dayNumber,
  FIRST_TM_YEAR,
  type FullTime,
  modulo,
  MONTHS,
  WEEKDAYS,
  weekdayOf,
} from './calendar.js';
import { SECONDS_PER_DAY } from '../../../../clock/time-of-day.js';
import type { Zone } from './zone.js';

/** The conversions that stand for others, in the C locale. */
const SHORTHANDS: Record<string, string | undefined> = {
  c: '%a %b %e %H:%M:%S %Y',
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  h: '%b',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  T: '%H:%M:%S',
  x: '%m/%d/%y',
  X: '%H:%M:%S',
};

/** A conversion with its width and letter, or one character of text. */
const PART = /%[0+]?(\d{0,3})[EO]?(.)|./gs;

const pad = (value: number, width = 2, filler = '0'): string => String(value).padStart(width, filler);
const yearOf = (time: FullTime): number => time.tm_year + FIRST_TM_YEAR;
const hourOnDial = (time: FullTime): number => time.tm_hour % 12 || 12;
const daysSinceMonday = (time: FullTime): number => modulo(time.tm_wday - 1, 7);

/** An ISO week belongs to the year that its Thursday is in. */
function isoWeek(time: FullTime): { year: number; week: number } {
  const thursday = brokenTimeAt(
    dayNumber(yearOf(time), 0, time.tm_yday - daysSinceMonday(time) + 4) * SECONDS_PER_DAY,
  );
  return { year: thursday.tm_year + FIRST_TM_YEAR, week: Math.floor(thursday.tm_yday / 7) + 1 };
}

function offsetText(secondsWest: number): string {
  const minutes = Math.floor(Math.abs(secondsWest) / 60);
  return (secondsWest > 0 ? '-' : '+') + pad(Math.floor(minutes / 60)) + pad(minutes % 60);
}

const writers: Record<string, ((time: FullTime, zone: Zone, width: number) => string) | undefined> = {
  a: (time) => WEEKDAYS[time.tm_wday]?.slice(0, 3) ?? '?',
  A: (time) => WEEKDAYS[time.tm_wday] ?? '?',
  b: (time) => MONTHS[time.tm_mon]?.slice(0, 3) ?? '?',
  B: (time) => MONTHS[time.tm_mon] ?? '?',
  C: (time, _zone, width) => pad(Math.trunc(yearOf(time) / 100), width || 2),
  d: (time) => pad(time.tm_mday),
  e: (time) => pad(time.tm_mday, 2, ' '),
  g: (time) => pad(modulo(isoWeek(time).year, 100)),
  G: (time, _zone, width) => pad(isoWeek(time).year, width),
  H: (time) => pad(time.tm_hour),
  I: (time) => pad(hourOnDial(time)),
  j: (time) => pad(time.tm_yday + 1, 3),
  k: (time) => pad(time.tm_hour, 2, ' '),
  l: (time) => pad(hourOnDial(time), 2, ' '),
  m: (time) => pad(time.tm_mon + 1),
  M: (time) => pad(time.tm_min),
  n: () => '\n',
  p: (time) => (time.tm_hour < 12 ? 'AM' : 'PM'),
  P: (time) => (time.tm_hour < 12 ? 'am' : 'pm'),
  s: (time, zone) => String(zone.secondsOf(time)),
  S: (time) => pad(time.tm_sec),
  t: () => '\t',
  u: (time) => String(time.tm_wday || 7),
  U: (time) => pad(Math.floor((time.tm_yday + 7 - time.tm_wday) / 7)),
  V: (time) => pad(isoWeek(time).week),
  w: (time) => String(time.tm_wday),
  W: (time) => pad(Math.floor((time.tm_yday + 7 - daysSinceMonday(time)) / 7)),
  y: (time) => pad(modulo(yearOf(time), 100)),
  Y: (time, _zone, width) => pad(yearOf(time), width),
  z: (time, zone) => (time.tm_isdst < 0 ? '' : offsetText(zone.period(time.tm_isdst > 0).secondsWest)),
  Z: (time, zone) => (time.tm_isdst < 0 ? '' : zone.period(time.tm_isdst > 0).name),
  '%': () => '%',
};

/** What `strftime` writes, if that is shorter than `size`. As in Newlib, a conversion that it does not know makes it give up. */
export function formatTime(format: string, time: FullTime, zone: Zone, size: number): string | undefined {
  let text = '';
  for (const [part, width, letter] of format.matchAll(PART)) {
    const shorthand = SHORTHANDS[letter];
    const piece =
      letter === undefined
        ? part
        : shorthand
          ? formatTime(shorthand, time, zone, size)
          : writers[letter]?.(time, zone, Number(width));
    if (piece === undefined || (text += piece).length >= size) return undefined;
  }
  return size > 0 ? text : undefined;
}

type Reader = [pattern: RegExp, store: (time: FullTime, text: string) => unknown];

const TWO_DIGITS = /\s*\d{1,2}/y;

function numberInto(field: keyof FullTime, offset = 0, pattern = TWO_DIGITS): Reader {
  return [pattern, (time, text) => (time[field] = Number(text) + offset)];
}

function nameInto(field: keyof FullTime, names: string[]): Reader {
  const short = names.map((name) => name.slice(0, 3).toLowerCase());
  const pattern = new RegExp([...names, ...short].join('|'), 'iy');
  return [pattern, (time, text) => (time[field] = short.indexOf(text.slice(0, 3).toLowerCase()))];
}

const readers: Record<string, Reader> = {
  aA: nameInto('tm_wday', WEEKDAYS),
  bB: nameInto('tm_mon', MONTHS),
  C: [TWO_DIGITS, (time, text) => (time.tm_year = Number(text) * 100 - FIRST_TM_YEAR + (time.tm_year % 100))],
  de: numberInto('tm_mday'),
  Hk: numberInto('tm_hour'),
  Il: [TWO_DIGITS, (time, text) => (time.tm_hour = Number(text) % 12)],
  j: numberInto('tm_yday', -1, /\s*\d{1,3}/y),
  m: numberInto('tm_mon', -1),
  M: numberInto('tm_min'),
  nt: [/\s*/y, () => {}],
  p: [/[AP]M/iy, (time, text) => (time.tm_hour = (time.tm_hour % 12) + (/p/i.test(text) ? 12 : 0))],
  S: numberInto('tm_sec'),
  uw: [/\d/y, (time, text) => (time.tm_wday = Number(text) % 7)],
  UVW: [TWO_DIGITS, () => {}],
  y: [TWO_DIGITS, (time, text) => (time.tm_year = Number(text) + (Number(text) < 69 ? 100 : 0))],
  Y: numberInto('tm_year', -FIRST_TM_YEAR, /\s*\d{1,4}/y),
  '%': [/%/y, () => {}],
};

/** What `strptime` reads into `time`. Returns how many characters that took, or nothing if they do not fit. */
export function parseTime(text: string, format: string, time: FullTime): number | undefined {
  let at = 0;
  let seen = '';
  const expanded = format.replace(PART, (part, _width, letter: string) => SHORTHANDS[letter] ?? part);
  for (const [part, , conversion] of expanded.matchAll(PART)) {
    const letter = conversion ?? (/\s/.test(part) ? 'n' : undefined);
    if (letter === undefined) {
      if (text[at++] !== part) return undefined;
      continue;
    }
    const reader = Object.entries(readers).find(([letters]) => letters.includes(letter))?.[1];
    if (!reader) return undefined;
    const [pattern, store] = reader;
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (!match) return undefined;
    store(time, match[0]);
    at = pattern.lastIndex;
    seen += letter;
  }
  if ([/[yY]/, /[mbB]/, /[de]/].every((letters) => letters.test(seen))) {
    const day = dayNumber(yearOf(time), time.tm_mon, time.tm_mday);
    Object.assign(time, { tm_wday: weekdayOf(day), tm_yday: day - dayNumber(yearOf(time), 0, 1) });
  }
  return at;
}
