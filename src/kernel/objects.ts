import { hex } from '../base/format.js';
import { Heap, HeapNode } from '../base/heap.js';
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
  /** Its objects need no `rtems_name`, as POSIX's do not. */
  readonly nameless?: boolean;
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
  ports: { idBase: 0x3a01_0000, controlBytes: CONTROL_BYTES },
  periods: { idBase: 0x4201_0000, controlBytes: CONTROL_BYTES },
  userExtensions: { idBase: 0x4a01_0000, controlBytes: CONTROL_BYTES },
  barriers: { idBase: 0x5201_0000, controlBytes: CONTROL_BYTES },
} as const satisfies Record<string, ObjectClass>;

const NAME_BYTES = 4;

/** An `rtems_name` is four bytes, and not zero. */
export function isObjectName(name: string): boolean {
  return name !== '' && Buffer.byteLength(name) <= NAME_BYTES;
}

/** The `rtems_name` of a name, which is filled up with spaces. */
export function encodeName(name: string): number {
  const bytes = Buffer.alloc(NAME_BYTES, ' ');
  bytes.write(name);
  return bytes.readUInt32BE();
}

/** An `rtems_name` as commands show and take it: without its filling, and with `*` for what cannot be printed. */
export function decodeName(code: number): string {
  const bytes = Buffer.alloc(NAME_BYTES);
  bytes.writeUInt32BE(code);
  const name = bytes.toString('latin1').replace(/[ \0]+$/, '');
  return code === 0 ? '' : name.replace(/[^ -~]/g, '*') || ' ';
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

interface Entry<Item> {
  readonly amongNamesakes: HeapNode<Item>;
  readonly object: Item;
  readonly counted: boolean;
  /** Its `rtems_name`, if an application gave it one: the text of the name may have lost something. */
  code?: number;
}

/** The objects of one class, by id and by name. A freed index is used again last, as in RTEMS. */
export class ObjectTable<Item extends KernelObject> implements Directory<Item> {
  private readonly entries: (Entry<Item> | undefined)[] = [];
  private readonly namesakes = new Map<string, Heap<Item>>();
  private readonly freedIndices = new Ring<number>(Infinity);
  private counted = 0;
  private uncounted = 0;
  /** How many objects there is room for now. An unlimited table grows. */
  capacity: number;

  constructor(
    readonly objectClass: ObjectClass,
    readonly maximum: ObjectMaximum,
    private readonly workspace: Arena,
  ) {
    this.capacity = maximum.count;
  }

  get size(): number {
    return this.counted + this.uncounted;
  }

  /** How many of the configured places are taken. */
  get used(): number {
    return this.counted;
  }

  /** `make` may still fail. An object that is not `counted` is the shell's own, and takes no configured place. */
  create(name: string, make: (id: number) => Outcome<Item>, counted = true): Outcome<Item> {
    if (counted && !this.objectClass.nameless && !isObjectName(name)) return 'RTEMS_INVALID_NAME';
    const refusal = this.makeRoom(counted);
    if (refusal) return refusal;
    const index = this.takeIndex();
    const object = make(this.objectClass.idBase + index + 1);
    if (failed(object)) this.freedIndices.push(index);
    else this.open(index, { object, counted, amongNamesakes: new HeapNode(object) });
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
    this.unlist(entry);
    return true;
  }

  /** Gives an object an application's `rtems_name`. */
  rename(object: Item, code: number): void {
    const entry = this.entries[this.indexOf(object.id)];
    if (!entry) return;
    this.unlist(entry);
    Object.assign(object, { name: decodeName(code) });
    entry.code = code;
    this.list(entry);
  }

  codeOf(object: Item): number {
    return (
      this.entries[this.indexOf(object.id)]?.code ?? (this.objectClass.nameless ? 0 : encodeName(object.name))
    );
  }

  /** As `ident`, for an `rtems_name`. */
  identCode(code: number): Item | undefined {
    const likely = this.ident(decodeName(code));
    if (likely && this.codeOf(likely) === code) return likely;
    for (const object of this) if (this.codeOf(object) === code) return object;
    return undefined;
  }

  /** Of several objects with one name, the one with the lowest id. */
  ident(name: string): Item | undefined {
    return this.namesakes.get(name)?.first;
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
    this.list(entry);
  }

  private unlist(entry: Entry<Item>): void {
    const namesakes = this.namesakes.get(entry.object.name);
    namesakes?.remove(entry.amongNamesakes);
    if (namesakes?.size === 0) this.namesakes.delete(entry.object.name);
  }

  private list(entry: Entry<Item>): void {
    const { name } = entry.object;
    const namesakes = this.namesakes.get(name) ?? new Heap<Item>();
    namesakes.insert(entry.amongNamesakes, entry.object.id);
    this.namesakes.set(name, namesakes);
  }
}

const INDEX_MASK = 0xffff;

/** The tables of all classes, for whoever has only an id. */
export class ObjectRegistry {
  private readonly tables = new Map<number, ObjectTable<KernelObject>>();

  add<Item extends KernelObject>(table: ObjectTable<Item>): ObjectTable<Item> {
    this.tables.set(table.objectClass.idBase, table as unknown as ObjectTable<KernelObject>);
    return table;
  }

  tableOf(id: number): ObjectTable<KernelObject> | undefined {
    return this.tables.get(id - (id & INDEX_MASK));
  }
}
