import { NS_PER_MS } from '../../../clock/clock.js';
import { answerOnI2c } from '../../buses/i2c/chip.js';
import type { Model } from '../../model.js';
import type { Unit } from '../../unit.js';
import { type ChipRegister, RegisterMap } from '../register-map.js';
import { partOf } from '../wiring.js';
import { FAULT_QUEUE_LENGTHS, signed16, Thermostat, type ThermostatSettings } from './thermostat.js';

const TEMPERATURE = 0;
const CONFIGURATION = 1;
const T_HYST = 2;
const T_OS = 3;
const PRODUCT_ID = 7;

const SHUTDOWN = 0x01;
const INTERRUPT_MODE = 0x02;
const OS_ACTIVE_HIGH = 0x04;
const FAULT_QUEUE_SHIFT = 3;
const RESOLUTION_SHIFT = 5;
const ONE_SHOT = 0x80;

interface Part {
  /** Of a reading. With none, the configuration chooses 9 to 12, and the limits have 12 in place of 9. */
  readonly bits?: number;
  /** Each bit that the configuration adds doubles it. */
  readonly conversionMs: number;
  /** What the pointers 4 to 7 give. Without this, the pointer has two bits. */
  readonly beyond?: 'last read' | 'id';
  /** As on TI's parts: the limit itself counts as hot, and there is a one-shot bit. */
  readonly likeTmp75?: boolean;
}

const LM75: Part = { bits: 9, conversionMs: 100, beyond: 'last read' };
const ELEVEN_BITS: Part = { bits: 11, conversionMs: 100 };
const TMP75: Part = { conversionMs: 27.5, likeTmp75: true };

/** Two makers each have an LM75A, and they are not the same chip. */
const PARTS: Readonly<Record<string, Part>> = {
  'national,lm75': LM75,
  'national,lm75a': { ...LM75, beyond: 'id' },
  'nxp,lm75a': ELEVEN_BITS,
  'national,lm75b': ELEVEN_BITS,
  'st,stlm75': { bits: 9, conversionMs: 150 },
  'gmt,g751': { bits: 9, conversionMs: 100 },
  'microchip,tcn75': { bits: 9, conversionMs: 55 },
  'dallas,ds75': { conversionMs: 150 },
  'st,stds75': { conversionMs: 150 },
  'dallas,ds7505': { conversionMs: 25 },
  'ti,tmp75': TMP75,
  'ti,tmp105': TMP75,
  'ti,tmp175': TMP75,
  'ti,tmp275': TMP75,
};

class Lm75 {
  readonly registers: RegisterMap;
  private readonly thermostat: Thermostat;
  private lastRead = 0;

  constructor(
    chip: Unit,
    private readonly part: Part,
  ) {
    const thermostat = (this.thermostat = new Thermostat(chip, 125, () => this.settings));
    const read = (value: number): number => (this.lastRead = thermostat.acknowledge(value));
    // Temperatures are 256ths of a degree, of which the limits keep the top bits.
    const limit = { bytes: 2, writable: part.bits ? 0xff80 : 0xfff0, read, write: () => thermostat.update() };
    const unused: ChipRegister = { bytes: 2, read: () => (part.beyond === 'id' ? 0xffff : this.lastRead) };
    this.registers = new RegisterMap(
      {
        [TEMPERATURE]: { bytes: 2, read: () => read(thermostat.celsius * 256) },
        [CONFIGURATION]: { read: (value) => read(value * 0x101), write: (value) => this.configure(value) },
        [T_HYST]: { ...limit, reset: 75 * 256 },
        [T_OS]: { ...limit, reset: 80 * 256 },
        [PRODUCT_ID]: part.beyond === 'id' ? { read: () => 0xa1 } : unused,
      },
      { others: unused, pointerMask: part.beyond ? 7 : 3, next: (pointer) => pointer },
    );
  }

  private get settings(): ThermostatSettings {
    const { bits, conversionMs, likeTmp75 } = this.part;
    const configuration = this.registers.get(CONFIGURATION);
    const addedBits = bits ? 0 : (configuration >> RESOLUTION_SHIFT) & 3;
    const [low, high] = [T_HYST, T_OS].map((register) => signed16(this.registers.get(register)) / 256);
    return {
      shutdown: (configuration & SHUTDOWN) !== 0,
      interruptMode: (configuration & INTERRUPT_MODE) !== 0,
      activeHigh: (configuration & OS_ACTIVE_HIGH) !== 0,
      faultQueue: FAULT_QUEUE_LENGTHS[(configuration >> FAULT_QUEUE_SHIFT) & 3],
      conversionNs: conversionMs * 2 ** addedBits * NS_PER_MS,
      stepCelsius: 2 ** (8 - (bits ?? 9 + addedBits)),
      isHot: (celsius) => (likeTmp75 ? celsius >= high : celsius > high),
      isCool: (celsius) => celsius < low,
    };
  }

  private configure(value: number): void {
    this.thermostat.update();
    if (!this.part.likeTmp75 || !(value & ONE_SHOT)) return;
    if (value & SHUTDOWN) this.thermostat.convert();
    this.registers.set(CONFIGURATION, value & ~ONE_SHOT);
  }
}

export const lm75: Model = {
  name: 'LM75 temperature sensor',
  compatible: Object.keys(PARTS),
  bus: 'i2c',
  attach: (chip) => answerOnI2c(chip, new Lm75(chip, partOf(chip, PARTS) ?? LM75).registers),
};
