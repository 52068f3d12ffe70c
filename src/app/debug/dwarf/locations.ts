// Runs the little programs that say where a variable is.
import { FormatError } from '../../wasm/bytes.js';
import { attributes } from './codes.js';
import { ADDRESS_BYTES, Cursor, DISCARDED, littleEndian, toLittleEndian, unlessDamaged } from './cursor.js';
import { covers } from './lists.js';
import type { Entry } from './units.js';

/** A byte is missing where the compiler has kept no value. */
export type HeldBytes = readonly (number | undefined)[];

/** A variable is in memory, or it has only a value. */
export type Location =
  { readonly address: number } | { readonly held: HeldBytes; readonly whyMissing?: string };

/** What a location can depend on. Each gives nothing for what is not known. */
export interface Surroundings {
  /** Of the code that is running, for a function's own variables. */
  readonly offset?: number;
  readonly frameBase?: number;
  /** Where an address of the linker's is on the board. */
  relocate(address: number): number | undefined;
  /** `since` is the offset from which the local is said to hold the variable, if not for all of its scope. */
  local(index: number, since?: number): bigint | undefined;
  read(address: number, count: number): Uint8Array | undefined;
}

export const LOST: Location = { held: [] };
/** Optimised code keeps a value in pieces only if it is small. */
const LONGEST_PIECE_BYTES = 65_536;
const WIDEST_VALUE_BYTES = 16;

const ops = {
  address: 0x03,
  dereference: 0x06,
  firstFixedConstant: 0x08,
  lastFixedConstant: 0x0f,
  unsignedConstant: 0x10,
  signedConstant: 0x11,
  plusConstant: 0x23,
  firstLiteral: 0x30,
  lastLiteral: 0x4f,
  frameBase: 0x91,
  piece: 0x93,
  dereferenceSize: 0x94,
  threadLocal: 0x9b,
  implicitValue: 0x9e,
  stackValue: 0x9f,
  addressIndex: 0xa1,
  constantIndex: 0xa2,
  gnuThreadLocal: 0xe0,
  wasm: 0xed,
} as const;
const wasmPlaces = { local: 0, fixedGlobal: 3 } as const;

const BINARY: Readonly<Record<number, ((left: bigint, right: bigint) => bigint) | undefined>> = {
  0x1a: (left, right) => left & right,
  0x1c: (left, right) => left - right,
  0x1e: (left, right) => left * right,
  0x21: (left, right) => left | right,
  0x22: (left, right) => left + right,
  0x24: (left, right) => left << (right & 63n),
  0x25: (left, right) => BigInt.asUintN(32, left) >> (right & 63n),
  0x26: (left, right) => BigInt.asIntN(32, left) >> (right & 63n),
  0x27: (left, right) => left ^ right,
};

/** What depends on something that is not known is not known either. */
type Operand = bigint | undefined;

const asAddress = (value: bigint): number => Number(BigInt.asUintN(32, value));

class Evaluation {
  private readonly stack: Operand[] = [];
  private isValue = false;

  constructor(
    private readonly cursor: Cursor,
    private readonly entry: Entry,
    private readonly surroundings: Surroundings,
  ) {}

  run(): Location {
    const { cursor } = this;
    let pieces: HeldBytes | undefined;
    while (!cursor.done) {
      const opcode = cursor.byte();
      if (opcode === ops.piece) pieces = [...(pieces ?? []), ...this.takePiece(cursor.unsigned())];
      else if (opcode === ops.stackValue) this.isValue = true;
      else this.stack.push(this.operate(opcode));
    }
    if (pieces) return { held: pieces };
    const top = this.stack.pop();
    if (top === undefined) return LOST;
    return this.isValue
      ? { held: [...toLittleEndian(top, WIDEST_VALUE_BYTES)] }
      : { address: asAddress(top) };
  }

  private takePiece(count: number): HeldBytes {
    if (count > LONGEST_PIECE_BYTES) throw new FormatError('a piece is too long');
    const [top, { isValue }] = [this.stack.pop(), this];
    this.isValue = false;
    const read = (value: bigint): Uint8Array | undefined =>
      isValue ? toLittleEndian(value, count) : this.surroundings.read(asAddress(value), count);
    return Array.from((top === undefined ? undefined : read(top)) ?? { length: count });
  }

  private operate(opcode: number): Operand {
    const { cursor, stack, surroundings } = this;
    const binary = BINARY[opcode];
    if (binary) {
      const [right, left] = [stack.pop(), stack.pop()];
      return left === undefined || right === undefined ? undefined : BigInt.asIntN(64, binary(left, right));
    }
    if (opcode >= ops.firstLiteral && opcode <= ops.lastLiteral) return BigInt(opcode - ops.firstLiteral);
    if (opcode >= ops.firstFixedConstant && opcode <= ops.lastFixedConstant) {
      const bytes = cursor.take(1 << ((opcode - ops.firstFixedConstant) >> 1));
      return opcode & 1 ? BigInt.asIntN(8 * bytes.length, littleEndian(bytes)) : littleEndian(bytes);
    }
    switch (opcode) {
      case ops.address:
        return this.relocated(cursor.fixed(ADDRESS_BYTES));
      case ops.addressIndex:
        return this.relocated(this.entry.unit.addressAt(cursor.unsigned()));
      case ops.constantIndex:
        return BigInt(this.entry.unit.addressAt(cursor.unsigned()));
      case ops.threadLocal:
      case ops.gnuThreadLocal:
        return this.withTop((top) => this.relocated(asAddress(top)));
      case ops.unsignedConstant:
      case ops.signedConstant:
        return cursor.exact(opcode === ops.signedConstant);
      case ops.plusConstant: {
        const added = cursor.exact(false);
        return this.withTop((top) => top + added);
      }
      case ops.frameBase: {
        const offset = cursor.exact(true);
        return surroundings.frameBase === undefined ? undefined : BigInt(surroundings.frameBase) + offset;
      }
      case ops.dereference:
      case ops.dereferenceSize: {
        const count = opcode === ops.dereference ? ADDRESS_BYTES : cursor.byte();
        const top = stack.pop();
        const bytes = top === undefined ? undefined : surroundings.read(asAddress(top), count);
        return bytes && littleEndian(bytes);
      }
      case ops.implicitValue:
        this.isValue = true;
        return littleEndian(cursor.take(cursor.unsigned()));
      case ops.wasm:
        return this.wasmValue();
      default:
        throw new FormatError('a location has an unknown operation');
    }
  }

  private wasmValue(): Operand {
    const { cursor, surroundings } = this;
    const place = cursor.byte();
    const index = place === wasmPlaces.fixedGlobal ? cursor.fixed(4) : cursor.unsigned();
    if (place === wasmPlaces.local) return surroundings.local(index);
    // A thread's base comes before the address of one of its variables, and `relocate` adds it there.
    const next = cursor.bytes[cursor.position];
    return place === wasmPlaces.fixedGlobal && (next === ops.address || next === ops.addressIndex)
      ? 0n
      : undefined;
  }

  private withTop(change: (top: bigint) => Operand): Operand {
    const top = this.stack.pop();
    return top === undefined ? undefined : change(top);
  }

  private relocated(address: number): Operand {
    const moved = address >= DISCARDED ? undefined : this.surroundings.relocate(address);
    return moved === undefined ? undefined : BigInt(moved);
  }
}

/** Where a variable is, or with `attributes.frameBase` a function's frame. */
export function locate(
  entry: Entry,
  surroundings: Surroundings,
  attribute: number = attributes.location,
): Location {
  const constant = entry.holderOf(attributes.constantValue).value(attributes.constantValue);
  if (constant instanceof Uint8Array) return { held: [...constant] };
  if (constant !== undefined && typeof constant !== 'string') {
    return { held: [...toLittleEndian(BigInt(constant), WIDEST_VALUE_BYTES)] };
  }
  const stored = entry.value(attribute);
  const { offset = -1 } = surroundings;
  const range = entry.list(attribute, true)?.find((each) => covers(each, offset));
  const expression = stored instanceof Uint8Array ? stored : range?.expression;
  const here = { ...surroundings, local: (index: number) => surroundings.local(index, range?.start) };
  return (
    (expression && unlessDamaged(() => new Evaluation(new Cursor(expression), entry, here).run())) ?? LOST
  );
}
