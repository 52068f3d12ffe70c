import type { Device } from '../../fs/device.js';
import type { Component } from '../component.js';

/** The paths that the chips of one bus have taken. */
class ChipFiles extends Set<string> {}

/** Gives a chip its file, `BUS.NODE-N`, where N counts the nodes of that name on the bus. */
export function addChipFile(chip: Component, device: Device): void {
  const bus = chip.parent ?? chip;
  const taken = bus.get(ChipFiles) ?? bus.provide(new ChipFiles());
  const stem = `/dev/${bus.name}.${chip.node.baseName}-`;
  let number = 0;
  while (taken.has(stem + number)) number++;
  chip.addDevice(stem + number, device);
  taken.add(stem + number);
  chip.onRemove(() => taken.delete(stem + number));
}
