import { NS_PER_MS } from '../../../clock/clock.js';
import { answerOnI2c } from '../../buses/i2c/chip.js';
import type { Model } from '../../model.js';
import { RegisterMap } from '../register-map.js';
import { partOf } from '../wiring.js';
import { FAULT_QUEUE_LENGTHS, signed16, Thermostat } from './thermostat.js';

const TEMPERATURE = 0;
const CONFIGURATION = 1;
const T_HYST = 2;
const T_OS = 3;

const SHUTDOWN = 0x01;
const INTERRUPT_MODE = 0x02;
const OS_ACTIVE_HIGH = 0x04;
const FAULT_QUEUE_SHIFT = 3;

/** Temperatures are 256ths of a degree, of which the limits keep the top 9 bits. */
const LIMIT_BITS = 0xff80;
const STEP_CELSIUS = { lm75: 0.5, lm75a: 0.5, lm75b: 0.125 };

export const lm75: Model = {
  name: 'LM75 temperature sensor',
  compatible: ['national,lm75', 'national,lm75a', 'national,lm75b'],
  bus: 'i2c',
  attach(chip) {
    const stepCelsius = partOf(chip, STEP_CELSIUS) ?? STEP_CELSIUS.lm75;
    const limit = (register: number): number => signed16(registers.get(register)) / 256;
    const thermostat: Thermostat = new Thermostat(chip, 125, () => {
      const configuration = registers.get(CONFIGURATION);
      return {
        shutdown: (configuration & SHUTDOWN) !== 0,
        interruptMode: (configuration & INTERRUPT_MODE) !== 0,
        activeHigh: (configuration & OS_ACTIVE_HIGH) !== 0,
        faultQueue: FAULT_QUEUE_LENGTHS[(configuration >> FAULT_QUEUE_SHIFT) & 3],
        conversionNs: 100 * NS_PER_MS,
        stepCelsius,
        isHot: (celsius) => celsius > limit(T_OS),
        isCool: (celsius) => celsius < limit(T_HYST),
      };
    });
    const setting = {
      read: (value: number) => thermostat.acknowledge(value),
      write: () => thermostat.update(),
    };
    const registers: RegisterMap = new RegisterMap(
      {
        [TEMPERATURE]: { bytes: 2, read: () => thermostat.acknowledge(thermostat.celsius * 256) },
        [CONFIGURATION]: setting,
        [T_HYST]: { ...setting, bytes: 2, reset: 75 * 256, writable: LIMIT_BITS },
        [T_OS]: { ...setting, bytes: 2, reset: 80 * 256, writable: LIMIT_BITS },
      },
      { pointerMask: 3, next: (pointer) => pointer },
    );
    answerOnI2c(chip, registers);
  },
};
