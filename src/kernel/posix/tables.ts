import type { Errno } from '../../base/errno.js';
import type { Kernel } from '../kernel.js';
import { type KernelObject, ObjectTable } from '../objects.js';
import { failed } from '../status.js';

const CONTROL_BYTES = 64;

export const posixClasses = {
  posixThreads: { idBase: 0x0b01_0000, controlBytes: 8 * CONTROL_BYTES, nameless: true },
  posixMessageQueues: { idBase: 0x1b01_0000, controlBytes: CONTROL_BYTES, nameless: true },
  posixSemaphores: { idBase: 0x2301_0000, controlBytes: CONTROL_BYTES, nameless: true },
  posixTimers: { idBase: 0x2b01_0000, controlBytes: CONTROL_BYTES, nameless: true },
  posixShms: { idBase: 0x3301_0000, controlBytes: CONTROL_BYTES, nameless: true },
} as const;

export function posixTable<Item extends KernelObject>(
  kernel: Kernel,
  name: keyof typeof posixClasses,
): ObjectTable<Item> {
  return kernel.objects.add(
    new ObjectTable<Item>(posixClasses[name], kernel.configuration.maximums[name], kernel.workspace),
  );
}

/** What `O_CREAT` and `O_EXCL` ask for. */
export interface Opening<Item> {
  readonly exclusive: boolean;
  /** Absent without `O_CREAT`. */
  readonly create?: (id: number) => Item | Errno;
}

export interface PosixObject extends KernelObject {
  /** Its state, for the shell. */
  describe(): string;
}

export interface NamedObject extends PosixObject {
  /** Frees what it holds. */
  destroy(): void;
}

/** Objects that are opened by name. One lasts until it has been unlinked and closed by all. */
export class Namespace<Item extends NamedObject> {
  private readonly linked = new Map<string, Item>();
  private readonly opens = new Map<Item, number>();

  constructor(
    readonly table: ObjectTable<Item>,
    /** The error when the configuration allows no more. */
    private readonly whenFull: Errno,
  ) {}

  find(name: string): Item | undefined {
    return this.linked.get(name);
  }

  open(name: string, { exclusive, create }: Opening<Item>): Item | Errno {
    const known = this.linked.get(name);
    if (known && create && exclusive) return 'EEXIST';
    const item = known ?? (create ? this.create(name, create) : 'ENOENT');
    if (typeof item !== 'string') this.hold(item);
    return item;
  }

  hold(item: Item): void {
    this.opens.set(item, this.openCount(item) + 1);
  }

  openCount(item: Item): number {
    return this.opens.get(item) ?? 0;
  }

  close(item: Item): void {
    this.opens.set(item, this.openCount(item) - 1);
    this.destroyIfUnused(item);
  }

  /** False if there is none of that name. */
  unlink(name: string): boolean {
    const item = this.linked.get(name);
    if (!item) return false;
    this.linked.delete(name);
    this.destroyIfUnused(item);
    return true;
  }

  private create(name: string, make: (id: number) => Item | Errno): Item | Errno {
    let refusal = this.whenFull;
    const item = this.table.create(name, (id) => {
      const made = make(id);
      if (typeof made !== 'string') return made;
      refusal = made;
      return 'RTEMS_UNSATISFIED';
    });
    if (failed(item)) return refusal;
    this.linked.set(name, item);
    return item;
  }

  private destroyIfUnused(item: Item): void {
    if (this.openCount(item) > 0 || this.linked.get(item.name) === item) return;
    this.opens.delete(item);
    this.table.remove(item);
    item.destroy();
  }
}
