import { UserError } from '../../../base/errors.js';
import { hexBytes } from '../../../base/format.js';
import type { TreeNode } from '../../../fdt/tree.js';
import { type SpiWire, spiWireOf } from '../../buses/spi/wire.js';
import type { Model } from '../../model.js';
import type { Unit } from '../../unit.js';
import { partOf } from '../wiring.js';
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
export function attachNorFlash(owner: Unit, node: TreeNode, wire: SpiWire, select: number): void {
  const id = [...(node.properties.get('jedec-id') ?? partOf({ node }, JEDEC_IDS) ?? JEDEC_IDS.w25q16)];
  if (!(id[2] >= MIN_CAPACITY && id[2] <= MAX_CAPACITY)) {
    throw new UserError('the third byte of jedec-id must be from 0x10 (64 KiB) to 0x1b (128 MiB)');
  }
  const flash = new NorFlash(id, owner.board.store.open(node.path, 2 ** id[2]), owner.clock);
  owner.onRemove(wire.attach(select, owner.provide(flash)));
  owner.describe = () => `${flash.size / 1024} KiB, id ${hexBytes(id)}`;
}

export const norFlash: Model = {
  name: 'SPI NOR flash',
  compatible: ['jedec,spi-nor', ...Object.keys(JEDEC_IDS)],
  bus: 'spi',
  attach: (chip) => attachNorFlash(chip, chip.node, spiWireOf(chip), chip.address ?? 0),
};
