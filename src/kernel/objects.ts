import { hex } from '../base/format.js';
import { Heap, type HeapItem } from '../base/heap.js';
import { limits } from '../base/limits.js';
import { Ring } from '../base/ring.js';
import type { ObjectMaximum } from '../config/configuration.js';
import type { Arena } from './arena.js';
import { failed, type Failure, type Outcome } from './status.js';

export interface KernelObject {
  readonly id: number;
  readonly name: string;
}

export interface ObjectClass {
  /** An id without its index: class, API and node. */
  readonly idBase: number;
  /** What one more object costs the workspace when an unlimited table grows. */
  readonly controlBytes: number;
}

/** The same for every class: its table entry, and a control block of a typical size. */
const CONTROL_BYTES = 64;

export const objectClasses = {
  idleTasks: { idBase: 0x0901_0000, controlBytes: 0 },
  tasks: { idBase: 0x0a01_0000, controlBytes: 8 * CONTROL_BYTES },
  schedulers: { idBase: 0x0f01_0000, controlBytes: 0 },
  timers: { idBase: 0x1201_0000, controlBytes: CONTROL_BYTES },
  keys: { idBase: 0x1301_0000, controlBytes: CONTROL_BYTES },
  semaphores: { idBase: 0x1a01_0000, controlBytes: CONTROL_BYTES },
  messageQueues: { idBase: 0x2201_0000, controlBytes: CONTROL_BYTES },
  partitions: { idBase: 0x2a01_0000, controlBytes: CONTROL_BYTES },
  regions: { idBase: 0x3201_0000, controlBytes: CONTROL_BYTES },
  periods: { idBase: 0x4201_0000, controlBytes: CONTROL_BYTES },
  userExtensions: { idBase: 0x4a01_0000, controlBytes: CONTROL_BYTES },
  barriers: { idBase: 0x5201_0000, controlBytes: CONTROL_BYTES },
} as const satisfies Record<string, ObjectClass>;

const NAME_BYTES = 4;

/** An `rtems_name` is four bytes, and not zero. */
export function isObjectName(name: string): boolean {
  return name !== '' && Buffer.byteLength(name) <= NAME_BYTES;
}

/** An id as the listings show it. */
export function formatId(id: number): string {
  return hex(id, 8);
}

/** Where commands find things of one kind. */
export interface Directory<Item> extends Iterable<Item> {
  ident(name: string): Item | undefined;
  get?(id: number): Item | undefined;
}

/** Things that RTEMS knows by a pointer and not by an id, such as chains. Their names are unique. */
export class NameTable<Item extends object> implements Directory<Item> {
  private readonly items = new Map<string, Item>();

  create(name: string, make: () => Outcome<Item>): Outcome<Item> {
    if (!isObjectName(name)) return 'RTEMS_INVALID_NAME';
    if (this.items.has(name)) return 'RTEMS_RESOURCE_IN_USE';
    if (this.items.size >= limits.objectsPerClass) return 'RTEMS_TOO_MANY';
    const item = make();
    if (!failed(item)) this.items.set(name, item);
    return item;
  }

  remove(name: string): void {
    this.items.delete(name);
  }

  ident(name: string): Item | undefined {
    return this.items.get(name);
  }

  [Symbol.iterator](): Iterator<Item> {
    return this.items.values();
  }
}

interface Entry<Item> extends HeapItem {
  readonly object: Item;
  readonly counted: boolean;
}

/** The objects of one class, by id and by name. A freed index is used again last, as in RTEMS. */
export class ObjectTable<Item extends KernelObject> implements Directory<Item> {
  private readonly entries: (Entry<Item> | undefined)[] = [];
  private readonly namesakes = new Map<string, Heap<Entry<Item>>>();
  private readonly freedIndices = new Ring<number>(Infinity);
  private counted = 0;
  private uncounted = 0;
  /** How many objects there is room for now. An unlimited table grows. */
  capacity: number;

  constructor(
    private readonly objectClass: ObjectClass,
    readonly maximum: ObjectMaximum,
    private readonly workspace: Arena,
  ) {
    this.capacity = maximum.count;
  }

  get size(): number {
    return this.counted + this.uncounted;
  }

  /** `make` may still fail. An object that is not `counted` is the shell's own, and takes no configured place. */
  create(name: string, make: (id: number) => Outcome<Item>, counted = true): Outcome<Item> {
    if (counted && !isObjectName(name)) return 'RTEMS_INVALID_NAME';
    const refusal = this.makeRoom(counted);
    if (refusal) return refusal;
    const index = this.takeIndex();
    const object = make(this.objectClass.idBase + index + 1);
    if (failed(object)) this.freedIndices.push(index);
    else this.open(index, { object, counted, heapIndex: -1 });
    return object;
  }

  /** False if it was gone already. */
  remove(object: Item): boolean {
    const index = this.indexOf(object.id);
    const entry = this.entries[index];
    if (entry?.object !== object) return false;
    this.entries[index] = undefined;
    this.freedIndices.push(index);
    if (entry.counted) this.counted--;
    else this.uncounted--;
    const namesakes = this.namesakes.get(object.name);
    namesakes?.remove(entry);
    if (namesakes?.size === 0) this.namesakes.delete(object.name);
    return true;
  }

  /** Of several objects with one name, the one with the lowest id. */
  ident(name: string): Item | undefined {
    return this.namesakes.get(name)?.first?.object;
  }

  get(id: number): Item | undefined {
    return this.entries[this.indexOf(id)]?.object;
  }

  /** In the order of their ids. */
  *[Symbol.iterator](): Iterator<Item> {
    for (const entry of this.entries) if (entry) yield entry.object;
  }

  private indexOf(id: number): number {
    return id - this.objectClass.idBase - 1;
  }

  private makeRoom(counted: boolean): Failure | undefined {
    if (this.size >= limits.objectsPerClass) return 'RTEMS_TOO_MANY';
    if (!counted || this.counted < this.capacity) return undefined;
    const { count, unlimited } = this.maximum;
    if (!unlimited || !this.workspace.allocate(count * this.objectClass.controlBytes))
      return 'RTEMS_TOO_MANY';
    this.capacity += count;
    return undefined;
  }

  private takeIndex(): number {
    const places = Math.min(this.capacity + this.uncounted, limits.objectsPerClass);
    const freed = this.entries.length < places ? undefined : this.freedIndices.shift();
    return freed ?? this.entries.push(undefined) - 1;
  }

  private open(index: number, entry: Entry<Item>): void {
    this.entries[index] = entry;
    if (entry.counted) this.counted++;
    else this.uncounted++;
    const { name } = entry.object;
    const namesakes = this.namesakes.get(name) ?? new Heap((a, b) => a.object.id < b.object.id);
    namesakes.insert(entry);
    this.namesakes.set(name, namesakes);
  }
}
