// Lists of code ranges, and of the places that a variable has in each.
import { FormatError } from '../../wasm/bytes.js';
import { ADDRESS_BYTES, type Cursor, DISCARDED } from './cursor.js';

export interface Range {
  readonly start: number;
  readonly end: number;
  /** In a list of locations: the expression that holds here. */
  readonly expression?: Uint8Array;
}

export interface ListContext {
  readonly version: number;
  /** The address that offsets count from at first. */
  readonly base: number;
  addressAt(index: number): number;
}

const NEW_BASE = 0xffff_ffff;

function readOldList(cursor: Cursor, hasLocations: boolean, { base }: ListContext): Range[] {
  const ranges: Range[] = [];
  for (;;) {
    const [start, end] = [cursor.fixed(ADDRESS_BYTES), cursor.fixed(ADDRESS_BYTES)];
    if (start === 0 && end === 0) return ranges;
    if (start === NEW_BASE) base = end;
    else {
      const expression = hasLocations ? cursor.take(cursor.fixed(2)) : undefined;
      ranges.push({ start: base + start, end: base + end, expression });
    }
  }
}

const RANGE_ITEMS = [
  'end',
  'baseIndex',
  'indices',
  'indexLength',
  'offsets',
  'base',
  'addresses',
  'addressLength',
];
const LOCATION_ITEMS = RANGE_ITEMS.toSpliced(5, 0, 'default');

function readNewList(cursor: Cursor, hasLocations: boolean, context: ListContext): Range[] {
  const ranges: Range[] = [];
  let { base } = context;
  const address = (): number => cursor.fixed(ADDRESS_BYTES);
  const indexed = (): number => context.addressAt(cursor.unsigned());
  const withLength = (start: number): number[] => [start, start + cursor.unsigned()];
  const bounds: Record<string, (() => number[]) | undefined> = {
    indices: () => [indexed(), indexed()],
    indexLength: () => withLength(indexed()),
    offsets: () => [base + cursor.unsigned(), base + cursor.unsigned()],
    addresses: () => [address(), address()],
    addressLength: () => withLength(address()),
    default: () => [0, DISCARDED],
  };
  for (;;) {
    const item = (hasLocations ? LOCATION_ITEMS : RANGE_ITEMS)[cursor.byte()];
    if (item === 'end') return ranges;
    if (item === 'base') base = address();
    else if (item === 'baseIndex') base = indexed();
    else {
      const read = bounds[item];
      if (!read) throw new FormatError('a list has an unknown item');
      const [start, end] = read();
      ranges.push({ start, end, expression: hasLocations ? cursor.take(cursor.unsigned()) : undefined });
    }
  }
}

export function readList(cursor: Cursor, hasLocations: boolean, context: ListContext): Range[] {
  const ranges = (context.version < 5 ? readOldList : readNewList)(cursor, hasLocations, context);
  return ranges.filter(({ start }) => start < DISCARDED);
}

export function covers({ start, end }: Range, address: number): boolean {
  return start <= address && address < end;
}
