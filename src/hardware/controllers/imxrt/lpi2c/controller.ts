import { attachI2cWire } from '../../../buses/i2c/controller.js';
import type { I2cWire } from '../../../buses/i2c/wire.js';
import type { RegisterBank } from '../../../registers/register-bank.js';
import { mapRegisters, type RegisterBlock } from '../../../registers/register-block.js';
import type { Unit } from '../../../unit.js';
import { PeripheralClock } from '../clocks/peripheral-clock.js';
import { connectToDma } from '../edma/controller.js';
import { Lpi2c } from './lpi2c.js';
import { Lpi2cSlave } from './slave.js';

const OSCILLATOR_HZ = 24_000_000;

/** An LPI2C on the board: its wires and its registers. The master and the slave share an interrupt and a DMA request. */
export class Lpi2cController {
  readonly block: RegisterBlock<Lpi2c>;

  constructor(private readonly unit: Unit) {
    const { board, node, number } = unit;
    const wire = attachI2cWire(unit);
    this.block = mapRegisters(board.memory, node, {
      // NXP counts from 1.
      name: `LPI2C${number + 1}`,
      summary: `I2C master of /dev/${unit.name}`,
      build: (bank) => this.build(bank, wire),
    });
  }

  private build(bank: RegisterBank, wire: I2cWire): Lpi2c {
    const { unit, block } = this;
    // Each enable has the place of its flag.
    const requestDma = connectToDma(unit, () => ((MSR.value & MDER.value) | (SSR.value & SDER.value)) !== 0);
    const master = new Lpi2c(bank, wire, {
      clock: unit.clock,
      input: new PeripheralClock(unit, OSCILLATOR_HZ),
      // Shell commands take no time, and so neither does the master while only they use it.
      takesTime: () => block.usedByApplication,
      requestDma: () => MDER.value !== 0 && requestDma(),
      warn: (problem) => unit.board.warnings.emit(`${block.name}: ${problem}`),
    });
    const slave = new Lpi2cSlave(bank, wire, block.name, () => SDER.value !== 0 && requestDma());
    const { MSR, MIER, MDER } = master.registers;
    const { SSR, SIER, SDER } = slave.registers;
    bank.interrupting = () =>
      (MSR.value & MIER.value) !== 0 || (SIER.value !== 0 && (SSR.value & SIER.value) !== 0);
    return master;
  }
}
