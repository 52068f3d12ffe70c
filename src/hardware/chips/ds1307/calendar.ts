import { fromBcd, toBcd } from '../../../base/bcd.js';
import { type Clock, NS_PER_SECOND } from '../../../clock/clock.js';
import { SECONDS_PER_DAY } from '../../../clock/time-of-day.js';
import { type ChipRegister, RegisterMap } from '../register-map.js';
import {
  CENTURY,
  CENTURY_BIT,
  CLOCK_HALT,
  DATE,
  DAY,
  HOURS,
  hoursOf,
  MINUTES,
  MONTH,
  PM,
  SECONDS,
  TWELVE_HOUR,
  YEAR,
} from './registers.js';

const DAYS_PER_CENTURY = 36_525;
const MS_PER_DAY = 1000 * SECONDS_PER_DAY;

export interface CalendarPart {
  /** The pointer goes from here back to 0. */
  readonly lastAddress: number;
  /** The month has a century bit, and the seconds have no halt bit. */
  readonly hasCentury: boolean;
  /** Those after the year. Any that are not listed keep what is written. */
  readonly registers: Readonly<Record<number, ChipRegister>>;
}

/** The seven time registers of the DS1307 family. They catch up when the chip is addressed, and cost nothing meanwhile. */
export class Calendar extends RegisterMap {
  /** When the second in the registers began. */
  secondStartNs: number;

  constructor(
    protected readonly clock: Clock,
    private readonly part: CalendarPart,
  ) {
    super(
      {
        // Writing the seconds resets the divider.
        [SECONDS]: {
          writable: part.hasCentury ? 0x7f : 0xff,
          write: () => (this.secondStartNs = clock.nowNs),
        },
        [MINUTES]: { writable: 0x7f },
        [HOURS]: { writable: 0x7f },
        [DAY]: { writable: 0x07 },
        [DATE]: { writable: 0x3f },
        [MONTH]: { writable: part.hasCentury ? 0x9f : 0x1f },
        ...part.registers,
      },
      { others: {}, pointerMask: 0x3f, next: (pointer) => (pointer < part.lastAddress ? pointer + 1 : 0) },
    );
    const now = new Date(clock.timeOfDayMs);
    this.secondStartNs = clock.nowNs;
    this.setTime(now.getUTCHours() * 3600 + now.getUTCMinutes() * 60 + now.getUTCSeconds());
    this.setDate(now, 0);
    this.set(DAY, now.getUTCDay() + 1);
  }

  get isHalted(): boolean {
    return (this.get(SECONDS) & CLOCK_HALT) !== 0;
  }

  get secondOfDay(): number {
    return hoursOf(this.get(HOURS)) * 3600 + this.decimal(MINUTES) * 60 + this.decimal(SECONDS);
  }

  /** The day of the week and of the month, some days from now. */
  dayAfter(days: number): { weekday: number; date: number } {
    return { weekday: ((this.get(DAY) + days - 1) % 7) + 1, date: this.dateAfter(days).getUTCDate() };
  }

  /** A START copies the counters to the registers, so a read never sees a carry half done. */
  override start(reading: boolean): boolean {
    this.catchUp();
    return super.start(reading);
  }

  catchUp(): void {
    const elapsed = Math.floor((this.clock.nowNs - this.secondStartNs) / NS_PER_SECOND);
    this.secondStartNs += elapsed * NS_PER_SECOND;
    if (elapsed > 0 && !this.isHalted) this.count(elapsed);
  }

  private count(elapsed: number): void {
    const seconds = this.secondOfDay + elapsed;
    const days = Math.floor(seconds / SECONDS_PER_DAY);
    this.setTime(seconds % SECONDS_PER_DAY);
    if (days === 0) return;
    this.set(DAY, this.dayAfter(days).weekday);
    const daysInCentury = Math.max(0, (this.dateAfter(days).getTime() - Date.UTC(CENTURY, 0)) / MS_PER_DAY);
    const hasTurned = Math.floor(daysInCentury / DAYS_PER_CENTURY) % 2 === 1 && this.part.hasCentury;
    const century = (this.get(MONTH) & CENTURY_BIT) ^ (hasTurned ? CENTURY_BIT : 0);
    this.setDate(new Date(Date.UTC(CENTURY, 0, 1 + (daysInCentury % DAYS_PER_CENTURY))), century);
  }

  private dateAfter(days: number): Date {
    const month = fromBcd(this.get(MONTH) & ~CENTURY_BIT);
    return new Date(Date.UTC(CENTURY + this.decimal(YEAR), month - 1, this.decimal(DATE) + days));
  }

  private decimal(register: number): number {
    return fromBcd(this.get(register));
  }

  private setTime(secondOfDay: number): void {
    const hours = Math.floor(secondOfDay / 3600);
    const onDial = TWELVE_HOUR | (hours >= 12 ? PM : 0) | toBcd(hours % 12 || 12);
    this.set(HOURS, this.get(HOURS) & TWELVE_HOUR ? onDial : toBcd(hours));
    this.set(MINUTES, toBcd(Math.floor(secondOfDay / 60) % 60));
    this.set(SECONDS, toBcd(secondOfDay % 60));
  }

  private setDate(date: Date, century: number): void {
    this.set(DATE, toBcd(date.getUTCDate()));
    this.set(MONTH, century | toBcd(date.getUTCMonth() + 1));
    this.set(YEAR, toBcd(date.getUTCFullYear() % 100));
  }
}
