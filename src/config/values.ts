import { hex } from '../base/format.js';
import type { Option } from './options/option.js';
import { nameCharacters, UNLIMITED_BIT } from './rtems-helpers.js';

/** A flag's state, the number of an integer, a maximum or a name, or text. */
export type Value = boolean | number | string;

export function isUnlimited(maximum: number): boolean {
  return maximum >= UNLIMITED_BIT;
}

/** The number of objects in a maximum, which for an unlimited one is the allocation size. */
export function objectCount(maximum: number): number {
  return maximum % UNLIMITED_BIT;
}

/** Why an option cannot have this value, if it cannot. */
export function rangeProblem(option: Option, value: bigint): string | undefined {
  const [min, max] = option.range ?? [0, 0xffff_ffff];
  const growth = value - BigInt(UNLIMITED_BIT);
  if (option.type === 'maximum' && growth >= 0n && growth < UNLIMITED_BIT) {
    return growth >= 1n && growth <= max
      ? undefined
      : `grows by ${growth}, which is out of range: 1 to ${max}`;
  }
  if (value < min || value > max) {
    const unlimited = option.objectClass && growth >= 0n && growth <= max;
    return unlimited ? 'cannot be unlimited' : `is ${value}, which is out of range: ${min} to ${max}`;
  }
  if (option.multipleOf && Number(value) % option.multipleOf !== 0) {
    return `is ${value}, which is not aligned: it must be a multiple of ${option.multipleOf}`;
  }
  return undefined;
}

/** A value as it would stand after `#define NAME`. */
export function valueAsC({ type }: Option, value: Value): string {
  if (typeof value !== 'number') return typeof value === 'string' ? value : '';
  if (type === 'maximum' && isUnlimited(value)) return `rtems_resource_unlimited(${objectCount(value)})`;
  if (type !== 'name') return String(value);
  const characters = Array.from(nameCharacters(value), (character) =>
    /[^ -~]|['\\]/.test(character) ? `0x${hex(character.charCodeAt(0), 2)}` : `'${character}'`,
  );
  return `rtems_build_name(${characters.join(', ')})`;
}

/** A value for people to read. */
export function describeValue(option: Option, value: Value | undefined): string {
  if (value === undefined) return '-';
  if (typeof value === 'boolean' || value === '') return value === false ? 'off' : 'on';
  if (typeof value === 'string') return value;
  if (option.type === 'name') return `'${nameCharacters(value)}'`;
  return option.type === 'maximum' && isUnlimited(value)
    ? `unlimited, by ${objectCount(value)}`
    : String(value);
}

export function describeRange({ type, range, multipleOf }: Option): string {
  if (!range) return type === 'flag' ? 'on or off' : type;
  const bounds = range[1] === 0xffff_ffff ? `${range[0]} or more` : `${range[0]} to ${range[1]}`;
  return (
    bounds + (multipleOf ? `, in steps of ${multipleOf}` : '') + (type === 'maximum' ? ', or unlimited' : '')
  );
}
