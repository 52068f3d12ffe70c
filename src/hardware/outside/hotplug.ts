import { UserError } from '../../base/errors.js';
import { hex } from '../../base/format.js';
import { limits } from '../../base/limits.js';
import { withoutVendor } from '../../fdt/names.js';
import { TreeNode } from '../../fdt/tree.js';
import { encodeCell, encodeString } from '../../fdt/values.js';
import { chipBusOf, type Placement } from '../board-plan.js';
import { MAX_10_BIT_ADDRESS, MAX_7_BIT_ADDRESS, REG_TEN_BIT } from '../buses/i2c/address.js';
import type { Model } from '../model.js';
import type { ModelTable } from '../model-table.js';
import { INTERRUPT_PIN_PROPERTY } from '../pins/pins.js';
import type { Circuit, Unit } from '../unit.js';
import { occupant, type Place, placeName } from './addressing.js';

export type Addition<U extends Unit> = Omit<Placement<Model<U>>, 'parent' | 'number'>;

/** A board as a hand has it: things can be plugged in and taken out. */
export interface OpenCircuit<U extends Unit> extends Circuit<U> {
  readonly models: ModelTable<Model<U>>;
  /** Adds hardware that the tree does not have: a chip plugged in, or a multiplexer's child bus. */
  plug(parent: U | undefined, addition: Addition<U>): U;
  /** Takes a unit off the board, with everything behind it. */
  remove(unit: U): void;
}

/** A number is one cell, and `true` a property with no value. */
export type PropertyValue = number | string | true;

export interface ChipOptions {
  /** The name of its node, and so of its file in /dev. The default is its `compatible` without the vendor. */
  readonly name?: string;
  /** The pin that its interrupt or alert output goes to. */
  readonly interruptPin?: string;
  readonly properties?: Readonly<Record<string, PropertyValue>>;
}

const MAX_ADDRESS = { i2c: MAX_10_BIT_ADDRESS, spi: 0xff } as const;

function encodeProperty(name: string, value: PropertyValue): Uint8Array {
  if (value === true) return new Uint8Array();
  if (typeof value === 'string') return encodeString(value);
  if (value !== value >>> 0 && value !== (value | 0))
    throw new UserError(`${name}: ${value} is not a 32-bit cell`);
  return encodeCell(value >>> 0);
}

/** Attaches a chip as if the tree had a node for it. The tree itself stays as it is. */
export function plugIn<U extends Unit>(
  board: OpenCircuit<U>,
  place: Place<U>,
  compatible: string,
  options: ChipOptions,
): U {
  const { component: parent, address } = place;
  const bus = chipBusOf(parent.controller);
  if (!bus || address === undefined) {
    throw new UserError(
      `${placeName(place)}: a chip goes at an I2C address or an SPI select, such as 0@0x49`,
    );
  }
  if (address > MAX_ADDRESS[bus]) throw new UserError(`${placeName(place)}: the address is out of range`);
  if (occupant(place)) throw new UserError(`there is a chip at ${placeName(place)} already`);
  if (
    board.components.filter(({ node }) => board.tree.find(node.path) !== node).length >=
    limits.simulatedSources
  ) {
    throw new UserError(`${limits.simulatedSources} chips are plugged in already`);
  }
  const name = options.name ?? withoutVendor(compatible);
  if (!/^[\w.+-]{1,31}$/.test(name)) throw new UserError(`${name}: not a name for a device tree node`);

  const isTenBit = bus === 'i2c' && address > MAX_7_BIT_ADDRESS;
  const values: Record<string, PropertyValue> = {
    ...options.properties,
    ...(options.interruptPin && { [INTERRUPT_PIN_PROPERTY]: board.pins.get(options.interruptPin).name }),
    compatible,
    reg: isTenBit ? REG_TEN_BIT + address : address,
  };
  const properties = new Map(Object.entries(values).map(([key, value]) => [key, encodeProperty(key, value)]));
  const node = new TreeNode(board.tree, parent.node, {
    name: `${name}@${hex(address)}`,
    properties,
    children: [],
  });
  const busless = !board.models.match(node, bus) && board.models.match(node, undefined);
  if (busless)
    throw new UserError(`${compatible}: the row of ${busless.name} has no 'bus', so it is not a chip`);
  const model = board.models.match(node, bus) ?? board.models.fallbackChip(bus);
  if (!model) throw new UserError(`${compatible}: there is no model of it`);
  return board.plug(parent, { node, model, address, controller: model.controller });
}
