import { UserError } from '../../src/base/errors.js';
import type { Job } from '../../src/base/job.js';
import { NS_PER_MS } from '../../src/clock/clock.js';
import {
  FIRST_YEAR,
  formatTimeOfDay,
  millisecondsOf,
  SECONDS_PER_DAY,
  type TimeOfDay,
  timeOfDayAt,
} from '../../src/clock/time-of-day.js';
import { encodeTimeOfDay, RTC_PATH, RtcDevice } from '../../src/drivers/rtc-device.js';
import { RtcDriver } from '../../src/drivers/samv71/rtc.js';
import { integerArgument } from '../../src/shell/arguments.js';
import type { Action, Command } from '../../src/shell/command.js';
import { describeAction } from '../../src/shell/help.js';
import { STOCK_FAILURE } from '../../src/shell/invoke.js';
import type { Shell } from '../../src/shell/shell.js';
import { soleModel } from '../board/models.js';
import { perror } from '../buses/stock.js';
import { stockFailure } from '../stock.js';

/** The last that `rtems_clock_set` takes. */
const LAST_YEAR = 4095;

/** Each operand with the digits that RTEMS scans for. It ignores what follows them. */
const OPERANDS = [
  ['YYYY-MM-DD', /^(\d{1,4})-(\d\d?)-(\d\d?)/],
  ['HH:MM:SS', /^(\d{1,4}):(\d\d?):(\d\d?)/],
  ['TICKS', /^(\d{1,5})/],
] as const;

const driverOf = (shell: Shell): RtcDriver =>
  soleModel(shell.board, RtcDriver, 'RTC with an alarm', 'samv71');

function readTime(words: readonly string[]): { time: TimeOfDay; ticks: number } {
  const [year, month, day, hour = 0, minute = 0, second = 0, ticks = 0] = words.flatMap((word, index) => {
    const [name, pattern] = OPERANDS[index];
    const match = pattern.exec(word);
    if (!match) throw stockFailure(`error: unexpected ${name} input: ${word}`);
    return match.slice(1).map(Number);
  });
  return { time: { year, month, day, hour, minute, second }, ticks };
}

function* writeChip(shell: Shell, time: TimeOfDay): Job {
  let step = 'open';
  try {
    const device = shell.files.deviceAt(RTC_PATH);
    step = 'write to';
    yield* device?.write?.(0, encodeTimeOfDay(time)) ?? [];
  } catch (error) {
    throw stockFailure(perror(`error: ${step} ${RTC_PATH}`, error));
  }
}

const chip: Action = {
  name: 'chip',
  summary: `print the time that the clock chip behind ${RTC_PATH} has`,
  *run(shell) {
    const device = shell.files.deviceAt(RTC_PATH);
    if (!(device instanceof RtcDevice)) throw new UserError(`${RTC_PATH} is not a clock`);
    shell.value(formatTimeOfDay(yield* device.getTime()));
  },
};

function setAlarm(driver: RtcDriver, word: string): void {
  if (word === 'off') return driver.setAlarm(undefined);
  if (word.startsWith('+')) {
    return driver.setAlarmIn(integerArgument('SECONDS', word.slice(1), { min: 1, max: SECONDS_PER_DAY - 1 }));
  }
  const [hour, minute, second] = /^(\d\d?):(\d\d):(\d\d)$/.exec(word)?.slice(1).map(Number) ?? [];
  if (!(hour < 24 && minute < 60 && second < 60))
    throw new UserError(`'${word}' is not HH:MM:SS, +SECONDS or off`);
  driver.setAlarm({ hour, minute, second });
}

const alarm: Action = {
  name: 'alarm',
  summary: 'set a daily alarm, and print when it rings next',
  usage: '[WHEN]',
  details: 'WHEN is HH:MM:SS, +SECONDS or off.',
  examples: ['rtc alarm 06:30:00', 'rtc alarm +5'],
  run(shell, args) {
    const driver = driverOf(shell);
    if (args.has('WHEN')) setAlarm(driver, args.text('WHEN'));
    const { nextAlarm, alarmHasRung } = driver;
    shell.value(`${nextAlarm ? formatTimeOfDay(nextAlarm) : 'off'}${alarmHasRung ? ', has rung' : ''}`);
  },
};

const wait: Action = {
  name: 'wait',
  summary: 'wait until the alarm has rung, and clear its flag',
  run: (shell) => driverOf(shell).waitForAlarm(),
};

export const rtc: Command = {
  name: 'rtc',
  topic: 'misc',
  summary: 'print the time of day, or set it and the real-time clock',
  usage: '[YYYY-MM-DD [HH:MM:SS [TICKS]]]',
  examples: ['rtc', 'rtc 2026-03-04 05:06:07'],
  stock: true,
  raw: true,
  subcommands: [chip, alarm, wait],
  *run(shell, { words }) {
    const { clock, tickNs } = shell.kernel;
    const tickMs = tickNs / NS_PER_MS;
    if (words.length === 0) {
      const ticks = Math.floor((clock.timeOfDayMs % 1000) / tickMs);
      return shell.println(
        `${formatTimeOfDay(timeOfDayAt(clock.timeOfDayMs))} ${String(ticks).padStart(2, '0')}`,
      );
    }
    if (words.length > OPERANDS.length) {
      shell.printLines(
        describeAction('rtc', shell.strict ? { ...rtc, subcommands: undefined } : rtc, shell.columns),
      );
      return STOCK_FAILURE;
    }
    const { time, ticks } = readTime(words);
    const ms = time.year >= FIRST_YEAR && time.year <= LAST_YEAR ? millisecondsOf(time) : undefined;
    if (ms === undefined || ticks >= Math.floor(1000 / tickMs))
      throw stockFailure('error: set time of day: RTEMS_INVALID_CLOCK');
    clock.timeOfDayMs = ms + Math.floor(ticks * tickMs);
    yield* writeChip(shell, time);
  },
};
