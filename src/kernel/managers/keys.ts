import type { Block } from '../arena.js';
import type { Kernel } from '../kernel.js';
import type { KernelObject, ObjectTable } from '../objects.js';
import type { Outcome, Status } from '../status.js';
import type { Thread } from '../thread.js';

/** `POSIX_Keys_Key_value_pair`. */
const PAIR_BYTES = 40;

export interface Key extends KernelObject {
  readonly values: Map<Thread, { readonly text: string; readonly storage: Block }>;
}

/** POSIX keys, which replaced task notepads: each task has its own value for a key. */
export class Keys {
  readonly table: ObjectTable<Key>;
  private readonly keysOf = new WeakMap<Thread, Set<Key>>();

  constructor(private readonly kernel: Kernel) {
    this.table = kernel.objectTable('keys');
    const forgetAll = (thread: Thread): void => {
      for (const key of this.keysOf.get(thread) ?? []) this.forget(key, thread);
    };
    kernel.life.ending.on(forgetAll);
    kernel.life.restarted.on(forgetAll);
  }

  create(name: string): Outcome<Key> {
    return this.table.create(name, (id) => ({ id, name, values: new Map() }));
  }

  /** Sets the executing task's value, or takes it away. */
  set(key: Key, text: string | undefined): Status {
    const { executing, heap, quota } = this.kernel;
    if (text === undefined) {
      this.forget(key, executing);
      return 'RTEMS_SUCCESSFUL';
    }
    const storage = quota.exhausted ? undefined : heap.allocate(PAIR_BYTES + Buffer.byteLength(text));
    if (!storage) return 'RTEMS_NO_MEMORY';
    this.forget(key, executing);
    quota.take();
    key.values.set(executing, { text, storage });
    this.keysOf.set(executing, (this.keysOf.get(executing) ?? new Set<Key>()).add(key));
    return 'RTEMS_SUCCESSFUL';
  }

  delete(key: Key): Status {
    this.table.remove(key);
    for (const thread of key.values.keys()) this.forget(key, thread);
    return 'RTEMS_SUCCESSFUL';
  }

  private forget(key: Key, thread: Thread): void {
    const value = key.values.get(thread);
    if (!value) return;
    this.kernel.heap.free(value.storage);
    this.kernel.quota.give();
    key.values.delete(thread);
    this.keysOf.get(thread)?.delete(key);
  }
}
