import { hexBytes } from '../../../base/format.js';
import type { TreeNode } from '../../../fdt/tree.js';
import { encodeCell } from '../../../fdt/values.js';
import { type SpiWire, spiWireOf } from '../../buses/spi/wire.js';
import type { Model } from '../../model.js';
import type { Unit } from '../../unit.js';
import { partOf } from '../wiring.js';
import { NorFlash } from './nor-flash.js';
import { flashPart, JEDEC_IDS } from './parts.js';

/** Puts the flash that a node describes on a bus. It stays there as long as `owner` is on the board. */
export function attachNorFlash(owner: Unit, node: TreeNode, wire: SpiWire, select: number): void {
  const named = partOf({ node }, JEDEC_IDS) ?? JEDEC_IDS.w25q16;
  const id = [...(node.properties.get('jedec-id') ?? encodeCell(named).subarray(1))];
  const part = flashPart(id);
  const flash = new NorFlash(part, owner.board.store.open(node.path, part.size), owner.clock);
  owner.onRemove(wire.attach(select, owner.provide(flash)));
  owner.describe = () => `${flash.size / 1024} KiB, id ${hexBytes(id)}`;
}

export const norFlash: Model = {
  name: 'SPI NOR flash',
  compatible: ['jedec,spi-nor', ...Object.keys(JEDEC_IDS)],
  bus: 'spi',
  attach: (chip) => attachNorFlash(chip, chip.node, spiWireOf(chip), chip.address ?? 0),
};
