import type { Driver } from '../../driver.js';
import { attachI2cBus, I2cSwitch } from './bus.js';

export const i2cDrivers: readonly Driver[] = [
  {
    name: 'I2C controller',
    compatible: ['virtems,i2c'],
    controller: 'i2c',
    fallback: true,
    attach(component) {
      // Behind a switch that has no model, a channel is a bus of its own.
      attachI2cBus(component, component.parent?.get(I2cSwitch)?.channel(component.node.cell('reg') ?? 0));
    },
  },
];
