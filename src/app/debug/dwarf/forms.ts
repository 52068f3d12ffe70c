// How the value of an attribute is stored.
import { FormatError } from '../../wasm/bytes.js';
import { ADDRESS_BYTES, type Cursor, littleEndian } from './cursor.js';

export type Stored = number | bigint | string | Uint8Array;

/** What a stored value stands for. The `Index` kinds go through a table of the unit. */
export type Meaning =
  | 'plain'
  | 'address'
  | 'addressIndex'
  | 'string'
  | 'lineString'
  | 'stringIndex'
  | 'unitReference'
  | 'listIndex';

export interface Form {
  readonly meaning: Meaning;
  read(cursor: Cursor): Stored;
}

const fixed = (count: number) => (cursor: Cursor) => cursor.fixed(count);
const unsigned = (cursor: Cursor): number => cursor.unsigned();
const block = (length: (cursor: Cursor) => number) => (cursor: Cursor) => cursor.take(length(cursor));

const FORMS: Readonly<Record<number, readonly [Meaning, Form['read']] | undefined>> = {
  0x01: ['address', fixed(ADDRESS_BYTES)],
  0x03: ['plain', block(fixed(2))],
  0x04: ['plain', block(fixed(4))],
  0x05: ['plain', fixed(2)],
  0x06: ['plain', fixed(4)],
  0x07: ['plain', (cursor) => littleEndian(cursor.take(8))],
  0x08: ['plain', (cursor) => cursor.cString()],
  0x09: ['plain', block(unsigned)],
  0x0a: ['plain', block(fixed(1))],
  0x0b: ['plain', fixed(1)],
  0x0c: ['plain', fixed(1)],
  0x0d: ['plain', (cursor) => cursor.exact(true)],
  0x0e: ['string', fixed(4)],
  0x0f: ['plain', (cursor) => cursor.exact(false)],
  0x10: ['plain', fixed(4)],
  0x11: ['unitReference', fixed(1)],
  0x12: ['unitReference', fixed(2)],
  0x13: ['unitReference', fixed(4)],
  0x14: ['unitReference', fixed(8)],
  0x15: ['unitReference', unsigned],
  0x17: ['plain', fixed(4)],
  0x18: ['plain', block(unsigned)],
  0x19: ['plain', () => 1],
  0x1a: ['stringIndex', unsigned],
  0x1b: ['addressIndex', unsigned],
  0x1e: ['plain', block(() => 16)],
  0x1f: ['lineString', fixed(4)],
  0x20: ['plain', block(() => 8)],
  0x22: ['listIndex', unsigned],
  0x23: ['listIndex', unsigned],
  0x25: ['stringIndex', fixed(1)],
  0x26: ['stringIndex', fixed(2)],
  0x27: ['stringIndex', fixed(3)],
  0x28: ['stringIndex', fixed(4)],
  0x29: ['addressIndex', fixed(1)],
  0x2a: ['addressIndex', fixed(2)],
  0x2b: ['addressIndex', fixed(3)],
  0x2c: ['addressIndex', fixed(4)],
};
const IMPLICIT_CONSTANT = 0x21;

/** Reads the code of a form, and the value after it if the form has its value there. */
export function readForm(cursor: Cursor): Form {
  const code = cursor.unsigned();
  if (code === IMPLICIT_CONSTANT) {
    const value = cursor.exact(true);
    return { meaning: 'plain', read: () => value };
  }
  const [meaning, read] = FORMS[code] ?? ['plain', unknownForm];
  return { meaning, read };
}

function unknownForm(): never {
  throw new FormatError('an attribute has an unknown form');
}
