import { FormatError, Reader } from '../../wasm/bytes.js';
import type { WasmModule } from '../../wasm/module.js';

export const ADDRESS_BYTES = 4;
/** The linker gives this address, or the next, to what it has left out. */
export const DISCARDED = 0xffff_fffe;
const LONGEST_NUMBER_BYTES = 19;

/** Reads data that may be damaged: no number in it can lead the position astray. */
export class Cursor extends Reader {
  override unsigned(): number {
    const start = this.position;
    const value = super.unsigned();
    if (this.position - start > LONGEST_NUMBER_BYTES) throw new FormatError('a number is too long');
    return value;
  }

  /** A LEB128 number of any size. */
  exact(isSigned: boolean): bigint {
    const start = this.position;
    this.unsigned();
    const digits = this.bytes.subarray(start, this.position);
    const value = digits.reduceRight((sum, byte) => (sum << 7n) | BigInt(byte & 0x7f), 0n);
    return isSigned ? BigInt.asIntN(7 * digits.length, value) : value;
  }

  override part(count: number): Cursor {
    this.take(count);
    return new Cursor(this.bytes, this.position - count, this.position);
  }
}

/** The debugging sections of a module, by their names without `.debug_`. One that is missing is empty. */
export class Sections {
  private readonly contents = new Map<string, Uint8Array>();

  constructor(private readonly module: Pick<WasmModule, 'content'>) {}

  at(name: string, position: number): Cursor {
    let bytes = this.contents.get(name);
    if (!bytes) this.contents.set(name, (bytes = this.module.content(`.debug_${name}`) ?? new Uint8Array()));
    return new Cursor(bytes, position);
  }
}

/** Damage loses what was being read, and nothing else. */
export function unlessDamaged<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof FormatError) return undefined;
    throw error;
  }
}

export function littleEndian(bytes: Uint8Array): bigint {
  return bytes.reduceRight((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
}

export function toLittleEndian(value: bigint, count: number): Uint8Array {
  return Uint8Array.from({ length: count }, (_, index) => Number((value >> BigInt(8 * index)) & 0xffn));
}
