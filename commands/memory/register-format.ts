import { columns, hex } from '../../src/base/format.js';
import type { Field } from '../../src/hardware/registers/field.js';
import type { Register } from '../../src/hardware/registers/register.js';
import type { RegisterBlock } from '../../src/hardware/registers/register-block.js';

const MOST_FLAG_LINES = 20;

export function formatValue(value: number): string {
  return value < 10 ? String(value) : `0x${hex(value)}`;
}

function formatWord(register: Register, value: number): string {
  return `0x${hex(value, 2 * register.width)}`;
}

/** A field's value with its name, or every name when there is no value to show. */
function fieldCells(field: Field, word: number | undefined): string[] {
  if (word === undefined) return [Object.values(field.values).filter(Boolean).join('|')];
  const value = field.extract(word);
  return [formatValue(value), field.values[value] ?? ''];
}

/** One row for a list of registers. */
export function summarizeRegister(register: Register): string[] {
  const value = register.access === 'wo' ? '-' : formatWord(register, register.value);
  return [`0x${hex(register.offset, 3)}`, register.name, register.access, value, register.summary];
}

/** A register with a bit for each pin or peripheral is easier to read as the names of those that are set. */
export function describeValue(block: RegisterBlock, register: Register, word: number): string[] {
  const fields = [...register.fields.values()];
  const lines = describeRegister(block, register, word);
  if (fields.length <= MOST_FLAG_LINES || fields.some(({ max }) => max > 1)) return lines;
  const set = fields.filter((field) => field.extract(word)).map(({ name }) => name);
  return [lines[0], `  set: ${set.join(' ') || 'none'}`];
}

/** A heading, then a line for each field. */
export function describeRegister(
  block: RegisterBlock,
  register: Register,
  word: number | undefined,
): string[] {
  const value = word === undefined ? '' : ` = ${formatWord(register, word)}`;
  const rows = Array.from(register.fields.values(), (field) => [
    '',
    field.high === field.low ? String(field.low) : `${field.high}:${field.low}`,
    field.name,
    field.access,
    ...fieldCells(field, word),
  ]);
  return [`${block.name} ${register.name}${value}  ${register.summary}`, ...columns(rows)];
}
