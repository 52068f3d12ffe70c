import { UserError } from '../../base/errors.js';
import { alternatives } from '../../base/format.js';
import type { Quantity, Unit } from '../unit.js';

export function quantitiesOf(component: Unit): readonly Quantity[] {
  if (component.quantities.length > 0) return component.quantities;
  throw new UserError(`${component.name} (${component.model.name}) measures nothing`);
}

export function findQuantity(component: Unit, name: string): Quantity {
  const quantities = quantitiesOf(component);
  const quantity = quantities.find((other) => other.name === name);
  if (quantity) return quantity;
  const names = alternatives(quantities.map((other) => other.name));
  throw new UserError(`${component.name} has no ${name}; try ${names}`);
}

export function withUnit(value: number | string, { unit }: Quantity): string {
  return unit ? `${value} ${unit}` : String(value);
}

/** Why a quantity cannot have this value, if it cannot. */
export function rangeProblem(quantity: Quantity, value: number): string | undefined {
  const { name, min = -Infinity, max = Infinity } = quantity;
  if (!Number.isFinite(value)) return `${name} must be a number`;
  if (value >= min && value <= max) return undefined;
  return `${name} ${value} is outside ${min} to ${withUnit(max, quantity)}`;
}
