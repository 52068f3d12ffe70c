import { fromBcd, toBcd } from '../../base/bcd.js';
import { type Clock, NS_PER_SECOND } from '../../clock/clock.js';
import { FIRST_YEAR, SECONDS_PER_DAY } from '../../clock/time-of-day.js';
import type { I2cBus } from '../buses/i2c/bus.js';
import { attachI2c, chipAddress } from '../buses/i2c/chip.js';
import type { Driver } from '../driver.js';
import { addRtcDevice, type ClockChip } from '../rtc-device.js';
import { RegisterMap } from './register-map.js';

const SECONDS = 0;
const MINUTES = 1;
const HOURS = 2;
const DAY = 3;
const DATE = 4;
const MONTH = 5;
const YEAR = 6;
const CONTROL = 7;
/** RAM follows the control register, up to here. */
const LAST_ADDRESS = 0x3f;

const CLOCK_HALT = 0x80;
const TWELVE_HOUR = 0x40;
const PM = 0x20;

/** The chip takes every fourth year for a leap year, which the years from 2000 to 2099 bear out. */
const CENTURY = 2000;
const DAYS_PER_CENTURY = 36_525;

function hoursOf(register: number): number {
  return register & TWELVE_HOUR
    ? (fromBcd(register & 0x1f) % 12) + (register & PM ? 12 : 0)
    : fromBcd(register);
}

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

/** What RTEMS's driver does, over the bus. */
function clockChip(bus: I2cBus, address: number): ClockChip {
  return {
    *getTime() {
      const [bytes] = yield* bus.transfer([
        { address, write: [SECONDS] },
        { address, read: YEAR + 1 },
      ]);
      const year = CENTURY + fromBcd(bytes[YEAR]);
      return {
        // The chip's 88 to 99 are taken for the century before.
        year: year < FIRST_YEAR + 100 ? year : year - 100,
        month: fromBcd(bytes[MONTH]),
        day: fromBcd(bytes[DATE]),
        hour: hoursOf(bytes[HOURS]),
        minute: fromBcd(bytes[MINUTES]),
        second: fromBcd(bytes[SECONDS] & ~CLOCK_HALT),
      };
    },
    *setTime({ year, month, day, hour, minute, second }) {
      const weekday = new Date(Date.UTC(year, month - 1, day)).getUTCDay() + 1;
      const values = [second, minute, hour, weekday, day, month, year % 100];
      yield* bus.transfer([{ address, write: [SECONDS, ...values.map(toBcd)] }]);
    },
  };
}

export const ds1307: Driver = {
  name: 'DS1307 real-time clock',
  compatible: ['dallas,ds1307', 'dallas,ds1338'],
  bus: 'i2c',
  attach(chip) {
    const bus = attachI2c(chip, new Ds1307(chip.clock));
    addRtcDevice(chip, clockChip(bus, chipAddress(chip)));
  },
};
