import type { Job } from '../base/job.js';
import type { SchedulerInstance } from './processors.js';
import type { Status, Timeout } from './status.js';
import { PriorityClaim, type Thread } from './thread.js';
import type { Threads } from './threads.js';
import { WaitQueue, type Discipline, type WaitReason } from './wait-queue.js';

export interface Ceiling {
  readonly priority: number;
  /** A ceiling means something only to the tasks of this instance. */
  readonly instance: SchedulerInstance;
}

/** A recursive mutex with no protocol, priority inheritance or a priority ceiling. */
export class Mutex {
  readonly queue: WaitQueue;
  /** How many more times than once the owner has obtained it. */
  nesting = 0;
  private readonly ceilingClaim = new PriorityClaim(Infinity);

  constructor(
    protected readonly threads: Threads,
    discipline: Discipline,
    reason: Omit<WaitReason, 'state'>,
    public ceiling?: Ceiling,
  ) {
    this.queue = new WaitQueue(threads, discipline, { ...reason, state: 'MTX' });
  }

  get owner(): Thread | undefined {
    return this.queue.owner;
  }

  /** Undefined if it has none for the tasks of that instance. */
  ceilingIn(instance: SchedulerInstance): number | undefined {
    return this.ceiling?.instance === instance ? this.ceiling.priority : undefined;
  }

  /** An owner follows at once. */
  setCeiling(instance: SchedulerInstance, priority: number): void {
    this.ceiling = { instance, priority };
    if (this.owner) this.threads.claim(this.owner, this.ceilingClaim, priority);
  }

  /** RTEMS checks a ceiling only when the mutex is free. */
  tryObtain(thread: Thread): Status {
    const { ceiling, owner } = this;
    if (ceiling && ceiling.instance !== thread.instance) return 'RTEMS_NOT_DEFINED';
    if (owner === thread) this.nesting++;
    else if (owner) return 'RTEMS_UNSATISFIED';
    else if (thread.priority < (this.ceilingIn(thread.instance) ?? -Infinity))
      return 'RTEMS_INVALID_PRIORITY';
    else this.grant(thread);
    return 'RTEMS_SUCCESSFUL';
  }

  *obtain(thread: Thread, timeout: Timeout = 0): Job<Status> {
    const status = this.tryObtain(thread);
    if (status !== 'RTEMS_UNSATISFIED' || timeout === 'nowait') return status;
    if (this.queue.wouldDeadlock(thread)) return 'RTEMS_INCORRECT_STATE';
    this.queue.enqueue(thread, timeout);
    yield;
    return thread.waitStatus;
  }

  release(thread: Thread): Status {
    if (this.owner !== thread) return 'RTEMS_NOT_OWNER_OF_RESOURCE';
    if (this.nesting > 0) this.nesting--;
    else this.surrender();
    return 'RTEMS_SUCCESSFUL';
  }

  /** Takes it from its owner, however deeply nested, and gives it to the first waiter. */
  surrender(): void {
    const { owner } = this;
    if (!owner) return;
    this.nesting = 0;
    owner.mutexes?.delete(this);
    if (this.ceilingClaim.active) this.threads.withdraw(owner, this.ceilingClaim);
    const successor = this.queue.passOwnership();
    if (!successor) return;
    this.grant(successor);
    this.threads.wake(successor);
  }

  private grant(thread: Thread): void {
    this.queue.owner = thread;
    (thread.mutexes ??= new Set()).add(this);
    const ceiling = this.ceilingIn(thread.instance);
    if (ceiling !== undefined) this.threads.setClaim(thread, this.ceilingClaim, ceiling);
    this.threads.updatePriority(thread, 'append');
  }
}
