import type { Quantity, Unit } from '../unit.js';

export interface QuantityOptions extends Omit<Quantity, 'get' | 'set'> {
  readonly initial: number;
  changed?(value: number): void;
}

/** Declares something that a chip measures, for `sim set` and `sim feed` to change. */
export function addQuantity(chip: Unit, { initial, changed, ...description }: QuantityOptions): Quantity {
  let present = initial;
  const quantity: Quantity = {
    ...description,
    get: () => present,
    set(value) {
      present = value;
      changed?.(value);
    },
  };
  chip.quantities.push(quantity);
  return quantity;
}
