// Loads and stores. A pointer is a board's address: one in the RAM is moved to where the RAM lies in the
// module's memory, and any other goes to the host, which finds a register there or faults.
import { type Access, I32, I64, op } from '../wasm/opcodes.js';
import type { CodeWriter } from './emitter.js';
import { type HookName, SCRATCH_OFFSET } from './layout.js';
import type { Locals } from './locals.js';
import type { Surroundings } from './surroundings.js';

const I32_LOAD_8 = 0x2d;
/** By the bytes of an access. */
const SHADOW_LOADS: Readonly<Record<number, number>> = { 1: I32_LOAD_8, 2: op.i32Load16 };

export class AccessWriter {
  private readonly address: number;

  constructor(
    private readonly out: CodeWriter,
    private readonly locals: Locals,
    private readonly fuel: number,
    private readonly module: Surroundings,
  ) {
    this.address = locals.temporary('address', I32);
  }

  /** The operands are on the stack. `base` is the value of the first, if it is a constant. */
  write(access: Access, offset: number, base: number | undefined): void {
    const { ram, ramOffset, shadowOffset } = this.module;
    const place = base === undefined || shadowOffset > 0 ? Infinity : (base + offset - ram.base) >>> 0;
    if (access.change !== undefined) this.change(access, offset);
    else if (place + access.bytes <= ram.bytes && place + ramOffset >= (base as number) >>> 0) {
      // A variable. Most accesses are to one, and need no check.
      this.out.memory((access.load ?? access.store) as number, place + ramOffset - ((base as number) >>> 0));
    } else if (access.load) this.load(access, offset);
    else this.store(access, offset);
  }

  private load(access: Access, offset: number): void {
    const { out, address, module } = this;
    this.ifOutsideRam(access, offset);
    this.callHost('read', access);
    out
      .constant(0)
      .memory(access.load as number, SCRATCH_OFFSET)
      .set(this.value(access))
      .byte(op.else);
    this.checkShadow(module.readsAhead ? 1 : access.bytes, access.bytes);
    out
      .get(address)
      .memory(access.load as number, module.ramOffset)
      .set(this.value(access));
    out.close().get(this.value(access));
  }

  private store(access: Access, offset: number): void {
    const { out, address, module } = this;
    const value = this.value(access);
    out.set(value);
    this.ifOutsideRam(access, offset);
    out
      .constant(0)
      .get(value)
      .memory(access.store as number, SCRATCH_OFFSET);
    this.callHost('write', access);
    out.byte(op.else);
    this.checkShadow(access.bytes, -access.bytes);
    out
      .get(address)
      .get(value)
      .memory(access.store as number, module.ramOffset)
      .close();
  }

  /** An atomic change is a load and a store, since nothing can come between them. */
  private change(access: Access, offset: number): void {
    const { out, locals } = this;
    const { type, bytes, change } = access;
    const pointer = locals.temporary('pointer', I32);
    const [operand, expected, old] = ['operand', 'expected', 'old'].map((name) =>
      locals.temporary(name, type),
    );
    out.set(operand);
    if (change === 'compare') out.set(expected);
    out.tee(pointer);
    this.load(access, offset);
    out.set(old);
    if (change === 'compare') {
      out.get(old).get(expected);
      if (bytes < 8)
        out.constant(2 ** (8 * bytes) - 1).append(type === I64 ? [op.i64Extend, op.i64And] : [op.i32And]);
      out.byte(type === I64 ? op.i64Eq : op.i32Eq).open(op.if);
    }
    out.get(pointer);
    if (typeof change === 'number') out.get(old).get(operand).byte(change);
    else out.get(operand);
    this.store(access, offset);
    if (change === 'compare') out.close();
    out.get(old);
  }

  private checkShadow(checkedBytes: number, reportedBytes: number): void {
    const { out, address } = this;
    const { shadowOffset, ram, hooks } = this.module;
    if (shadowOffset === 0) return;
    out.get(address).memory(SHADOW_LOADS[checkedBytes] ?? op.i32Load, shadowOffset);
    if (checkedBytes > 4)
      out
        .get(address)
        .memory(op.i32Load, shadowOffset + 4)
        .byte(op.i32Add);
    out.rarely().open(op.if).get(address).add(ram.base).constant(reportedBytes).call(hooks.poisoned).close();
  }

  private value({ type }: Access): number {
    return this.locals.temporary('value', type);
  }

  private ifOutsideRam({ bytes }: Access, offset: number): void {
    const { ram } = this.module;
    this.out
      .add(offset - ram.base)
      .tee(this.address)
      .constant(ram.bytes - bytes)
      .byte(op.i32Greater)
      .rarely()
      .open(op.if);
  }

  private callHost(hook: HookName, { bytes }: Access): void {
    const { ram, hooks } = this.module;
    this.out.get(this.address).add(ram.base).constant(bytes).get(this.fuel).call(hooks[hook]).set(this.fuel);
  }
}
