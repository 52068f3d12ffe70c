import type { Clock } from '../../../clock/clock.js';
import { answerOnI2c } from '../../buses/i2c/chip.js';
import type { Model } from '../../model.js';
import type { ChipRegister } from '../register-map.js';
import { partOf } from '../wiring.js';
import { Calendar } from './calendar.js';
import { CONTROL } from './registers.js';

/** RAM follows the control register, up to here. */
const LAST_ADDRESS = 0x3f;
/** The DS1338's flag in the control register. A halt sets it, and a write can only clear it. */
const OSCILLATOR_STOPPED = 0x20;

class Ds1307 extends Calendar {
  private flag = 0;

  constructor(
    clock: Clock,
    private readonly flagBit: number,
  ) {
    const control: ChipRegister = {
      writable: 0x93 | flagBit,
      reset: 0x03,
      read: (stored) => (stored & ~flagBit) | this.flag,
      write: (value) => (this.flag &= value),
    };
    super(clock, { lastAddress: LAST_ADDRESS, hasCentury: false, registers: { [CONTROL]: control } });
  }

  override start(reading: boolean): boolean {
    if (this.isHalted) this.flag = this.flagBit;
    return super.start(reading);
  }
}

export const ds1307: Model = {
  name: 'DS1307 real-time clock',
  compatible: ['dallas,ds1307', 'dallas,ds1338'],
  bus: 'i2c',
  attach(chip) {
    answerOnI2c(chip, new Ds1307(chip.clock, partOf(chip, { ds1307: 0, ds1338: OSCILLATOR_STOPPED }) ?? 0));
  },
};
