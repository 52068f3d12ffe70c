import type { Job } from '../base/job.js';
import type { Kernel } from './kernel.js';
import { Mutex } from './mutex.js';
import type { Thread } from './thread.js';

/**
 * The mutex that RTEMS holds while it creates or deletes an object. It shows when a deletion wakes a more
 * important task: the deleter is preempted with the mutex held, and cannot be deleted until it lets go.
 */
export class ObjectAllocator {
  private readonly mutex: Mutex;

  constructor(private readonly kernel: Kernel) {
    this.mutex = new Mutex(kernel.threads, 'inherit', { description: 'the object allocator' });
  }

  get owner(): Thread | undefined {
    return this.mutex.owner;
  }

  /** Sessions do without the mutex, so that no task can hold them up. */
  *holding<Result>(directive: () => Result): Job<Result> {
    const task = this.kernel.executing;
    if (task.kind !== 'task') return directive();
    const { life } = this.kernel;
    const wasProtected = life.setGuard(task, 'protected', true);
    try {
      yield* this.mutex.obtain(task);
      const result = directive();
      if (this.kernel.dispatchNeeded) yield;
      return result;
    } finally {
      this.mutex.release(task);
      life.setGuard(task, 'protected', wasProtected);
    }
  }
}
