import type { TreeNode } from '../../../../fdt/tree.js';
import { SpiWire } from '../../../buses/spi/wire.js';
import { attachNorFlash } from '../../../chips/nor-flash/model.js';
import type { Unit } from '../../../unit.js';
import { ClockGate, mapPeripheral, masterClockHz } from '../peripheral.js';
import { Qspi } from './qspi.js';

export function qspiFlashNode({ node }: Unit): TreeNode | undefined {
  return node.children.find((child) => child.enabled);
}

/** The controller's bus has one chip, the flash of its child node, and no number among the SPI buses. */
export function attachQspi(unit: Unit): void {
  const { node, board } = unit;
  const wire = unit.provide(new SpiWire(unit));
  unit.faults = wire.faults;
  const flash = qspiFlashNode(unit);
  if (flash) attachNorFlash(unit, flash, wire, 0);

  const block = mapPeripheral(unit, new ClockGate((powered) => (wire.powered = powered)), {
    name: 'QSPI',
    summary: 'serial flash controller',
    unmodelled: '0x40 SMR SKR 0xfc VERSION',
    build(bank) {
      const clockHz = masterClockHz(unit);
      return new Qspi(bank, wire, unit.clock, clockHz, flash?.cell('spi-max-frequency') || clockHz);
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
