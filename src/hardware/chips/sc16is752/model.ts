import { answerOnSpi } from '../../buses/spi/wire.js';
import { inputClockHz } from '../../controllers/common.js';
import type { Model } from '../../model.js';
import type { Unit } from '../../unit.js';
import { interruptOutput } from '../wiring.js';
import { Sc16is752 } from './sc16is752.js';

const USUAL_CRYSTAL_HZ = 1_843_200;

function attach(unit: Unit, channels: number): void {
  const { node } = unit;
  const crystalHz = node.cell('clock-frequency') || inputClockHz(node, USUAL_CRYSTAL_HZ);
  const chip = new Sc16is752(unit, channels, crystalHz, interruptOutput(unit));
  answerOnSpi(unit, unit.provide(chip));
  unit.onRemove(() => chip.remove());
}

export const sc16is750: Model = {
  name: 'SC16IS750 UART',
  compatible: ['nxp,sc16is740', 'nxp,sc16is741', 'nxp,sc16is750', 'nxp,sc16is760'],
  bus: 'spi',
  attach: (unit) => attach(unit, 1),
};

export const sc16is752: Model = {
  name: 'SC16IS752 dual UART',
  compatible: ['nxp,sc16is752', 'nxp,sc16is762'],
  bus: 'spi',
  attach: (unit) => attach(unit, 2),
};
