import type { Job } from '../../base/job.js';
import type { Kernel } from '../kernel.js';
import { failed } from '../status.js';
import type { Thread } from '../thread.js';
import { KeyTree } from './key-tree.js';
import type { PosixStatus } from './waiting.js';

/** `POSIX_Keys_Key_value_pair`. */
const PAIR_BYTES = 40;

type Destructor = (value: number) => Job<unknown>;

interface PointerKey {
  readonly destructor: Destructor | undefined;
  readonly values: Map<Thread, number>;
  /** Its values take none of the configured pairs. */
  readonly isFree?: boolean;
}

/** Keys whose values are an application's pointers. They share their ids with those of the `key` command. */
export class PosixKeys {
  private readonly keys = new Map<number, PointerKey>();
  private readonly trees = new WeakMap<Thread, KeyTree>();
  private freePairs: number;
  private uncounted = 0;

  constructor(private readonly kernel: Kernel) {
    this.freePairs = kernel.configuration.maximums.keyValuePairs.count;
    kernel.life.ending.on((thread) => {
      for (let id; (id = this.trees.get(thread)?.root) !== undefined;) this.forget(id, thread);
    });
  }

  /** How many of the configured pairs hold a value. */
  get usedPairs(): number {
    return [...this.keys.values()].reduce((sum, { isFree, values }) => sum + (isFree ? 0 : values.size), 0);
  }

  /** Gives its id, if the configuration allows another. */
  create(destructor: Destructor | undefined): number | undefined {
    const key = this.kernel.keys.table.create('KEY', (id) => ({ id, name: '', values: new Map() }));
    if (failed(key)) return undefined;
    this.keys.set(key.id, { destructor, values: new Map() });
    return key.id;
  }

  /** For the C++ library, which needs no key on RTEMS. Its ids are below those of any object. */
  createUncounted(destructor: Destructor): number {
    const id = ++this.uncounted;
    this.keys.set(id, { destructor, values: new Map(), isFree: true });
    return id;
  }

  /** Runs no destructor. */
  delete(id: number): PosixStatus {
    const key = this.keys.get(id);
    if (!key) return 'EINVAL';
    for (const thread of key.values.keys()) this.forget(id, thread);
    this.keys.delete(id);
    const object = this.kernel.keys.table.get(id);
    if (object) this.kernel.keys.delete(object);
    return 0;
  }

  get(id: number): number {
    return this.keys.get(id)?.values.get(this.kernel.executing) ?? 0;
  }

  /** A null pointer takes the value away. */
  set(id: number, value: number): PosixStatus {
    const thread = this.kernel.executing;
    const key = this.keys.get(id);
    if (!key) return 'EINVAL';
    if (value === 0) this.forget(id, thread);
    else if (key.values.has(thread)) key.values.set(thread, value);
    else {
      if (!key.isFree && !this.takePair()) return 'ENOMEM';
      const tree = this.trees.get(thread) ?? new KeyTree();
      this.trees.set(thread, tree);
      tree.insert(id);
      key.values.set(thread, value);
    }
    return 0;
  }

  /** For a thread that ends or restarts. As on RTEMS, it goes on for as long as destructors set new values. */
  *runDestructors(thread: Thread): Job {
    for (let id; (id = this.trees.get(thread)?.root) !== undefined;) {
      const { destructor, values } = this.keys.get(id) as PointerKey;
      const value = values.get(thread) as number;
      this.forget(id, thread);
      if (destructor) yield* destructor(value);
      if (this.trees.get(thread)?.root === id) yield;
    }
  }

  private takePair(): boolean {
    const { configuration, workspace, quota } = this.kernel;
    const { count, unlimited } = configuration.maximums.keyValuePairs;
    if (this.freePairs === 0 && unlimited && workspace.allocate(count * PAIR_BYTES)) this.freePairs = count;
    if (this.freePairs === 0 || quota.exhausted) return false;
    this.freePairs--;
    quota.take();
    return true;
  }

  private forget(id: number, thread: Thread): void {
    const key = this.keys.get(id);
    if (!key?.values.delete(thread)) return;
    this.trees.get(thread)?.remove(id);
    if (key.isFree) return;
    this.freePairs++;
    this.kernel.quota.give();
  }
}
