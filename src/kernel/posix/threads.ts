import type { Errno } from '../../base/errno.js';
import { isJob, type Job } from '../../base/job.js';
import type { Kernel } from '../kernel.js';
import type { TaskOptions } from '../managers/tasks.js';
import type { ObjectTable } from '../objects.js';
import { failed } from '../status.js';
import type { Thread, Wait } from '../thread.js';
import { mirrorPriority, type Schedule, type Scheduling, usesTimeslices } from './scheduling.js';
import type { Signals } from './signals.js';
import { posixTable } from './tables.js';
import { type Deadline, errorOf, type PosixStatus, waitOn } from './waiting.js';

/** `PTHREAD_CANCELED`. */
const CANCELED = 0xffff_ffff;

const sleepWait: Wait = { state: 'TIME', description: 'time to pass', interruptible: true };

export interface ThreadAttributes {
  /** Without one, the thread has its creator's. */
  readonly schedule: Schedule | undefined;
  readonly detached: boolean;
  readonly affinity: number;
  readonly stackBytes: number;
  /** Of a stack that the application supplies, and otherwise 0. */
  readonly stackAddress: number;
  /** For a stack that it does not. */
  readonly allocateStack?: TaskOptions['allocateStack'];
}

/** POSIX threads are tasks with ids of their own. Every call but `create` takes a Classic task too. */
export class PosixThreads {
  readonly table: ObjectTable<Thread>;
  /** Those that took their schedule from their creator. */
  readonly inheritors = new WeakSet<Thread>();

  constructor(
    private readonly kernel: Kernel,
    private readonly scheduling: Scheduling,
    private readonly signals: Signals,
  ) {
    this.table = posixTable(kernel, 'posixThreads');
    kernel.tasks.addTable(this.table);
  }

  /** The thread is ready when this returns. `routine` gives its exit value. */
  create(attributes: ThreadAttributes, routine: () => Job<number>): Thread | Errno {
    const { tasks, life, executing, configuration, threadStorageBytes } = this.kernel;
    const { stackAddress, stackBytes, schedule = this.scheduling.get(executing) } = attributes;
    if (stackAddress !== 0 && stackBytes < configuration.minimumTaskStackBytes) return 'EINVAL';
    if (!this.scheduling.suits(executing.instance, schedule)) return 'EINVAL';
    const thread = tasks.create('', mirrorPriority(executing.instance, schedule.priority), {
      table: this.table,
      timesliced: usesTimeslices(schedule.policy),
      stackBytes: Math.max(stackBytes, configuration.minimumPosixStackBytes),
      allocateStack: stackAddress === 0 ? attributes.allocateStack : () => ({ address: stackAddress }),
    });
    if (failed(thread)) return 'EAGAIN';
    if (stackAddress !== 0) thread.stackBytes = stackBytes - threadStorageBytes;
    if (tasks.setAffinity(thread, attributes.affinity) !== 'RTEMS_SUCCESSFUL') {
      life.end(thread);
      return 'EINVAL';
    }
    if (!attributes.schedule) this.inheritors.add(thread);
    life.setDetached(thread, attributes.detached);
    life.setGuard(thread, 'deferred', true);
    this.scheduling.set(thread, schedule);
    tasks.start(thread, () => this.live(routine));
    return thread;
  }

  /** Afterwards `thread.life.exitValue` is its result. A signal's handler runs, and the wait goes on. */
  *join(thread: Thread): Job<PosixStatus> {
    const { executing, life } = this.kernel;
    let status: PosixStatus;
    do {
      if (thread.life.detached) return 'EINVAL';
      status = errorOf(yield* this.signals.interruptibly(life.join(thread, executing)));
    } while (status === 'EINTR');
    return status;
  }

  detach(thread: Thread): PosixStatus {
    if (thread.life.detached) return 'EINVAL';
    this.kernel.life.setDetached(thread, true);
    return 0;
  }

  /** As on RTEMS, a thread that cancels itself ends at once, whatever its cancellation state. */
  *cancel(thread: Thread): Job {
    const { executing, life } = this.kernel;
    if (thread === executing) yield* life.exit(CANCELED);
    life.cancel(thread);
  }

  *testCancel(): Job {
    const { executing, life } = this.kernel;
    life.cancellationPoint(executing);
    if (executing.diverted) yield;
  }

  /** RTEMS's only cancellation point besides `testCancel`. A request does not cut the sleep short. */
  *sleep(deadline: Deadline): Job<PosixStatus> {
    yield* this.testCancel();
    const status = yield* this.signals.interruptibly(waitOn(this.kernel, sleepWait, deadline));
    yield* this.testCancel();
    return status === 'ETIMEDOUT' ? 0 : status;
  }

  private *live(routine: () => Job<number>): Job {
    const { executing, extensions, life } = this.kernel;
    yield* extensions.run('begin', executing);
    const result = yield* routine();
    // The POSIX API's own extension ends the thread, before those that were created get their turn.
    const created = new Set(Array.from(extensions.table, ({ set }) => set));
    for (const set of extensions.sets.filter((each) => !created.has(each))) {
      const job = set.exit?.(executing);
      if (isJob(job)) yield* job;
    }
    yield* life.exit(result);
  }
}
