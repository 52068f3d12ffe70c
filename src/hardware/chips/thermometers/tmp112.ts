import { NS_PER_MS } from '../../../clock/clock.js';
import { answerOnI2c } from '../../buses/i2c/chip.js';
import type { Model } from '../../model.js';
import type { Unit } from '../../unit.js';
import { RegisterMap } from '../register-map.js';
import { FAULT_QUEUE_LENGTHS, signed16, Thermostat, type ThermostatSettings } from './thermostat.js';

const TEMPERATURE = 0;
const CONFIGURATION = 1;
const T_LOW = 2;
const T_HIGH = 3;

// The bits of the configuration: OS R1 R0 F1 F0 POL TM SD, CR1 CR0 AL EM 0 0 0 0.
const OS = 0x8000;
const POL = 0x0400;
const TM = 0x0200;
const SD = 0x0100;
const AL = 0x0020;
const EM = 0x0010;
const WRITABLE = 0x9fd0;

const CONVERSION_PERIODS_MS = [4000, 1000, 250, 125];
const STEP_CELSIUS = 0.0625;
/** Without extended mode, 12 bits end here. */
const NORMAL_MAX_CELSIUS = 128 - STEP_CELSIUS;

class Tmp112 {
  readonly registers: RegisterMap;
  private readonly thermostat: Thermostat;

  constructor(chip: Unit) {
    const thermostat = (this.thermostat = new Thermostat(chip, 150, () => this.settings));
    const limit = {
      bytes: 2,
      writable: 0xfff8,
      read: (value: number) => thermostat.acknowledge(value),
      write: () => thermostat.update(),
    };
    this.registers = new RegisterMap(
      {
        [TEMPERATURE]: { bytes: 2, read: () => thermostat.acknowledge(this.temperature) },
        [CONFIGURATION]: {
          bytes: 2,
          reset: 0x6080,
          writable: WRITABLE,
          read: (value) => thermostat.acknowledge(value | (thermostat.hot === this.has(POL) ? AL : 0)),
          write: (value) => this.configure(value),
        },
        [T_LOW]: { ...limit, reset: 75 * 256 },
        [T_HIGH]: { ...limit, reset: 80 * 256 },
      },
      { pointerMask: 3, next: (pointer) => pointer },
    );
  }

  private has(bit: number): boolean {
    return (this.registers.get(CONFIGURATION) & bit) !== 0;
  }

  /** Extended mode moves every temperature one bit to the right, and marks the reading with bit 0. */
  private get temperature(): number {
    const { celsius } = this.thermostat;
    return this.has(EM) ? (celsius * 128) | 1 : Math.min(celsius, NORMAL_MAX_CELSIUS) * 256;
  }

  private limit(register: number): number {
    const value = signed16(this.registers.get(register));
    return (value >> (this.has(EM) ? 3 : 4)) * STEP_CELSIUS;
  }

  private get settings(): ThermostatSettings {
    const configuration = this.registers.get(CONFIGURATION);
    return {
      shutdown: this.has(SD),
      interruptMode: this.has(TM),
      activeHigh: this.has(POL),
      faultQueue: FAULT_QUEUE_LENGTHS[(configuration >> 11) & 3],
      conversionNs: CONVERSION_PERIODS_MS[(configuration >> 6) & 3] * NS_PER_MS,
      stepCelsius: STEP_CELSIUS,
      isHot: (celsius) => celsius >= this.limit(T_HIGH),
      isCool: (celsius) => celsius < this.limit(T_LOW),
    };
  }

  /** In shutdown, OS asks for one conversion, and stays set to say that it is done. */
  private configure(value: number): void {
    this.thermostat.update();
    if (this.has(SD) && this.has(OS)) this.thermostat.convert();
    else this.registers.set(CONFIGURATION, value & ~OS);
  }
}

export const tmp112: Model = {
  name: 'TMP112 temperature sensor',
  compatible: ['ti,tmp112', 'ti,tmp102'],
  bus: 'i2c',
  attach: (chip) => answerOnI2c(chip, new Tmp112(chip).registers),
};
