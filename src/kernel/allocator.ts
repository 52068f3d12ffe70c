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
  /** The session or service that is in a directive now. */
  private visitor: Thread | undefined = undefined;

  constructor(private readonly kernel: Kernel) {
    this.mutex = new Mutex(kernel.threads, 'inherit', { description: 'the object allocator' });
  }

  get isHeldByExecuting(): boolean {
    return (this.visitor ?? this.mutex.owner) === this.kernel.executing;
  }

  /** Sessions do without the mutex, so that no task can hold them up. */
  *holding<Result>(directive: () => Result): Job<Result> {
    const task = this.kernel.executing;
    if (task.kind !== 'task') return this.visit(task, directive);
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

  private visit<Result>(thread: Thread, directive: () => Result): Result {
    const outer = this.visitor;
    this.visitor = thread;
    try {
      return directive();
    } finally {
      this.visitor = outer;
    }
  }
}
