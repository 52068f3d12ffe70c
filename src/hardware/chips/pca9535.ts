import { answerOnI2c } from '../buses/i2c/chip.js';
import type { GpioBank } from '../gpio/bank.js';
import type { Model } from '../model.js';
import type { Pin } from '../pins/pin.js';
import type { Unit } from '../unit.js';
import { type ChipRegister, RegisterMap } from './register-map.js';
import { interruptOutput, partOf, withResetInput } from './wiring.js';

// A chip with two ports has each of these twice, one after the other.
export const INPUT = 0;
export const OUTPUT = 1;
const POLARITY = 2;
/** A 1 makes the line an input. */
export const CONFIGURATION = 3;

const HAS_PULL_UPS = { pca9554: true, tca9554: true, pca9555: true, tca9555: true };

export function registerOf(kind: number, port: number, bank: GpioBank): number {
  return kind * (bank.lines / 8) + port;
}

/** The chip: one or two ports of eight lines, and an interrupt while an input differs from what was last read. */
class Pca9535 {
  readonly registers: RegisterMap;
  private readonly ports: number[];
  private readonly pins: Pin[];
  private readonly pullInterruptLow: (low: boolean) => void;

  constructor(
    private readonly chip: Unit,
    private readonly bank: GpioBank,
  ) {
    const ports = (this.ports = bank.lines > 8 ? [0, 1] : [0]);
    const listed: Record<number, ChipRegister> = {};
    for (const port of ports) {
      listed[registerOf(INPUT, port, bank)] = { read: () => this.readPort(port) };
      listed[registerOf(POLARITY, port, bank)] = {};
    }
    this.registers = new RegisterMap(listed, {
      others: { reset: 0xff, write: () => this.drivePins() },
      pointerMask: 4 * ports.length - 1,
      next: (pointer) => pointer ^ (ports.length - 1),
    });
    this.pins = Array.from({ length: bank.lines }, (_, line) => bank.pin(line));
    if (partOf(chip, HAS_PULL_UPS)) for (const pin of this.pins) pin.pull(chip.name, 'up');
    for (const port of ports) this.latchPort(port);
    this.pullInterruptLow = interruptOutput(chip);
    for (const pin of this.pins) chip.onRemove(pin.changed.on(() => this.updateInterrupt()));
  }

  reset(): void {
    this.registers.reset();
    this.drivePins();
    for (const port of this.ports) this.readPort(port);
  }

  /** A bit for each line of the chip. */
  private bitsOf(kind: number): number {
    const { registers, bank } = this;
    return this.ports.reduce(
      (bits, port) => bits | (registers.get(registerOf(kind, port, bank)) << (8 * port)),
      0,
    );
  }

  private get levels(): number {
    return this.pins.reduce((levels, pin, line) => levels | (pin.level << line), 0);
  }

  private latchPort(port: number): void {
    this.registers.set(registerOf(INPUT, port, this.bank), (this.levels >> (8 * port)) & 0xff);
  }

  private readPort(port: number): number {
    this.latchPort(port);
    const value = this.bitsOf(INPUT) ^ (this.bitsOf(POLARITY) & this.bitsOf(CONFIGURATION));
    this.updateInterrupt();
    return value >> (8 * port);
  }

  private drivePins(): void {
    const [inputs, outputs] = [this.bitsOf(CONFIGURATION), this.bitsOf(OUTPUT)];
    this.pins.forEach((pin, line) => {
      const level = (outputs >> line) & 1 ? 1 : 0;
      pin.drive(this.chip.name, (inputs >> line) & 1 ? 'z' : level);
    });
    this.updateInterrupt();
  }

  private updateInterrupt(): void {
    this.pullInterruptLow(((this.levels ^ this.bitsOf(INPUT)) & this.bitsOf(CONFIGURATION)) !== 0);
  }
}

function attach(chip: Unit): void {
  const expander = new Pca9535(chip, chip.bank as GpioBank);
  answerOnI2c(
    chip,
    withResetInput(chip, expander.registers, () => expander.reset()),
  );
}

export const pca9534: Model = {
  name: 'PCA9534 GPIO expander',
  compatible: ['nxp,pca9534', 'nxp,pca9538', 'nxp,pca9554', 'nxp,pca6408', 'ti,tca6408', 'ti,tca9554'],
  bus: 'i2c',
  lines: 8,
  attach,
};

export const pca9535: Model = {
  name: 'PCA9535 GPIO expander',
  compatible: [
    'nxp,pca9535',
    'nxp,pca9539',
    'nxp,pca9555',
    'nxp,pca6416',
    'ti,tca6416',
    'ti,tca9535',
    'ti,tca9539',
    'ti,tca9555',
  ],
  bus: 'i2c',
  lines: 16,
  attach,
};
