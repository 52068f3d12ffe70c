import { alignUp } from '../base/numbers.js';
import type { Memory } from './memory.js';

interface FieldType {
  readonly bytes: number;
  read(memory: Memory, address: number): number;
  write(memory: Memory, address: number, value: number): void;
}

const u16: FieldType = {
  bytes: 2,
  read: (memory, at) => memory.u16(at),
  write: (memory, at, value) => memory.setU16(at, value),
};
const u32: FieldType = {
  bytes: 4,
  read: (memory, at) => memory.u32(at),
  write: (memory, at, value) => memory.setU32(at, value),
};

/** A pointer is a `u32`. */
const FIELD_TYPES = {
  u8: {
    bytes: 1,
    read: (memory, at) => memory.u8(at),
    write: (memory, at, value) => memory.setU8(at, value),
  },
  u16,
  i16: { ...u16, read: (memory, at) => (memory.u16(at) << 16) >> 16 },
  u32,
  i32: { ...u32, read: (memory, at) => memory.i32(at) },
  i64: {
    bytes: 8,
    read: (memory, at) => memory.i64(at),
    write: (memory, at, value) => memory.setI64(at, value),
  },
} as const satisfies Record<string, FieldType>;

export interface Struct<Name extends string> {
  readonly bytes: number;
  readonly offsets: Readonly<Record<Name, number>>;
  read(memory: Memory, address: number): Record<Name, number>;
  /** Leaves the other fields as they are. */
  write(memory: Memory, address: number, values: Partial<Record<Name, number>>): void;
}

/** A C structure, with each field aligned to its size. */
export function struct<Name extends string>(
  types: Readonly<Record<Name, keyof typeof FIELD_TYPES>>,
): Struct<Name> {
  const offsets = {} as Record<Name, number>;
  const fields = (Object.keys(types) as Name[]).map((name) => ({
    name,
    type: FIELD_TYPES[types[name]] as FieldType,
  }));
  let end = 0;
  for (const { name, type } of fields) end = (offsets[name] = alignUp(end, type.bytes)) + type.bytes;
  return {
    bytes: alignUp(end, Math.max(...fields.map(({ type }) => type.bytes))),
    offsets,
    read(memory, address) {
      const values = {} as Record<Name, number>;
      for (const { name, type } of fields) values[name] = type.read(memory, address + offsets[name]);
      return values;
    },
    write(memory, address, values) {
      for (const { name, type } of fields) {
        const value = values[name];
        if (value !== undefined) type.write(memory, address + offsets[name], value);
      }
    },
  };
}
