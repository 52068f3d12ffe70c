import type { Job } from '../../base/job.js';
import type { Kernel } from '../kernel.js';
import { type Ceiling, Mutex } from '../mutex.js';
import type { Thread } from '../thread.js';
import { type Discipline, WaitQueue } from '../wait-queue.js';
import { type Deadline, errorOf, type Patience, type PosixStatus, refusalOf, waitOn } from './waiting.js';

/** By the values of `PTHREAD_PRIO_NONE`, `PTHREAD_PRIO_INHERIT` and `PTHREAD_PRIO_PROTECT`. */
const DISCIPLINES: readonly Discipline[] = ['fifo', 'inherit', 'priority'];

export interface MutexAttributes {
  readonly protocol: number;
  /** Every other type refuses a second lock, as an error-checking one does. */
  readonly recursive: boolean;
  readonly ceiling?: Ceiling;
}

export class PosixMutex extends Mutex {
  private readonly recursive: boolean;

  constructor(
    private readonly kernel: Kernel,
    name: string,
    { protocol, recursive, ceiling }: MutexAttributes,
  ) {
    super(kernel.threads, DISCIPLINES[protocol], { description: `mutex ${name}` }, ceiling);
    this.recursive = recursive;
  }

  get isIdle(): boolean {
    return !this.owner;
  }

  /** Gives a job only if it has to wait, since most locks need none. */
  lock(patience: Patience): PosixStatus | Job<PosixStatus> {
    const { kernel } = this;
    const thread = kernel.executing;
    if (this.owner === thread && !this.recursive) return patience === 'nowait' ? 'EBUSY' : 'EDEADLK';
    const status = this.tryObtain(thread);
    if (status !== 'RTEMS_UNSATISFIED' || patience === 'nowait') return errorOf(status);
    return this.queue.wouldDeadlock(thread) ? 'EDEADLK' : waitOn(kernel, this.queue, patience);
  }

  *lockWaiting(): Job<PosixStatus> {
    const outcome = this.lock(Infinity);
    return typeof outcome === 'object' ? yield* outcome : outcome;
  }

  unlock(thread: Thread): PosixStatus {
    return errorOf(this.release(thread));
  }
}

/** A condition variable. RTEMS wakes its waiters in the order they came, whatever their priorities. */
export class Condition {
  private readonly queue: WaitQueue;
  /** It stays bound to this mutex until a signal finds nobody waiting. */
  private mutexAddress: number | undefined = undefined;

  constructor(
    private readonly kernel: Kernel,
    name: string,
  ) {
    this.queue = new WaitQueue(kernel.threads, 'fifo', {
      state: 'CV',
      description: `condition variable ${name}`,
    });
  }

  get isIdle(): boolean {
    return this.queue.size === 0;
  }

  /** The mutex is looked up again after the wait, since it may have been destroyed. */
  *wait(mutexAddress: number, findMutex: () => PosixMutex | undefined, deadline: Deadline): Job<PosixStatus> {
    const { kernel } = this;
    if ((this.mutexAddress ??= mutexAddress) !== mutexAddress) return 'EINVAL';
    // RTEMS looks at the deadline first, and then locks the mutex even for a caller who did not own it.
    if (findMutex()?.unlock(kernel.executing) !== 0 && !refusalOf(kernel, deadline)) return 'EPERM';
    const status = yield* waitOn(kernel, this.queue, deadline);
    if (kernel.dispatchNeeded) yield;
    const mutex = findMutex();
    return mutex && (yield* mutex.lockWaiting()) === 0 ? status : 'EINVAL';
  }

  /** False if nobody was waiting. */
  signal(): boolean {
    if (this.queue.wakeFirst()) return true;
    this.mutexAddress = undefined;
    return false;
  }

  /** The caller can be preempted after each waiter, so one that waits again in time is woken again. */
  *broadcast(): Job {
    while (this.signal()) if (this.kernel.dispatchNeeded) yield;
  }
}
