import { attachI2cWire } from '../../../buses/i2c/controller.js';
import { mapRegisters, type RegisterBlock } from '../../../registers/register-block.js';
import type { Unit } from '../../../unit.js';
import { inputClockHz } from '../../common.js';
import { Lpi2c } from './lpi2c.js';

const OSCILLATOR_HZ = 24_000_000;

/** An LPI2C on the board: its wires and its registers. */
export class Lpi2cController {
  readonly block: RegisterBlock<Lpi2c>;

  constructor(unit: Unit) {
    const { board, node, number } = unit;
    const wire = attachI2cWire(unit);
    this.block = mapRegisters(board.memory, node, {
      // NXP counts from 1.
      name: `LPI2C${number + 1}`,
      summary: `I2C master of /dev/${unit.name}`,
      build: (bank) => new Lpi2c(bank, wire, inputClockHz(node, OSCILLATOR_HZ)),
    });
  }
}
