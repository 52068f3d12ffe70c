import { withoutVendor } from '../../fdt/names.js';
import type { I2cTarget } from '../buses/i2c/target.js';
import type { Unit } from '../unit.js';

/**
 * The entry of `parts` for the first of the chip's `compatible` strings that has one. Any vendor will do,
 * but where two make a part of one name, the chip's own comes first.
 */
export function partOf<Part>(
  chip: Pick<Unit, 'node'>,
  parts: Readonly<Record<string, Part>>,
): Part | undefined {
  for (const compatible of chip.node.compatible) {
    if (Object.hasOwn(parts, compatible)) return parts[compatible];
    const key = Object.keys(parts).find((name) => withoutVendor(name) === withoutVendor(compatible));
    if (key) return parts[key];
  }
  return undefined;
}

/**
 * Makes a chip obey the pin in its `reset-gpios`: while that is active, the chip is as at power-on and
 * does not answer. The board is taken to pull the pin to its other level.
 */
export function withResetInput(chip: Unit, target: I2cTarget, reset: () => void): I2cTarget {
  const input = chip.board.pins.fromProperty(chip.node, 'reset-gpios');
  if (!input) return target;
  const { pin, activeLow } = input;
  const isHeld = (): boolean => pin.level === (activeLow ? 0 : 1);
  if (activeLow) pin.bias('pull-up', 'up');
  chip.onRemove(pin.changed.on(() => isHeld() && reset()));
  return {
    start: (reading, address) => !isHeld() && target.start(reading, address),
    write: (byte) => target.write(byte),
    read: () => target.read(),
    stop: () => target.stop?.(),
    restart: () => target.restart?.(),
    get refusal() {
      return isHeld() ? 'held in reset' : undefined;
    },
  };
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
