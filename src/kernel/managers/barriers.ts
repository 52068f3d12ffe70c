import type { Job } from '../../base/job.js';
import type { Kernel } from '../kernel.js';
import { isObjectName, type KernelObject, type ObjectTable } from '../objects.js';
import type { Outcome, Status } from '../status.js';
import { WaitQueue } from '../wait-queue.js';

export interface Barrier extends KernelObject {
  /** The arrival that releases an automatic barrier. A manual one has none. */
  readonly count: number | undefined;
  readonly queue: WaitQueue;
}

/** The Barrier Manager. */
export class Barriers {
  readonly table: ObjectTable<Barrier>;

  constructor(private readonly kernel: Kernel) {
    this.table = kernel.objectTable('barriers');
  }

  create(name: string, count?: number): Outcome<Barrier> {
    if (!isObjectName(name)) return 'RTEMS_INVALID_NAME';
    if (count === 0) return 'RTEMS_INVALID_NUMBER';
    return this.table.create(name, (id) => {
      const reason = { state: 'BAR', description: `barrier ${name}`, object: { id, name } } as const;
      return { id, name, count, queue: new WaitQueue(this.kernel.threads, 'fifo', reason) };
    });
  }

  *wait(barrier: Barrier, timeoutTicks: number): Job<Status> {
    const { executing } = this.kernel;
    if (barrier.queue.size + 1 === barrier.count) {
      this.release(barrier);
      return 'RTEMS_SUCCESSFUL';
    }
    barrier.queue.enqueue(executing, timeoutTicks);
    yield;
    return executing.waitStatus;
  }

  /** Tells how many tasks were waiting. */
  release(barrier: Barrier): number {
    return barrier.queue.flush('RTEMS_SUCCESSFUL');
  }

  delete(barrier: Barrier): Status {
    this.table.remove(barrier);
    barrier.queue.flush('RTEMS_OBJECT_WAS_DELETED');
    return 'RTEMS_SUCCESSFUL';
  }
}
