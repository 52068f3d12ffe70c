import { fromBcd, toBcd } from '../../base/bcd.js';
import { FIRST_YEAR } from '../../clock/time-of-day.js';
import { chipAddress } from '../../hardware/buses/i2c/chip.js';
import {
  CENTURY,
  CENTURY_BIT,
  CLOCK_HALT,
  DATE,
  HOURS,
  hoursOf,
  MINUTES,
  MONTH,
  SECONDS,
  YEAR,
} from '../../hardware/chips/ds1307/registers.js';
import type { Component } from '../component.js';
import { type I2cBus, i2cBusOf } from '../i2c/bus.js';
import { addRtcDevice, type ClockChip } from '../rtc-device.js';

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
        month: fromBcd(bytes[MONTH] & ~CENTURY_BIT),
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

export function startDs1307(chip: Component): void {
  addRtcDevice(chip, clockChip(i2cBusOf(chip), chipAddress(chip)));
}
