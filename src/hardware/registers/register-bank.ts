import { Emitter } from '../../base/emitter.js';
import type { AccessWidth } from '../memory/memory-map.js';
import { Register, type RegisterDeclaration } from './register.js';

/** Moves bits left by a number of bytes, or right when it is negative. */
function shiftBytes(value: number, bytes: number): number {
  return (bytes < 0 ? value >>> (-8 * bytes) : value << (8 * bytes)) >>> 0;
}

/** The registers of one controller. Offsets that have none read as zero and ignore writes. */
export class RegisterBank {
  /** Follows every access and every change of a register. A model emits it when computed state changes. */
  readonly changed = new Emitter();
  /** Says whether the controller asks for its interrupt. A model that has one sets this. */
  interrupting?: () => boolean;
  /**
   * For a controller with several interrupts: whether it asks for each, in the order of its node's
   * `interrupts`. Those that the node leaves out take the vectors after its last.
   */
  interruptOutputs?: readonly (() => boolean)[];
  private readonly byName = new Map<string, Register>();
  // By the offset of each byte. A read-only and a write-only register may share an address.
  private readonly readers = new Map<number, Register>();
  private readonly writers = new Map<number, Register>();

  /** In order of offset. */
  get registers(): Register[] {
    return [...this.byName.values()].sort((a, b) => a.offset - b.offset);
  }

  /** `name` is the data sheet's, in upper case and without the controller's prefix. */
  add<Name extends string = never>(
    name: string,
    offset: number,
    declaration: RegisterDeclaration<Name>,
  ): Register<Name> {
    const register = new Register(name, offset, declaration, this.changed);
    this.byName.set(name, register);
    for (let at = offset; at < offset + register.width; at++) {
      if (register.access !== 'wo') this.readers.set(at, register);
      if (register.access !== 'ro') this.writers.set(at, register);
    }
    return register;
  }

  named(name: string): Register | undefined {
    return this.byName.get(name.toUpperCase());
  }

  covers(offset: number): boolean {
    return this.readers.has(offset) || this.writers.has(offset);
  }

  /** Gives every register its reset value, as a software reset does. */
  reset(): void {
    for (const register of this.byName.values()) register.value = register.resetValue;
  }

  read(offset: number, width: AccessWidth): number {
    let value = 0;
    this.forEachCovered(this.readers, offset, width, (register, lanes) => {
      value |= shiftBytes(register.read(lanes), register.offset - offset);
    });
    return value >>> 0;
  }

  write(offset: number, width: AccessWidth, value: number): void {
    this.forEachCovered(this.writers, offset, width, (register, lanes) => {
      register.write(shiftBytes(value, offset - register.offset), lanes);
    });
  }

  /** An access may cover part of a register, or several narrow ones. */
  private forEachCovered(
    table: ReadonlyMap<number, Register>,
    offset: number,
    width: AccessWidth,
    visit: (register: Register, lanes: number) => void,
  ): void {
    for (let at = offset; at < offset + width;) {
      const register = table.get(at);
      if (register)
        visit(register, (shiftBytes(2 ** (8 * width) - 1, offset - register.offset) & register.max) >>> 0);
      at = register ? register.offset + register.width : at + 1;
    }
  }
}
