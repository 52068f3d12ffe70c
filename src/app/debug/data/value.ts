// A variable or a part of one, and how to read and write it.
import { UserError } from '../../../base/errors.js';
import { hex32 } from '../../../base/format.js';
import { Fault } from '../../fault.js';
import type { Memory } from '../../memory.js';
import { littleEndian, toLittleEndian } from '../dwarf/cursor.js';
import type { Location } from '../dwarf/locations.js';
import type { Member, Type } from './types.js';

export interface Value {
  readonly type: Type;
  readonly location: Location;
  readonly bits?: Member['bits'];
}

/** The value is nowhere, or its address leads to nothing. */
export class Unreadable extends UserError {}

/** The board's memory as a debugger reaches it: unseen by the sanitizer, and with no fault for the application. */
export class Probe {
  constructor(private readonly memory: Pick<Memory, 'base' | 'ram' | 'inRam' | 'readBus' | 'writeBus'>) {}

  /** Not a copy. Nothing outside the RAM, where reading may change a controller. */
  ram(address: number, count: number): Uint8Array | undefined {
    const { base, ram } = this.memory;
    return this.memory.inRam(address, count)
      ? ram.subarray(address - base, address - base + count)
      : undefined;
  }

  /** A register sees the width that C would use. */
  read(address: number, count: number): Uint8Array {
    const bytes = this.ram(address, count)?.slice() ?? new Uint8Array(count);
    if (this.memory.inRam(address, count)) return bytes;
    this.onBus(address, count, (at, width) =>
      bytes.set(toLittleEndian(BigInt(this.memory.readBus(address + at, width)), width), at),
    );
    return bytes;
  }

  write(address: number, bytes: Uint8Array): void {
    if (this.memory.inRam(address, bytes.length)) return this.ram(address, bytes.length)?.set(bytes);
    this.onBus(address, bytes.length, (at, width) =>
      this.memory.writeBus(address + at, width, Number(littleEndian(bytes.subarray(at, at + width)))),
    );
  }

  private onBus(address: number, count: number, access: (at: number, width: 1 | 2 | 4) => void): void {
    const width = count % 4 === 0 ? 4 : count % 2 === 0 ? 2 : 1;
    try {
      for (let at = 0; at < count; at += width) access(at, width);
    } catch (error) {
      throw error instanceof Fault ? new Unreadable(`nothing is at ${hex32(address)}`) : error;
    }
  }
}

export function addressOf({ location }: Value): number | undefined {
  return 'address' in location ? location.address : undefined;
}

export function valueAt(type: Type, address: number): Value {
  return { type, location: { address: address >>> 0 } };
}

export function constant(type: Type, value: bigint | number): Value {
  return { type, location: { held: [...toLittleEndian(BigInt(value), type.bytes)] } };
}

/** A member or an element. */
export function partOf(
  { location }: Value,
  { type, offset, bits }: Pick<Member, 'type' | 'offset' | 'bits'>,
): Value {
  if ('address' in location) return { ...valueAt(type, location.address + offset), bits };
  return { type, bits, location: { ...location, held: offset < 0 ? [] : location.held.slice(offset) } };
}

/** How many bytes hold it. */
export function spanOf({ type, bits }: Value): number {
  return bits ? Math.ceil((bits.shift + bits.count) / 8) : type.bytes;
}

export function bytesOf(probe: Probe, value: Value, count = spanOf(value)): Uint8Array {
  const { location } = value;
  if ('address' in location) return probe.read(location.address, count);
  const bytes = location.held.slice(0, count).filter((byte) => byte !== undefined);
  if (bytes.length < count) throw new Unreadable(location.whyMissing ?? 'optimised out');
  return Uint8Array.from(bytes);
}

export function widthOf({ type, bits }: Value): number {
  return bits?.count ?? 8 * type.bytes;
}

export function integerOf(probe: Probe, value: Value): bigint {
  const { type, bits } = value;
  const raw = littleEndian(bytesOf(probe, value)) >> BigInt(bits?.shift ?? 0);
  return ('isSigned' in type && type.isSigned ? BigInt.asIntN : BigInt.asUintN)(widthOf(value), raw);
}

export function isInteger({ kind }: Type): boolean {
  return (
    kind === 'integer' || kind === 'character' || kind === 'boolean' || kind === 'enum' || kind === 'pointer'
  );
}

/** What a C++ reference stands for. Any other value stays. */
export function referredTo(probe: Probe, value: Value): Value {
  const { type } = value;
  return type.kind === 'pointer' && type.isReference
    ? valueAt(type.target(), Number(integerOf(probe, value)))
    : value;
}

/** A path to the member of that name, through base classes and unnamed members. */
export function findMember(value: Value, name: string, depthLeft = 8): Value | undefined {
  const members = value.type.kind === 'struct' && depthLeft > 0 ? value.type.members() : [];
  const direct = members.find((member) => member.name === name);
  if (direct) return partOf(value, direct);
  for (const member of members) {
    const found =
      member.name === undefined ? findMember(partOf(value, member), name, depthLeft - 1) : undefined;
    if (found) return found;
  }
  return undefined;
}

export function memberNames(type: Type, depthLeft = 8): string[] {
  const members = type.kind === 'struct' && depthLeft > 0 ? type.members() : [];
  return members.flatMap((member) => member.name ?? memberNames(member.type, depthLeft - 1));
}
