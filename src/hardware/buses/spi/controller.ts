import type { Model } from '../../model.js';
import { SpiWire } from './wire.js';

export const spiController: Model = {
  name: 'SPI controller',
  compatible: ['virtems,spi'],
  controller: 'spi',
  fallback: true,
  attach(unit) {
    const wire = unit.provide(new SpiWire(unit));
    unit.faults = wire.faults;
    unit.describe = () => (wire.powered ? '' : 'switched off');
  },
};
