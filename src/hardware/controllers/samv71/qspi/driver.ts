import { SpiBus } from '../../../buses/spi/bus.js';
import { attachNorFlash } from '../../../chips/nor-flash/driver.js';
import type { Component } from '../../../component.js';
import { ClockGate, mapPeripheral, masterClockHz } from '../peripheral.js';
import { Qspi } from './qspi.js';

const FLASH_PATH = '/dev/flashdev0';

/** The controller's bus has one chip, the flash of its child node, and no number among the SPI buses. */
export function attachQspi(component: Component): void {
  const { node, board } = component;
  const bus = new SpiBus(component);
  component.faults = bus.faults;
  const flash = node.children.find((child) => child.enabled);
  if (flash) component.addDevice(FLASH_PATH, attachNorFlash(component, flash, bus, 0));

  const block = mapPeripheral(component, new ClockGate((powered) => (bus.powered = powered)), {
    name: 'QSPI',
    summary: 'serial flash controller',
    build(bank) {
      const clockHz = masterClockHz(component);
      return new Qspi(bank, bus, clockHz, flash?.cell('spi-max-frequency') || clockHz);
    },
  });

  const [, window] = node.regions;
  if (!window) return;
  const answering = (): Qspi => {
    block.checkAnswers();
    return block.model;
  };
  board.memory.map(Number(window.address), Number(window.size), {
    name: 'QSPI memory',
    read: (offset, width) => answering().readWindow(offset, width),
    write: (offset, width, value) => answering().writeWindow(offset, width, value),
  });
}
