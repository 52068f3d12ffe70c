import { Sc16is752 } from '../../../hardware/chips/sc16is752/sc16is752.js';
import type { Component } from '../../component.js';
import { spiBusOf } from '../../spi/bus.js';
import { addChipFile } from '../chip-file.js';
import { SerialPort } from './port.js';

export function startSc16is752(component: Component): void {
  const chip = component.need(Sc16is752);
  for (let index = 0; index < chip.channels; index++) {
    const port = component.provide(new SerialPort(component, chip, spiBusOf(component), index));
    addChipFile(component, port);
    port.path = component.devicePaths[index];
    chip.traceNames[index] = port.path.replace(/^\/dev\/|-/g, '').replace('.', '_');
    component.onDriverStop(() => port.remove());
  }
}
