import { answerOnI2c } from '../buses/i2c/chip.js';
import type { GpioBank } from '../gpio/bank.js';
import type { Model } from '../model.js';
import type { Pin } from '../pins/pin.js';
import type { Unit } from '../unit.js';
import { type ChipRegister, RegisterMap } from './register-map.js';
import { interruptOutput, partOf } from './wiring.js';

// Each is a pair of registers, for port 0 and port 1.
export const INPUT = 0;
export const OUTPUT = 2;
const POLARITY = 4;
/** A 1 makes the line an input. */
export const CONFIGURATION = 6;

const LINES = 16;
const HAS_PULL_UPS = { pca9555: true, tca9555: true };

/** The chip: sixteen lines, and an interrupt while an input differs from what was last read. */
class Pca9535 {
  readonly registers: RegisterMap;
  private readonly pins: Pin[];
  private readonly pullInterruptLow: (low: boolean) => void;

  constructor(
    private readonly chip: Unit,
    bank: GpioBank,
  ) {
    const input = (port: number): ChipRegister => ({ read: () => this.readPort(port) });
    const setting: ChipRegister = { reset: 0xff, write: () => this.drivePins() };
    this.registers = new RegisterMap(
      { [INPUT]: input(0), [INPUT + 1]: input(1), [POLARITY]: {}, [POLARITY + 1]: {} },
      { others: setting, pointerMask: 7, next: (pointer) => pointer ^ 1 },
    );
    this.pins = Array.from({ length: LINES }, (_, line) => bank.pin(line));
    if (partOf(chip, HAS_PULL_UPS)) for (const pin of this.pins) pin.pull(chip.name, 'up');
    for (const port of [0, 1]) this.registers.set(INPUT + port, this.portLevels(port));
    this.pullInterruptLow = interruptOutput(chip);
    for (const pin of this.pins) chip.onRemove(pin.changed.on(() => this.updateInterrupt()));
  }

  private pair(register: number): number {
    return this.registers.get(register) | (this.registers.get(register + 1) << 8);
  }

  private get levels(): number {
    return this.pins.reduce((levels, pin, line) => levels | (pin.level << line), 0);
  }

  private portLevels(port: number): number {
    return (this.levels >> (8 * port)) & 0xff;
  }

  private readPort(port: number): number {
    const levels = this.portLevels(port);
    this.registers.set(INPUT + port, levels);
    this.updateInterrupt();
    return levels ^ (this.registers.get(POLARITY + port) & this.registers.get(CONFIGURATION + port));
  }

  private drivePins(): void {
    const [inputs, outputs] = [this.pair(CONFIGURATION), this.pair(OUTPUT)];
    this.pins.forEach((pin, line) => {
      const level = (outputs >> line) & 1 ? 1 : 0;
      pin.drive(this.chip.name, (inputs >> line) & 1 ? 'z' : level);
    });
    this.updateInterrupt();
  }

  private updateInterrupt(): void {
    this.pullInterruptLow(((this.levels ^ this.pair(INPUT)) & this.pair(CONFIGURATION)) !== 0);
  }
}

export const pca9535: Model = {
  name: 'PCA9535 GPIO expander',
  compatible: [
    'nxp,pca9535',
    'nxp,pca9539',
    'nxp,pca9555',
    'ti,tca6416',
    'ti,tca9535',
    'ti,tca9539',
    'ti,tca9555',
  ],
  bus: 'i2c',
  lines: LINES,
  attach: (chip) => answerOnI2c(chip, new Pca9535(chip, chip.bank as GpioBank).registers),
};
