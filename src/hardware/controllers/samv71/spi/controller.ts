import { spiController } from '../../../buses/spi/controller.js';
import { SpiWire } from '../../../buses/spi/wire.js';
import { mapRegisters } from '../../../registers/register-block.js';
import type { Unit } from '../../../unit.js';
import { masterClockHz, peripheralName } from '../peripheral.js';
import { Spi } from './spi.js'; // on use

/** The PMC switches its wire. */
export function attachSpi(unit: Unit): void {
  spiController.attach?.(unit);
  mapRegisters(unit.board.memory, unit.node, {
    name: peripheralName(unit, 'SPI', unit.number),
    summary: `SPI master of /dev/${unit.name}`,
    unmodelled: '0xfc VERSION',
    build: (bank) => new Spi(bank, unit.need(SpiWire), unit.clock, masterClockHz(unit)),
  });
}
