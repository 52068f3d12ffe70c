import { fromBcd } from '../../../base/bcd.js';
import { type Alarm, NS_PER_SECOND } from '../../../clock/clock.js';
import { SECONDS_PER_DAY } from '../../../clock/time-of-day.js';
import { answerOnI2c } from '../../buses/i2c/chip.js';
import type { Model } from '../../model.js';
import type { Unit } from '../../unit.js';
import { addQuantity } from '../quantity.js';
import type { ChipRegister } from '../register-map.js';
import { interruptOutput, partOf } from '../wiring.js';
import { Calendar } from './calendar.js';
import { hoursOf } from './registers.js';

/** Where each alarm has its minutes, hours and day. Only the first has seconds, before those. */
const ALARM_MINUTES = [0x08, 0x0b];
const CONTROL = 0x0e;
const STATUS = 0x0f;
const TEMPERATURE = 0x11;

/** In an alarm's registers: this field need not match; the day is one of the week. */
const ANY = 0x80;
const WEEKDAY = 0x40;
/** In CONTROL: the pin tells of alarms, and is no square wave. */
const INTCN = 0x04;
/** A bit for each alarm: its enable in CONTROL, and its flag in STATUS. */
const ALARM_BITS = 0x03;
/** The longest wait for a day of the month, as from 31 March to 31 May. */
const LONGEST_WAIT_SECONDS = 62 * SECONDS_PER_DAY;

interface Part {
  readonly lastAddress: number;
  readonly control: ChipRegister;
  /** The bits of STATUS that are settings. They start at 1. */
  readonly statusSettings: number;
  /** The alarms that reach the pin even without INTCN. */
  readonly alwaysOnPin: number;
}

const PARTS: Readonly<Record<string, Part>> = {
  ds1337: {
    lastAddress: STATUS,
    control: { reset: 0x18, writable: 0x9f },
    statusSettings: 0,
    alwaysOnPin: 3,
  },
  ds1339: { lastAddress: 0x10, control: { reset: 0x18, writable: 0xbf }, statusSettings: 0, alwaysOnPin: 0 },
  ds3231: { lastAddress: 0x12, control: { reset: 0x1c, writable: 0xdf }, statusSettings: 8, alwaysOnPin: 0 },
};

function temperatureRegisters(chip: Unit): Record<number, ChipRegister> {
  const celsius = addQuantity(chip, { name: 'temperature', unit: '°C', min: -40, max: 85, initial: 25 });
  const quarters = (): number => Math.round(4 * celsius.get());
  return {
    [TEMPERATURE]: { read: () => quarters() >> 2 },
    [TEMPERATURE + 1]: { read: () => quarters() << 6 },
  };
}

/** A calendar with two alarms, each of which sets a flag that stays until 0 is written to it. */
class Ds1337 extends Calendar {
  private flags = 0;
  private timers: (Alarm | undefined)[] = [];
  private readonly pullInterruptLow: (low: boolean) => void;

  constructor(
    chip: Unit,
    private readonly variant: Part,
  ) {
    const { lastAddress, control, statusSettings } = variant;
    const status: ChipRegister = {
      reset: statusSettings,
      read: (stored) => (stored & statusSettings) | this.flags,
      write: (value) => (this.flags &= value),
    };
    const thermometer = lastAddress > TEMPERATURE ? temperatureRegisters(chip) : {};
    const registers = { [CONTROL]: control, [STATUS]: status, ...thermometer };
    super(chip.clock, { lastAddress, hasCentury: true, registers });
    this.pullInterruptLow = interruptOutput(chip);
    chip.onRemove(() => this.timers.forEach((timer) => timer?.cancel()));
  }

  override stop(): void {
    super.stop();
    this.catchUp();
    this.timers = ALARM_MINUTES.map((_, alarm) => this.arm(alarm));
    this.drivePin();
  }

  private arm(alarm: number): Alarm | undefined {
    this.timers[alarm]?.cancel();
    const seconds = this.flags & (1 << alarm) ? undefined : this.secondsUntil(alarm);
    if (seconds === undefined) return undefined;
    return this.clock.after(this.secondStartNs + seconds * NS_PER_SECOND - this.clock.nowNs, () => {
      this.flags |= 1 << alarm;
      this.drivePin();
    });
  }

  /** Skips to the next day, hour, minute or second, by the largest field that does not match. */
  private secondsUntil(alarm: number): number | undefined {
    const [seconds, minutes, hours, day] = [-1, 0, 1, 2].map((at) => this.get(ALARM_MINUTES[alarm] + at));
    const dayMatches = (time: number): boolean => {
      const { weekday, date } = this.dayAfter(Math.floor(time / SECONDS_PER_DAY));
      return day & WEEKDAY ? weekday === (day & 0x0f) : date === fromBcd(day);
    };
    const stepFrom = (time: number): number => {
      if (!(day & ANY) && !dayMatches(time)) return SECONDS_PER_DAY;
      if (!(hours & ANY) && Math.floor(time / 3600) % 24 !== hoursOf(hours)) return 3600;
      if (!(minutes & ANY) && Math.floor(time / 60) % 60 !== fromBcd(minutes)) return 60;
      if (alarm === 1) return time % 60 === 0 ? 0 : 60;
      return seconds & ANY || time % 60 === fromBcd(seconds) ? 0 : 1;
    };
    // A field that no time has would be looked for second by second.
    const isPast59 = (field: number): boolean => !(field & ANY) && fromBcd(field) > 59;
    if (isPast59(minutes) || (alarm === 0 && isPast59(seconds))) return undefined;
    const now = this.secondOfDay;
    for (let time = now + 1; time <= now + LONGEST_WAIT_SECONDS;) {
      const step = stepFrom(time);
      if (step === 0) return time - now;
      time += step - (time % step);
    }
    return undefined;
  }

  private drivePin(): void {
    const control = this.get(CONTROL);
    const onPin = control & INTCN ? ALARM_BITS : this.variant.alwaysOnPin;
    this.pullInterruptLow((this.flags & control & onPin) !== 0);
  }
}

export const ds1337: Model = {
  name: 'DS1337 real-time clock with alarms',
  compatible: ['dallas,ds1337', 'dallas,ds1339', 'maxim,ds3231'],
  bus: 'i2c',
  attach: (chip) => answerOnI2c(chip, new Ds1337(chip, partOf(chip, PARTS) ?? PARTS.ds1337)),
};
