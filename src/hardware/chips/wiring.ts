import { withoutVendor } from '../../fdt/names.js';
import type { Unit } from '../unit.js';

/** The entry of `parts` for the first of the chip's `compatible` strings that has one, whoever the vendor. */
export function partOf<Part>(
  chip: Pick<Unit, 'node'>,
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
export function interruptOutput(chip: Unit): (low: boolean) => void {
  const pin = chip.board.pins.fromInterrupt(chip.node)?.pin;
  pin?.bias('pull-up', 'up');
  chip.onRemove(() => pin?.drive(chip.name, 'z'));
  return (low) => pin?.drive(chip.name, low ? 0 : 'z');
}
