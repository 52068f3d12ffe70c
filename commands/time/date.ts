import { ctime } from '../../src/base/format.js';
import { FIRST_YEAR } from '../../src/clock/time-of-day.js';
import type { Command } from '../../src/shell/command.js';
import { stockFailure } from '../stock.js';

/** The last year that `date` can set. */
const LAST_YEAR = 2399;

export function parseDate(text: string): Date | undefined {
  const fields = /^(\d{1,4})-(\d\d?)-(\d\d?) (\d\d?):(\d\d?):(\d\d?)$/.exec(text)?.slice(1).map(Number);
  if (!fields) return undefined;
  const [year, month, day, hour, minute, second] = fields;
  const valid =
    month >= 1 && month <= 12 && day >= 1 && day <= 31 && hour < 24 && minute < 60 && second <= 61;
  const date = new Date(Date.UTC(2000, 0, 1, hour, minute, second));
  date.setUTCFullYear(year, month - 1, day);
  return valid ? date : undefined;
}

export const date: Command = {
  name: 'date',
  topic: 'misc',
  summary: "print or set the target's time of day",
  usage: '[YYYY-MM-DD HH:MM:SS]',
  examples: ['date', 'date 2026-03-04 05:06:07'],
  stock: true,
  raw: true,
  run(shell, { words, calledAs }) {
    const { clock } = shell.target;
    if (words.length === 0) return shell.println(ctime(clock.timeOfDayMs));
    const wanted = words.length === 2 ? parseDate(words.join(' ')) : undefined;
    if (!wanted) throw stockFailure(`${calledAs}: Usage: [YYYY-MM-DD HH:MM:SS]`);
    const year = wanted.getUTCFullYear();
    if (year >= FIRST_YEAR && year <= LAST_YEAR) shell.kernel.timeOfDay.setMs(wanted.getTime());
    // RTEMS leaves the time as it was, and says nothing.
    else if (!shell.strict)
      throw stockFailure(`${calledAs}: ${year} is not between ${FIRST_YEAR} and ${LAST_YEAR}`);
  },
};
