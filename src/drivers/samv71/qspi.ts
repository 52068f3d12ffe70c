import { SpiWire } from '../../hardware/buses/spi/wire.js';
import { qspiFlashNode } from '../../hardware/controllers/samv71/qspi/controller.js';
import { openNorFlash } from '../chips/nor-flash.js';
import type { Component } from '../component.js';
import { SpiBus } from '../spi/bus.js';

const FLASH_PATH = '/dev/flashdev0';

export function startQspi(component: Component): void {
  const flash = qspiFlashNode(component);
  if (!flash) return;
  const bus = new SpiBus(component, component.need(SpiWire));
  component.addDevice(FLASH_PATH, openNorFlash(component, flash, bus, 0));
}
