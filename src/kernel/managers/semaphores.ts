import type { Job } from '../../base/job.js';
import { UINT32_MAX } from '../../base/numbers.js';
import type { Kernel } from '../kernel.js';
import { Mutex } from '../mutex.js';
import { isObjectName, type KernelObject, type ObjectTable } from '../objects.js';
import { type Outcome, type Status, type Timeout } from '../status.js';
import { WaitQueue } from '../wait-queue.js';

export interface SemaphoreAttributes {
  readonly kind: 'counting' | 'binary' | 'simple';
  /** Waiters are served by priority, and otherwise in the order they came. */
  readonly byPriority?: boolean;
  readonly inherit?: boolean;
  readonly ceiling?: number;
}

export interface Semaphore extends KernelObject {
  readonly attributes: SemaphoreAttributes;
  readonly queue: WaitQueue;
  /** A binary semaphore is a mutex, and has no count of its own. */
  readonly mutex?: Mutex;
  count: number;
}

/** A locking protocol needs a binary semaphore that serves by priority, and there can be only one. */
function isDefined({ kind, byPriority, inherit, ceiling }: SemaphoreAttributes): boolean {
  const protocols = Number(inherit === true) + Number(ceiling !== undefined);
  return protocols === 0 || (protocols === 1 && kind === 'binary' && byPriority === true);
}

/** The Semaphore Manager. */
export class Semaphores {
  readonly table: ObjectTable<Semaphore>;

  constructor(private readonly kernel: Kernel) {
    this.table = kernel.objectTable('semaphores');
  }

  /** A mutex created with a count of 0 belongs to its creator. */
  create(name: string, count: number, attributes: SemaphoreAttributes): Outcome<Semaphore> {
    if (!isObjectName(name)) return 'RTEMS_INVALID_NAME';
    if (!isDefined(attributes)) return 'RTEMS_NOT_DEFINED';
    if (count > 1 && attributes.kind !== 'counting') return 'RTEMS_INVALID_NUMBER';
    return this.table.create(name, (id) => {
      const object = { id, name };
      if (attributes.kind === 'binary') return this.makeMutex(object, count === 0, attributes);
      const reason = { state: 'SEM', description: `semaphore ${name}`, object } as const;
      const queue = new WaitQueue(this.kernel.threads, attributes.byPriority ? 'priority' : 'fifo', reason);
      return { id, name, attributes, queue, mutex: undefined, count };
    });
  }

  *obtain(semaphore: Semaphore, timeout: Timeout): Job<Status> {
    const { executing } = this.kernel;
    if (semaphore.mutex) return yield* semaphore.mutex.obtain(executing, timeout);
    if (semaphore.count > 0) {
      semaphore.count--;
      return 'RTEMS_SUCCESSFUL';
    }
    if (timeout === 'nowait') return 'RTEMS_UNSATISFIED';
    semaphore.queue.enqueue(executing, timeout);
    yield;
    return executing.waitStatus;
  }

  release(semaphore: Semaphore): Status {
    if (semaphore.mutex) return semaphore.mutex.release(this.kernel.executing);
    if (semaphore.queue.wakeFirst()) return 'RTEMS_SUCCESSFUL';
    if (semaphore.count === UINT32_MAX) return 'RTEMS_UNSATISFIED';
    semaphore.count = semaphore.attributes.kind === 'simple' ? 1 : semaphore.count + 1;
    return 'RTEMS_SUCCESSFUL';
  }

  flush(semaphore: Semaphore): Status {
    semaphore.queue.flush('RTEMS_UNSATISFIED');
    return 'RTEMS_SUCCESSFUL';
  }

  delete(semaphore: Semaphore): Status {
    if (semaphore.mutex?.owner) return 'RTEMS_RESOURCE_IN_USE';
    this.table.remove(semaphore);
    semaphore.queue.flush('RTEMS_OBJECT_WAS_DELETED');
    return 'RTEMS_SUCCESSFUL';
  }

  private makeMutex(
    object: KernelObject,
    owned: boolean,
    attributes: SemaphoreAttributes,
  ): Outcome<Semaphore> {
    const { executing, threads } = this.kernel;
    const { instance } = executing;
    const { inherit, byPriority, ceiling: priority } = attributes;
    if (priority !== undefined && !instance.acceptsPriority(priority)) return 'RTEMS_INVALID_PRIORITY';
    const discipline = inherit ? 'inherit' : byPriority ? 'priority' : 'fifo';
    const ceiling = priority === undefined ? undefined : { priority, instance };
    const mutex = new Mutex(threads, discipline, { description: `mutex ${object.name}`, object }, ceiling);
    const status = owned ? mutex.tryObtain(executing) : 'RTEMS_SUCCESSFUL';
    if (status !== 'RTEMS_SUCCESSFUL') return status;
    return { id: object.id, name: object.name, attributes, queue: mutex.queue, mutex, count: 0 };
  }
}
