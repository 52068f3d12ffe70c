import type { Job } from '../base/job.js';
import type { Helping } from './helping.js';
import { Mutex } from './mutex.js';
import type { SchedulerInstance } from './processors.js';
import type { Status, Timeout } from './status.js';
import { PriorityClaim, type Thread } from './thread.js';
import type { Threads } from './threads.js';
import type { WaitReason } from './wait-queue.js';

/**
 * The Multiprocessor Resource Sharing Protocol: a ceiling for each scheduler, and waiters that spin at their
 * ceiling. An owner that is preempted goes on where a waiter was spinning. It does not nest.
 */
export class MrspMutex extends Mutex {
  private readonly ceilings = new Map<SchedulerInstance, number>();

  constructor(
    threads: Threads,
    private readonly helping: Helping,
    reason: Omit<WaitReason, 'state'>,
  ) {
    super(threads, 'inherit', reason);
  }

  override ceilingIn(instance: SchedulerInstance): number {
    return this.ceilings.get(instance) ?? 0;
  }

  /** The owner keeps the ceiling that it came with. */
  override setCeiling(instance: SchedulerInstance, priority: number): void {
    this.ceilings.set(instance, priority);
  }

  override tryObtain(thread: Thread): Status {
    return this.owner === thread ? 'RTEMS_INCORRECT_STATE' : super.tryObtain(thread);
  }

  override *obtain(thread: Thread, timeout: Timeout = 0): Job<Status> {
    const status = this.tryObtain(thread);
    if (status !== 'RTEMS_UNSATISFIED' || timeout === 'nowait') return status;
    const ceiling = new PriorityClaim(this.ceilingIn(thread.instance));
    if (thread.priority < ceiling.priority) return 'RTEMS_INVALID_PRIORITY';
    if (this.queue.wouldDeadlock(thread)) return 'RTEMS_INCORRECT_STATE';
    this.threads.claim(thread, ceiling, ceiling.priority);
    try {
      if (thread.kind === 'task') this.helping.spin(thread, this.queue);
      this.queue.enqueue(thread, timeout);
      yield;
      return thread.waitStatus;
    } finally {
      this.threads.withdraw(thread, ceiling);
    }
  }
}
