import { withoutVendor } from '../../fdt/names.js';
import type { Device } from '../../fs/device.js';
import type { Component } from '../component.js';

/** The entry of `parts` for the first of the chip's `compatible` strings that has one, whoever the vendor. */
export function partOf<Part>(
  chip: Pick<Component, 'node'>,
  parts: Readonly<Record<string, Part>>,
): Part | undefined {
  for (const compatible of chip.node.compatible) {
    const name = withoutVendor(compatible);
    if (Object.hasOwn(parts, name)) return parts[name];
  }
  return undefined;
}

/**
 * A chip's open-drain interrupt or alert output, on the pin that its `interrupts` names. The board is
 * taken to have a pull-up there. The result pulls the line low or lets it go.
 */
export function interruptOutput(chip: Component): (low: boolean) => void {
  const pin = chip.board.pins.fromInterrupt(chip.node)?.pin;
  pin?.bias('pull-up', 'up');
  chip.onRemove(() => pin?.drive(chip.name, 'z'));
  return (low) => pin?.drive(chip.name, low ? 0 : 'z');
}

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
