import { attachI2cWire } from '../../../buses/i2c/controller.js';
import type { RegisterBlock } from '../../../registers/register-block.js';
import type { Unit } from '../../../unit.js';
import { ClockGate, mapPeripheral, masterClockHz, peripheralName } from '../peripheral.js';
import type { Generation } from './timing.js';
import { Twi } from './twi.js'; // on use

/** A TWI or TWIHS on the board: its wires, its clock and its registers. */
export class TwiController {
  readonly block: RegisterBlock<Twi>;

  constructor(unit: Unit, generation: Generation) {
    const wire = attachI2cWire(unit);
    const name = peripheralName(unit, generation.name, unit.number);
    this.block = mapPeripheral(unit, new ClockGate((powered) => (wire.powered = powered)), {
      name,
      summary: `I2C master and slave of /dev/${unit.name}`,
      unmodelled: '0xd0 DR 0xfc VER',
      build: (bank) =>
        new Twi(bank, wire, {
          name,
          generation,
          clock: unit.clock,
          clockHz: masterClockHz(unit),
          wantsPace: () => this.block.usedByApplication,
        }),
    });
  }
}
