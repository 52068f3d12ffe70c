import { hex32 } from '../../../base/format.js';
import { limits } from '../../../base/limits.js';
import type { Application } from '../../application.js';
import { Fault } from '../../fault.js';

/** The low bits of an object's first word, in which it keeps its attributes. */
const ATTRIBUTE_BITS = 7;
const LEAST_SWEEP = 1024;

export interface ResidentKind<Item> {
  /** In the plural. */
  readonly noun: string;
  /** Its first word is this combined with its address, so that a copy or a destroyed one is noticed. */
  readonly magic: number;
  readonly bytes: number;
  /** Whether all zeros are a new one, as a static initializer gives. */
  readonly startsAsZeros: boolean;
  /** Makes the kernel's part from what is in memory. */
  load(app: Application, address: number, name: string, attributes: number): Item;
}

/** The variable that holds the address, for "waits for …". */
function nameAt({ program }: Application, address: number): string {
  const linked = address - program.shift;
  const variables = address < program.end ? program.built.layout.variables : [];
  const [name, start] = variables.find(([, first, bytes]) => first <= linked && linked < first + bytes) ?? [];
  if (name === undefined || start === undefined) return `at ${hex32(address)}`;
  return name.replace(/^_ZL\d+/, '') + (linked > start ? `+${linked - start}` : '');
}

/**
 * Objects that live in the application's memory, such as mutexes. An application need not destroy one, so
 * memory holds all that an idle object is, and the kernel's part of it can be dropped and made again.
 */
export class Residents<Item extends { readonly isIdle: boolean }> {
  private readonly items = new Map<number, Item>();
  private sweepAt = LEAST_SWEEP;

  constructor(
    private readonly app: Application,
    private readonly kind: ResidentKind<Item>,
  ) {}

  find(address: number): Item | undefined {
    if (address === 0) return undefined;
    const { app, kind } = this;
    if (((app.memory.u32(address) ^ address ^ kind.magic) & ~ATTRIBUTE_BITS) !== 0) {
      if (!kind.startsAsZeros || app.memory.read(address, kind.bytes).some(Boolean)) return undefined;
      this.initialize(address);
    }
    return this.items.get(address) ?? this.load(address);
  }

  attributesOf(address: number): number {
    return this.app.memory.u32(address) & ATTRIBUTE_BITS;
  }

  initialize(address: number, attributes = 0): 0 {
    const { memory } = this.app;
    memory.fill(address, this.kind.bytes, 0);
    memory.setU32(address, ((address ^ this.kind.magic) & ~ATTRIBUTE_BITS) | attributes);
    this.items.delete(address);
    return 0;
  }

  destroy(address: number, isBusy = (item: Item): boolean => !item.isIdle): 'EINVAL' | 'EBUSY' | 0 {
    const item = this.find(address);
    if (!item) return 'EINVAL';
    if (isBusy(item)) return 'EBUSY';
    this.app.memory.setU32(address, ~(address ^ this.kind.magic));
    this.items.delete(address);
    return 0;
  }

  private load(address: number): Item {
    const { app, kind, items } = this;
    if (items.size >= this.sweepAt) {
      for (const [at, item] of items) if (item.isIdle) items.delete(at);
      if (items.size >= limits.busyPosixObjects)
        throw new Fault(`more than ${limits.busyPosixObjects} ${kind.noun} are in use at once`);
      this.sweepAt = Math.min(Math.max(2 * items.size, LEAST_SWEEP), limits.busyPosixObjects + LEAST_SWEEP);
    }
    const item = kind.load(app, address, nameAt(app, address), this.attributesOf(address));
    items.set(address, item);
    return item;
  }
}

/** Gives the way to an application's objects of that kind. */
export function residents<Item extends { readonly isIdle: boolean }>(
  kind: ResidentKind<Item>,
): (app: Application) => Residents<Item> {
  const make = (app: Application): Residents<Item> => new Residents(app, kind);
  return (app) => app.part(make);
}
