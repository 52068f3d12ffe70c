import { UserError } from '../base/errors.js';
import { hex32, plural } from '../base/format.js';
import { toBytes, toText } from '../base/text.js';
import type { AccessWidth, MemoryMap } from '../hardware/memory/memory-map.js';
import { Fault } from './fault.js';

/** An access this near to 0 went through a null pointer, whatever the board has there. */
export const NULL_PAGE_BYTES = 4096;

/** The board's addresses, as the application's pointers see them. An access that reaches nothing is a `Fault`. */
export class Memory {
  /** Sees each access that a directive or the C library makes for the application. */
  check: ((address: number, count: number, isWrite: boolean) => void) | undefined = undefined;
  private readonly view: DataView;

  constructor(
    readonly base: number,
    /** The application's own RAM. */
    readonly ram: Uint8Array,
    private readonly bus: MemoryMap,
  ) {
    this.view = new DataView(ram.buffer, ram.byteOffset, ram.length);
  }

  inRam(address: number, count: number): boolean {
    return address >= this.base && count >= 0 && address + count <= this.base + this.ram.length;
  }

  u8(address: number): number {
    return this.reaches(address, 1, false) ? this.ram[address - this.base] : this.readBus(address, 1);
  }

  u16(address: number): number {
    return this.reaches(address, 2, false)
      ? this.view.getUint16(address - this.base, true)
      : this.readBus(address, 2);
  }

  u32(address: number): number {
    return this.reaches(address, 4, false)
      ? this.view.getUint32(address - this.base, true)
      : this.readBus(address, 4);
  }

  i32(address: number): number {
    return this.u32(address) | 0;
  }

  /** Exact up to 53 bits. */
  i64(address: number): number {
    return this.u32(address) + this.i32(address + 4) * 2 ** 32;
  }

  setU8(address: number, value: number): void {
    if (this.reaches(address, 1, true)) this.ram[address - this.base] = value;
    else this.writeBus(address, 1, value);
  }

  setU16(address: number, value: number): void {
    if (this.reaches(address, 2, true)) this.view.setUint16(address - this.base, value, true);
    else this.writeBus(address, 2, value);
  }

  setU32(address: number, value: number): void {
    if (this.reaches(address, 4, true)) this.view.setUint32(address - this.base, value, true);
    else this.writeBus(address, 4, value);
  }

  setI64(address: number, value: number | bigint): void {
    const isBig = typeof value === 'bigint';
    this.setU32(address, isBig ? Number(BigInt.asUintN(32, value)) : value >>> 0);
    this.setU32(address + 4, isBig ? Number(BigInt.asUintN(32, value >> 32n)) : Math.floor(value / 2 ** 32));
  }

  /** A copy. */
  read(address: number, count: number): Uint8Array {
    if (count === 0) return new Uint8Array();
    if (this.reaches(address, count, false))
      return this.ram.slice(address - this.base, address - this.base + count);
    return this.onBus('read', address, count, () => this.bus.readBytes(address, count));
  }

  write(address: number, bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    if (this.reaches(address, bytes.length, true)) this.ram.set(bytes, address - this.base);
    else this.onBus('write', address, bytes.length, () => this.bus.writeBytes(address, bytes));
  }

  fill(address: number, count: number, byte: number): void {
    if (count === 0) return;
    if (this.reaches(address, count, true))
      this.ram.fill(byte, address - this.base, address - this.base + count);
    else
      this.onBus('write', address, count, () =>
        this.bus.writeBytes(address, new Uint8Array(count).fill(byte)),
      );
  }

  /** The ranges may overlap. */
  copy(destination: number, source: number, count: number): void {
    const { base } = this;
    if (this.check || !this.inRam(source, count) || !this.inRam(destination, count)) {
      this.write(destination, this.read(source, count));
    } else this.ram.copyWithin(destination - base, source - base, source - base + count);
  }

  /** The bytes before a NUL, or the first `maxBytes` of them. */
  stringBytes(address: number, maxBytes = Infinity): Uint8Array {
    let count = 0;
    if (this.inRam(address, 1)) {
      const start = address - this.base;
      const end = Math.min(this.ram.length, start + maxBytes);
      while (start + count < end && this.ram[start + count] !== 0) count++;
    }
    while (count < maxBytes && this.u8(address + count) !== 0) count++;
    return this.read(address, count);
  }

  string(address: number, maxBytes?: number): string {
    return toText(this.stringBytes(address, maxBytes));
  }

  /** Writes the text and a NUL. */
  setString(address: number, text: string): void {
    this.write(address, toBytes(`${text}\0`));
  }

  /** One access outside the RAM, which a register sees with that width. */
  readBus(address: number, width: AccessWidth): number {
    this.bus.noteApplicationAt(address);
    return this.onBus('read', address, width, () => this.bus.read(address, width));
  }

  writeBus(address: number, width: AccessWidth, value: number): void {
    this.bus.noteApplicationAt(address);
    this.onBus('write', address, width, () => this.bus.write(address, width, value));
  }

  private reaches(address: number, count: number, isWrite: boolean): boolean {
    this.check?.(address, count, isWrite);
    return this.inRam(address, count);
  }

  private onBus<Result>(
    verb: 'read' | 'write',
    address: number,
    count: number,
    access: () => Result,
  ): Result {
    const fault = (why: string): Fault =>
      new Fault(`${verb} of ${plural(count, 'byte')} at ${hex32(address)}: ${why}`);
    if (address < NULL_PAGE_BYTES) throw fault('a null pointer');
    try {
      this.bus.check(address, count);
      return access();
    } catch (error) {
      throw error instanceof UserError ? fault(error.message) : error;
    }
  }
}
