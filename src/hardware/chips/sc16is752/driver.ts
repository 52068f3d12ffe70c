import { attachSpi } from '../../buses/spi/bus.js';
import { inputClockHz } from '../../controllers/common.js';
import type { Driver } from '../../driver.js';
import { addChipFile, interruptOutput } from '../wiring.js';
import { SerialPort } from './port.js';
import { CHANNELS, Sc16is752 } from './sc16is752.js';

const USUAL_CRYSTAL_HZ = 1_843_200;

export const sc16is752: Driver = {
  name: 'SC16IS752 dual UART',
  compatible: ['nxp,sc16is752', 'nxp,sc16is762'],
  bus: 'spi',
  attach(component) {
    const { node } = component;
    const crystalHz = node.cell('clock-frequency') || inputClockHz(node, USUAL_CRYSTAL_HZ);
    const chip = new Sc16is752(component, crystalHz, interruptOutput(component));
    const bus = attachSpi(component, chip);
    for (let index = 0; index < CHANNELS; index++) {
      const port = component.provide(new SerialPort(component, chip, bus, index));
      addChipFile(component, port);
      port.path = component.devicePaths[index];
      component.onRemove(() => port.remove());
    }
    component.onRemove(() => chip.remove());
  },
};
