import { fromBcd, toBcd } from '../../../base/bcd.js';
import { type Clock, NS_PER_SECOND } from '../../../clock/clock.js';
import { SECONDS_PER_DAY } from '../../../clock/time-of-day.js';
import { answerOnI2c } from '../../buses/i2c/chip.js';
import type { Model } from '../../model.js';
import { RegisterMap } from '../register-map.js';
import {
  CENTURY,
  CLOCK_HALT,
  CONTROL,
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

/** RAM follows the control register, up to here. */
const LAST_ADDRESS = 0x3f;

const DAYS_PER_CENTURY = 36_525;

/** A calendar that is brought up to date when it is addressed, so it costs nothing meanwhile. */
class Ds1307 extends RegisterMap {
  /** When the second in the registers began. */
  private secondStartNs: number;

  constructor(private readonly clock: Clock) {
    super(
      {
        // Writing the seconds resets the divider.
        [SECONDS]: { write: () => (this.secondStartNs = clock.nowNs) },
        [MINUTES]: { writable: 0x7f },
        [HOURS]: { writable: 0x7f },
        [DAY]: { writable: 0x07 },
        [DATE]: { writable: 0x3f },
        [MONTH]: { writable: 0x1f },
        [CONTROL]: { writable: 0x93, reset: 0x03 },
      },
      { others: {}, pointerMask: LAST_ADDRESS, next: (pointer) => (pointer + 1) & LAST_ADDRESS },
    );
    const now = new Date(clock.timeOfDayMs);
    this.secondStartNs = clock.nowNs;
    this.setTime(now.getUTCHours() * 3600 + now.getUTCMinutes() * 60 + now.getUTCSeconds());
    this.setDate(now);
    this.set(DAY, now.getUTCDay() + 1);
  }

  /** A START copies the counters to the registers, so a read never sees a carry half done. */
  override start(reading: boolean): boolean {
    const elapsed = Math.floor((this.clock.nowNs - this.secondStartNs) / NS_PER_SECOND);
    this.secondStartNs += elapsed * NS_PER_SECOND;
    if (elapsed > 0 && !(this.get(SECONDS) & CLOCK_HALT)) this.count(elapsed);
    return super.start(reading);
  }

  private count(elapsed: number): void {
    const seconds =
      hoursOf(this.get(HOURS)) * 3600 + this.decimal(MINUTES) * 60 + this.decimal(SECONDS) + elapsed;
    const days = Math.floor(seconds / SECONDS_PER_DAY);
    this.setTime(seconds % SECONDS_PER_DAY);
    if (days === 0) return;
    this.set(DAY, ((this.get(DAY) + days - 1) % 7) + 1);
    const date = this.decimal(DATE) + (days % DAYS_PER_CENTURY);
    const moved = new Date(Date.UTC(CENTURY + this.decimal(YEAR), this.decimal(MONTH) - 1, date));
    const overshootMs = moved.getTime() - Date.UTC(CENTURY + 100, 0);
    this.setDate(overshootMs < 0 ? moved : new Date(Date.UTC(CENTURY, 0) + overshootMs));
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

  private setDate(date: Date): void {
    this.set(DATE, toBcd(date.getUTCDate()));
    this.set(MONTH, toBcd(date.getUTCMonth() + 1));
    this.set(YEAR, toBcd(date.getUTCFullYear() % 100));
  }
}

export const ds1307: Model = {
  name: 'DS1307 real-time clock',
  compatible: ['dallas,ds1307', 'dallas,ds1338'],
  bus: 'i2c',
  attach: (chip) => answerOnI2c(chip, new Ds1307(chip.clock)),
};
