import { hex, hex32 } from '../base/format.js';
import { isPointer, isSigned, type Prototype } from './prototype.js';

function formatName(name: number): string {
  const text = String.fromCharCode(...[24, 16, 8, 0].map((shift) => (name >>> shift) & 0xff));
  return /^[ -~]{4}$/.test(text) ? `'${text}'` : hex32(name);
}

/** The first row that matches a parameter's declaration says how its value is shown. */
const FORMATS: readonly (readonly [
  matches: (declaration: string) => boolean,
  format: (value: number) => string,
])[] = [
  [isPointer, (value) => (value === 0 ? 'NULL' : hex32(value))],
  [(text) => text.startsWith('rtems_id '), hex32],
  [(text) => text.startsWith('rtems_name '), formatName],
  [
    (text) => /^rtems_(attribute|option|mode|\w+_set) /.test(text),
    (value) => (value === 0 ? '0' : `0x${hex(value)}`),
  ],
  [isSigned, (value) => String(value | 0)],
];

/** A directive as `trace calls` shows it. */
export function describeCall(name: string, { parameters }: Prototype, args: readonly number[]): string {
  const texts = parameters.map((text, index) =>
    (FORMATS.find(([matches]) => matches(text))?.[1] ?? String)(args[index]),
  );
  return `${name}(${texts.join(', ')})`;
}
