import { UserError } from '../../base/errors.js';
import { parseInteger } from '../../base/numbers.js';
import { addressName } from '../board-plan.js';
import type { Circuit, Unit } from '../unit.js';

/** A controller, and perhaps an I2C address, an SPI select or a CAN identifier on its bus. */
export interface Place<U extends Unit = Unit> {
  readonly component: U;
  readonly address?: number;
}

/** By its name or device path. A bare number is an I2C bus. Otherwise by its node's path, label or name. */
export function findByName<U extends Unit>(board: Circuit<U>, text: string): U | undefined {
  const name = text
    .replace(/^\/dev\//, '')
    .replace(/^\d+$/, 'i2c-$&')
    .replace(/^(i2c|spi)(\d+)$/, '$1-$2');
  const { components } = board;
  const node = board.tree.find(text) ?? board.tree.find(`&${text}`);
  const named = components.filter((component) =>
    [component.node.name, component.node.baseName].includes(text),
  );
  return (
    components.find((component) => component.name === name || component.isKnownAs(text)) ??
    components.find((component) => component.node === node) ??
    (named.length === 1 ? named[0] : undefined)
  );
}

/** Reads `BUS`, `BUS@ADDRESS`, or any name of a component. */
export function findPlace<U extends Unit>(board: Circuit<U>, text: string): Place<U> {
  const whole = findByName(board, text);
  if (whole) {
    const { parent, address } = whole;
    return parent && address !== undefined ? { component: parent as U, address } : { component: whole };
  }
  const at = text.lastIndexOf('@');
  const component = at > 0 ? findByName(board, text.slice(0, at)) : undefined;
  if (!component?.controller) throw new UserError(`${text}: no such bus or chip; \`board\` lists them`);
  const address = parseInteger(text.slice(at + 1));
  if (address === undefined || address < 0)
    throw new UserError(`${text}: expected a number after @, such as 0x48`);
  return { component, address };
}

export function placeName({ component, address }: Place): string {
  return address === undefined
    ? component.name
    : `${component.name}@${addressName(component.controller, address)}`;
}

/** The chip at an address, or with no address the component itself. */
export function occupant<U extends Unit>({ component, address }: Place<U>): U | undefined {
  if (address === undefined) return component;
  return (component.board.components as U[]).find(
    (chip) => chip.parent === component && chip.address === address,
  );
}

export function findComponent<U extends Unit>(board: Circuit<U>, text: string): U {
  const place = findPlace(board, text);
  const component = occupant(place);
  if (!component) throw new UserError(`there is no chip at ${placeName(place)}`);
  return component;
}
