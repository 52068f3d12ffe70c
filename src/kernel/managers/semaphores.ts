import type { Job } from '../../base/job.js';
import { UINT32_MAX } from '../../base/numbers.js';
import type { Kernel } from '../kernel.js';
import { MrspMutex } from '../mrsp.js';
import { Mutex } from '../mutex.js';
import { isObjectName, type KernelObject, type ObjectTable } from '../objects.js';
import type { SchedulerInstance } from '../processors.js';
import { type Outcome, type Status, type Timeout } from '../status.js';
import { WaitQueue } from '../wait-queue.js';

export interface SemaphoreAttributes {
  readonly kind: 'counting' | 'binary' | 'simple';
  /** Waiters are served by priority, and otherwise in the order they came. */
  readonly byPriority?: boolean;
  readonly inherit?: boolean;
  readonly ceiling?: number;
  /** The ceiling is that of the creator's scheduler under MrsP. */
  readonly mrsp?: boolean;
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

  /** The first half of `obtain`, which spares most calls a job. */
  tryObtain(semaphore: Semaphore): Status {
    if (semaphore.mutex) return semaphore.mutex.tryObtain(this.kernel.executing);
    if (semaphore.count === 0) return 'RTEMS_UNSATISFIED';
    semaphore.count--;
    return 'RTEMS_SUCCESSFUL';
  }

  obtain(semaphore: Semaphore, timeout: Timeout): Job<Status> {
    return semaphore.mutex?.obtain(this.kernel.executing, timeout) ?? this.takeCount(semaphore, timeout);
  }

  /** Gives the ceiling before. 0 is `RTEMS_CURRENT_PRIORITY`. */
  setCeiling({ mutex }: Semaphore, instance: SchedulerInstance, priority: number): Outcome<number> {
    if (!instance.acceptsPriority(priority)) return 'RTEMS_INVALID_PRIORITY';
    const previous = mutex?.ceilingIn(instance);
    if (previous === undefined) return 'RTEMS_NOT_DEFINED';
    if (priority !== 0) mutex?.setCeiling(instance, priority);
    return previous;
  }

  release(semaphore: Semaphore): Status {
    if (semaphore.mutex) return semaphore.mutex.release(this.kernel.executing);
    if (semaphore.queue.wakeFirst()) return 'RTEMS_SUCCESSFUL';
    if (semaphore.count === UINT32_MAX) return 'RTEMS_UNSATISFIED';
    semaphore.count = semaphore.attributes.kind === 'simple' ? 1 : semaphore.count + 1;
    return 'RTEMS_SUCCESSFUL';
  }

  flush(semaphore: Semaphore): Status {
    if (semaphore.attributes.mrsp) return 'RTEMS_NOT_DEFINED';
    semaphore.queue.flush('RTEMS_UNSATISFIED');
    return 'RTEMS_SUCCESSFUL';
  }

  delete(semaphore: Semaphore): Status {
    if (semaphore.mutex?.owner) return 'RTEMS_RESOURCE_IN_USE';
    this.table.remove(semaphore);
    semaphore.queue.flush('RTEMS_OBJECT_WAS_DELETED');
    return 'RTEMS_SUCCESSFUL';
  }

  private *takeCount(semaphore: Semaphore, timeout: Timeout): Job<Status> {
    const { executing } = this.kernel;
    const status = this.tryObtain(semaphore);
    if (status === 'RTEMS_SUCCESSFUL' || timeout === 'nowait') return status;
    semaphore.queue.enqueue(executing, timeout);
    yield;
    return executing.waitStatus;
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
    const reason = { description: `mutex ${object.name}`, object };
    const mutex = attributes.mrsp
      ? new MrspMutex(threads, this.kernel.processors.helping, reason)
      : new Mutex(threads, discipline, reason);
    if (priority !== undefined) mutex.setCeiling(instance, priority);
    const status = owned ? mutex.tryObtain(executing) : 'RTEMS_SUCCESSFUL';
    if (status !== 'RTEMS_SUCCESSFUL') return status;
    return { id: object.id, name: object.name, attributes, queue: mutex.queue, mutex, count: 0 };
  }
}
