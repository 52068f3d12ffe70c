import type { Alarm, Clock } from '../../../../clock/clock.js';
import { millisecondsOf, SECONDS_PER_DAY } from '../../../../clock/time-of-day.js';
import type { RegisterBank } from '../../../registers/register-bank.js';
import { WriteProtection } from '../write-protection.js';
import { type Calendar, nextMatch, type Pattern } from './calendar.js';
import { type DateFields, decimal, decodeDate, decodeTime, type TimeFields } from './coding.js';
import { declareRegisters, Flag, type RtcMachine, type RtcRegisters } from './registers.js';

const MIDNIGHT = { hour: 0, minute: 0, second: 0 };

/** By the value of TIMEVSEL. */
const TIME_EVENTS: readonly Pattern[] = [
  { second: 0 },
  { minute: 0, second: 0 },
  MIDNIGHT,
  { ...MIDNIGHT, hour: 12 },
];

const CALEVSEL_WEEK = 0;
const CALEVSEL_MONTH = 1;

function isValid(fields: object): boolean {
  return !Object.values(fields).some(Number.isNaN);
}

/** The real-time clock. It knows when each flag is next due, and needs an alarm only to interrupt. */
export class Rtc implements RtcMachine {
  readonly protection = new WriteProtection(0x525443);
  readonly registers: RtcRegisters;
  private latched = 0;
  /** Each flag with the second that sets it. */
  private due: (readonly [flag: number, seconds: number])[] = [];
  private interruptAlarm?: Alarm;

  constructor(
    private readonly bank: RegisterBank,
    readonly calendar: Calendar,
    private readonly clock: Clock,
  ) {
    this.registers = declareRegisters(bank, this);
    this.plan();
  }

  get flags(): number {
    const now = this.calendar.seconds;
    return this.due.reduce((flags, [flag, seconds]) => (seconds <= now ? flags | flag : flags), this.latched);
  }

  get twelveHour(): boolean {
    return this.registers.MR.isSet('HRMOD');
  }

  /** When the alarm goes off next, in seconds since 1970, or `Infinity`. */
  get nextAlarm(): number {
    const pattern = { ...this.timeAlarm, ...this.dateAlarm };
    if (Object.keys(pattern).length === 0 || !isValid(pattern)) return Infinity;
    // The flag rises when a match begins, so the fields below the smallest one that is enabled must be 0.
    for (const field of ['second', 'minute', 'hour'] as const) {
      if (field in pattern) return nextMatch(pattern, this.calendar.seconds);
      pattern[field] = 0;
    }
    return nextMatch({ day: 1, ...pattern }, this.calendar.seconds);
  }

  control({ UPDTIM, UPDCAL }: Record<'UPDTIM' | 'UPDCAL', number>): void {
    this.change(() => {
      this.calendar.setRunning(!UPDTIM);
      if (UPDTIM || UPDCAL) this.latched |= Flag.ACKUPD;
    });
  }

  setTime(fields: TimeFields): void {
    const time = decodeTime(fields, this.twelveHour);
    this.registers.VER.set({ NVTIM: !isValid(time) });
    if (!isValid(time)) return;
    const { calendar } = this;
    this.change(
      () => (calendar.seconds = calendar.midnight + time.hour * 3600 + time.minute * 60 + time.second),
    );
  }

  setDate(fields: DateFields & { readonly DAY: number }): void {
    const { calendar } = this;
    const ms = fields.DAY === 0 ? undefined : millisecondsOf({ ...calendar.time, ...decodeDate(fields) });
    this.registers.VER.set({ NVCAL: ms === undefined });
    if (ms === undefined) return;
    this.change(() => {
      calendar.seconds = ms / 1000;
      calendar.weekday = fields.DAY;
    });
  }

  clear(flags: number): void {
    this.change(() => (this.latched &= ~flags));
  }

  settingsChanged(): void {
    this.registers.VER.set({ NVTIMALR: !isValid(this.timeAlarm), NVCALALR: !isValid(this.dateAlarm) });
    this.change();
  }

  private get timeAlarm(): Pattern {
    const { TIMALR } = this.registers;
    const fields = TIMALR.decode(TIMALR.value);
    const { hour, minute, second } = decodeTime(fields, this.twelveHour);
    return {
      ...(fields.HOUREN ? { hour } : {}),
      ...(fields.MINEN ? { minute } : {}),
      ...(fields.SECEN ? { second } : {}),
    };
  }

  private get dateAlarm(): Pattern {
    const { CALALR } = this.registers;
    const { MONTH, MTHEN, DATE, DATEEN } = CALALR.decode(CALALR.value);
    return {
      ...(MTHEN ? { month: decimal(MONTH, 1, 12) } : {}),
      ...(DATEEN ? { day: decimal(DATE, 1, 31) } : {}),
    };
  }

  private get nextCalendarEvent(): number {
    const { calendar } = this;
    const selected = this.registers.CR.get('CALEVSEL');
    if (selected === CALEVSEL_WEEK) return calendar.midnight + (8 - calendar.weekday) * SECONDS_PER_DAY;
    return nextMatch(
      { ...MIDNIGHT, day: 1, month: selected === CALEVSEL_MONTH ? undefined : 1 },
      calendar.seconds,
    );
  }

  /** Keeps the flags that time has set so far, since the change may move what is due. */
  private change(apply?: () => void): void {
    this.latched = this.flags;
    apply?.();
    this.plan();
  }

  private plan(): void {
    const { calendar, registers } = this;
    this.due = [
      [Flag.ALARM, this.nextAlarm],
      [Flag.SEC, calendar.seconds + 1],
      [Flag.TIMEV, nextMatch(TIME_EVENTS[registers.CR.get('TIMEVSEL')], calendar.seconds)],
      [Flag.CALEV, this.nextCalendarEvent],
    ];
    this.interruptAlarm?.cancel();
    const enabled = this.due.filter(([flag]) => flag & registers.IMR.value);
    const timeNs = Math.min(...enabled.map(([, seconds]) => calendar.timeNsOf(seconds)));
    if (timeNs < Infinity) this.interruptAlarm = this.clock.at(timeNs, () => this.bank.changed.emit());
  }
}
