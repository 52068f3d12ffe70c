// Numbers from the WebAssembly specification. A prefixed opcode has its prefix in the upper byte.

export const I32 = 0x7f;
export const I64 = 0x7e;
export const F32 = 0x7d;
export const F64 = 0x7c;
export const VOID = 0x40;

export const op = {
  unreachable: 0x00,
  nop: 0x01,
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  else: 0x05,
  end: 0x0b,
  br: 0x0c,
  brIf: 0x0d,
  brTable: 0x0e,
  return: 0x0f,
  call: 0x10,
  callIndirect: 0x11,
  drop: 0x1a,
  select: 0x1b,
  localGet: 0x20,
  localSet: 0x21,
  localTee: 0x22,
  globalGet: 0x23,
  globalSet: 0x24,
  i32Load: 0x28,
  i32Load16: 0x2f,
  i32Store: 0x36,
  i32Const: 0x41,
  i64Const: 0x42,
  f32Const: 0x43,
  f64Const: 0x44,
  i32Eq: 0x46,
  i32LessSigned: 0x48,
  i32Less: 0x49,
  i32Greater: 0x4b,
  i64Eq: 0x51,
  i32Add: 0x6a,
  i32Sub: 0x6b,
  i32And: 0x71,
  i32Shl: 0x74,
  i64And: 0x83,
  i32Wrap: 0xa7,
  i64Extend: 0xad,
  memoryCopy: 0xfc0a,
  memoryFill: 0xfc0b,
  fence: 0xfe03,
} as const;

/** How a value of each type is loaded and stored whole, and the instruction for its zero. */
export const valueTypes: Readonly<
  Record<number, { bytes: number; load: number; store: number; zero: number[] }>
> = {
  [I32]: { bytes: 4, load: 0x28, store: 0x36, zero: [op.i32Const, 0] },
  [I64]: { bytes: 8, load: 0x29, store: 0x37, zero: [op.i64Const, 0] },
  [F32]: { bytes: 4, load: 0x2a, store: 0x38, zero: [op.f32Const, 0, 0, 0, 0] },
  [F64]: { bytes: 8, load: 0x2b, store: 0x39, zero: [op.f64Const, 0, 0, 0, 0, 0, 0, 0, 0] },
};

/** An instruction that takes values and gives one, and does nothing else. */
export interface Arithmetic {
  readonly operands: number;
  readonly result: number;
}

const ARITHMETIC_RANGES = [
  [0x45, 0x45, 1, I32],
  [0x46, 0x4f, 2, I32],
  [0x50, 0x50, 1, I32],
  [0x51, 0x66, 2, I32],
  [0x67, 0x69, 1, I32],
  [0x6a, 0x78, 2, I32],
  [0x79, 0x7b, 1, I64],
  [0x7c, 0x8a, 2, I64],
  [0x8b, 0x91, 1, F32],
  [0x92, 0x98, 2, F32],
  [0x99, 0x9f, 1, F64],
  [0xa0, 0xa6, 2, F64],
  [0xa7, 0xab, 1, I32],
  [0xac, 0xb1, 1, I64],
  [0xb2, 0xb6, 1, F32],
  [0xb7, 0xbb, 1, F64],
  [0xbc, 0xbc, 1, I32],
  [0xbd, 0xbd, 1, I64],
  [0xbe, 0xbe, 1, F32],
  [0xbf, 0xbf, 1, F64],
  [0xc0, 0xc1, 1, I32],
  [0xc2, 0xc4, 1, I64],
  [0xfc00, 0xfc03, 1, I32],
  [0xfc04, 0xfc07, 1, I64],
] as const;

export const arithmetic = new Map<number, Arithmetic>(
  ARITHMETIC_RANGES.flatMap(([first, last, operands, result]) =>
    Array.from({ length: last - first + 1 }, (_, index) => [first + index, { operands, result }] as const),
  ),
);

/** The divisions and remainders, which trap on zero. */
export const divisions: ReadonlySet<number> = new Set([0x6d, 0x6e, 0x6f, 0x70, 0x7f, 0x80, 0x81, 0x82]);

/** An instruction that reads or writes memory. An atomic one is described by the plain ones that it needs. */
export interface Access {
  readonly type: number;
  readonly bytes: number;
  readonly load?: number;
  readonly store?: number;
  /** With both a load and a store: the opcode that makes the new value, or how else it is chosen. */
  readonly change?: number | 'exchange' | 'compare';
}

/** From 0x28 on. */
const LOADS = [
  ...[[I32, 4], [I64, 8], [F32, 4], [F64, 8], [I32, 1], [I32, 1], [I32, 2], [I32, 2]],
  ...[[I64, 1], [I64, 1], [I64, 2], [I64, 2], [I64, 4], [I64, 4]],
]; // prettier-ignore
/** From 0x36 on. */
const STORES = [[I32, 4], [I64, 8], [F32, 4], [F64, 8], [I32, 1], [I32, 2], [I64, 1], [I64, 2], [I64, 4]]; // prettier-ignore
/** Every atomic operation comes in these seven widths, given here by the matching load and store. */
const ATOMIC_FORMS = [[0x28, 0x36], [0x29, 0x37], [0x2d, 0x3a], [0x2f, 0x3b], [0x31, 0x3c], [0x33, 0x3d], [0x35, 0x3e]]; // prettier-ignore
/** Add, subtract, and, or, exclusive or: for 32 and for 64 bits. */
const ATOMIC_CHANGES = [[0x6a, 0x7c], [0x6b, 0x7d], [0x71, 0x83], [0x72, 0x84], [0x73, 0x85]]; // prettier-ignore

export const accesses = new Map<number, Access>();
LOADS.forEach(([type, bytes], index) => accesses.set(0x28 + index, { type, bytes, load: 0x28 + index }));
STORES.forEach(([type, bytes], index) => accesses.set(0x36 + index, { type, bytes, store: 0x36 + index }));
ATOMIC_FORMS.forEach(([load, store], form) => {
  const [type, bytes] = LOADS[load - 0x28];
  const changes = [
    ...ATOMIC_CHANGES.map((pair) => pair[Number(type === I64)]),
    'exchange',
    'compare',
  ] as const;
  const operations = [{ load }, { store }, ...changes.map((change) => ({ load, store, change }))];
  operations.forEach((operation, index) =>
    accesses.set(0xfe10 + ATOMIC_FORMS.length * index + form, { type, bytes, ...operation }),
  );
});
