import { UserError } from '../../../base/errors.js';
import { hexBytes } from '../../../base/format.js';
import type { TreeNode } from '../../../fdt/node.js';
import { type SpiBus, spiBusOf } from '../../buses/spi/bus.js';
import type { Component } from '../../component.js';
import type { Driver } from '../../driver.js';
import { addChipFile, partOf } from '../wiring.js';
import { NorFlashFile } from './file.js';
import { NorFlash } from './nor-flash.js';

/** The third byte of each id is the base-2 logarithm of the size. */
const JEDEC_IDS: Readonly<Record<string, readonly number[]>> = {
  m25p80: [0x20, 0x20, 0x14],
  n25q128a13: [0x20, 0xba, 0x18],
  s25fl116k: [0x01, 0x40, 0x15],
  is25wp256d: [0x9d, 0x70, 0x19],
  w25q16: [0xef, 0x40, 0x15],
  w25q32: [0xef, 0x40, 0x16],
  w25q64: [0xef, 0x40, 0x17],
  w25q128: [0xef, 0x40, 0x18],
  w25q256: [0xef, 0x40, 0x19],
};

const MIN_CAPACITY = 0x10;
const MAX_CAPACITY = 0x1b;

/** Puts the flash that a node describes on a bus. It stays there as long as `owner` is on the board. */
export function attachNorFlash(owner: Component, node: TreeNode, bus: SpiBus, select: number): NorFlashFile {
  const id = [...(node.properties.get('jedec-id') ?? partOf({ node }, JEDEC_IDS) ?? JEDEC_IDS.w25q16)];
  if (!(id[2] >= MIN_CAPACITY && id[2] <= MAX_CAPACITY)) {
    throw new UserError('the third byte of jedec-id must be from 0x10 (64 KiB) to 0x1b (128 MiB)');
  }
  const flash = new NorFlash(id, owner.board.store.open(node.path, 2 ** id[2]), owner.clock);
  owner.onRemove(bus.attach(select, flash));
  owner.describe = () => `${flash.size / 1024} KiB, id ${hexBytes(id)}`;
  const mode = node.has('spi-cpol') && node.has('spi-cpha') ? 3 : 0;
  return owner.provide(
    new NorFlashFile(flash, bus, { select, mode, speedHz: node.cell('spi-max-frequency') }),
  );
}

export const norFlash: Driver = {
  name: 'SPI NOR flash',
  compatible: ['jedec,spi-nor', ...Object.keys(JEDEC_IDS)],
  bus: 'spi',
  attach: (chip) => addChipFile(chip, attachNorFlash(chip, chip.node, spiBusOf(chip), chip.address ?? 0)),
};
