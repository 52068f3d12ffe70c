// Words for the undefined behaviour that clang's checks find. Each passes the address of a record, which begins
// with a place in the source, and then the values concerned.
import path from 'node:path';
import { hex32 } from '../../base/format.js';
import type { Application } from '../application.js';
import { Fault } from '../fault.js';
import type { Memory } from '../memory.js';
import { UNDEFINED_PREFIX } from './guards.js';

/** The file's name, the line and the column. */
const PLACE_BYTES = 12;
const FLOAT_KIND = 1;
/** A wider value is passed by its address. */
const INLINE_BITS = 32;

/** The record's types, by their index after the place. */
class Details {
  constructor(
    private readonly memory: Memory,
    private readonly address: number,
  ) {}

  typeName(index = 0): string {
    return this.memory.string(this.typeAt(index) + 4);
  }

  byte(offset: number): number {
    return this.memory.u8(this.address + offset);
  }

  value(handle: number, index = 0): string {
    const { memory } = this;
    const [kind, information] = [0, 2].map((offset) => memory.u16(this.typeAt(index) + offset));
    const bits = kind === FLOAT_KIND ? information : 1 << (information >> 1);
    const bytes = Buffer.alloc(8);
    if (bits <= INLINE_BITS) bytes.writeUInt32LE(handle);
    else if (bits === 64) bytes.set(memory.read(handle, 8));
    else return 'a value';
    if (kind === FLOAT_KIND) return String(bits === 64 ? bytes.readDoubleLE() : bytes.readFloatLE());
    return String(BigInt[information & 1 ? 'asIntN' : 'asUintN'](bits, bytes.readBigUInt64LE()));
  }

  private typeAt(index: number): number {
    return this.memory.u32(this.address + 4 * index);
  }
}

type Describe = (details: Details, first: number, second: number) => string;

const overflow =
  (operator: string): Describe =>
  (details, left, right) =>
    `signed overflow: ${details.value(left)} ${operator} ${details.value(right)} does not fit ${details.typeName()}`;

const DESCRIPTIONS: Readonly<Record<string, Describe | undefined>> = {
  add_overflow: overflow('+'),
  sub_overflow: overflow('-'),
  mul_overflow: overflow('*'),
  negate_overflow: (details, value) =>
    `signed overflow: -(${details.value(value)}) does not fit ${details.typeName()}`,
  divrem_overflow: (details, left, right) =>
    details.value(right) === '0' ? 'division by zero' : overflow('/')(details, left, right),
  shift_out_of_bounds: (details, _, count) =>
    `a shift of ${details.typeName()} by ${details.value(count, 1)} bits`,
  out_of_bounds: (details, index) =>
    `index ${details.value(index, 1)} is out of bounds for ${details.typeName()}`,
  type_mismatch_v1: (details, pointer) =>
    `the address ${hex32(pointer)} is misaligned for ${details.typeName()}, which needs a multiple of ${1 << details.byte(4)}`,
  load_invalid_value: (details, value) => `${details.value(value)} is not a valid ${details.typeName()}`,
  float_cast_overflow: (details, value) => `${details.value(value)} does not fit ${details.typeName(1)}`,
  vla_bound_not_positive: (details, size) => `an array of ${details.value(size)} elements`,
  invalid_builtin: () => 'counting the leading or trailing zeros of 0',
  missing_return: () => 'the function ends, and returns no value',
  builtin_unreachable: () => 'code is reached that was declared unreachable',
};

/** The hook for one of clang's handlers. */
export function undefinedHook(app: Application, importName: string): (...args: number[]) => never {
  const kind = importName.slice(UNDEFINED_PREFIX.length).replace(/_abort$/, '');
  return (record, first = 0, second = 0) => {
    const { memory } = app;
    const details = new Details(memory, (record >>> 0) + PLACE_BYTES);
    const what = DESCRIPTIONS[kind]?.(details, first >>> 0, second >>> 0) ?? kind.replaceAll('_', ' ');
    const [file, line] = [0, 4].map((offset) => memory.u32((record >>> 0) + offset));
    const place = file === 0 ? '' : `, at ${path.basename(memory.string(file))}:${line}`;
    throw new Fault(`undefined behaviour: ${what}${place}`);
  };
}
