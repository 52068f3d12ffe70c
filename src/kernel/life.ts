import { Emitter } from '../base/emitter.js';
import type { Job } from '../base/job.js';
import type { Kernel } from './kernel.js';
import type { Status } from './status.js';
import type { Thread, Wait } from './thread.js';
import { WaitQueue } from './wait-queue.js';

const deleterWait: Wait = { state: 'JATX', description: 'a task to finish deleting it' };

/** How threads begin, begin again and end. */
export class Life {
  /** A thread is about to be gone. Managers let go of what it had. */
  readonly ending = new Emitter<Thread>();
  readonly restarted = new Emitter<Thread>();
  private readonly joiners = new Map<Thread, WaitQueue>();

  constructor(private readonly kernel: Kernel) {}

  /** A task with no body works for ever. */
  begin(thread: Thread, body: (() => Job) | undefined): void {
    thread.body = body;
    this.load(thread);
    thread.dormant = thread.suspended = false;
    this.kernel.threads.refresh(thread);
  }

  /** As in RTEMS, the task has to run to end or restart, so it is taken out of its wait and suspension. */
  request(thread: Thread, change: 'restart' | 'terminate'): void {
    const { threads, loop } = this.kernel;
    if (thread.lifeChange !== 'terminate') thread.lifeChange = change;
    if (!thread.lifeProtected) {
      thread.workTicks = 0;
      // Blocking it for a moment puts it behind its equals.
      thread.suspended = true;
      threads.refresh(thread);
      threads.wake(thread, 'RTEMS_INTERNAL_ERROR');
    }
    thread.suspended = false;
    threads.refresh(thread);
    loop.wakeUp();
  }

  /** Waits for the end of a thread, which meanwhile inherits the waiter's priority. */
  *join(thread: Thread, waiter: Thread): Job<Status> {
    let queue = this.joiners.get(thread);
    if (!queue) {
      const reason = { state: 'JOIN', description: `the end of ${thread.name}`, object: thread } as const;
      queue = new WaitQueue(this.kernel.threads, 'inherit', reason);
      queue.owner = thread;
      this.joiners.set(thread, queue);
    }
    if (queue.wouldDeadlock(waiter)) return 'RTEMS_INCORRECT_STATE';
    if (thread.wait === deleterWait) {
      thread.lifeProtected = false;
      this.kernel.threads.wake(thread);
    }
    queue.enqueue(waiter);
    yield;
    return waiter.waitStatus;
  }

  /** Ends the thread now or, from within its own step, at its next `yield`. */
  end(thread: Thread): void {
    if (thread.deleted) return;
    thread.lifeChange = 'terminate';
    if (!thread.inStep) this.change(thread);
  }

  /** The thread runs with a `lifeChange`. One whose deleter has stopped waiting stays until the next comes. */
  reach(thread: Thread): void {
    if (thread.lifeChange !== 'terminate' || this.joiners.get(thread)?.size !== 0) return this.change(thread);
    thread.lifeProtected = true;
    this.kernel.threads.block(thread, deleterWait);
  }

  /** Carries out the thread's `lifeChange`. */
  change(thread: Thread): void {
    const change = thread.lifeChange;
    if (change === 'restart') this.restart(thread);
    else if (!thread.deleted) this.terminate(thread, change === 'exit');
    thread.lifeChange = undefined;
  }

  private restart(thread: Thread): void {
    this.unwind(thread);
    this.load(thread);
    this.restarted.emit(thread);
    this.kernel.extensions.announce('restart', thread);
  }

  private terminate(thread: Thread, exited: boolean): void {
    const { threads, extensions, tasks, workspace } = this.kernel;
    if (exited && thread.kind === 'task') extensions.announce('exit', thread);
    thread.deleted = true;
    threads.refresh(thread);
    threads.wake(thread, 'RTEMS_INTERNAL_ERROR');
    this.unwind(thread);
    thread.ended?.();
    this.ending.emit(thread);
    this.releaseMutexes(thread);
    tasks.table.remove(thread);
    if (thread.stack) workspace.free(thread.stack);
    this.joiners.get(thread)?.flush('RTEMS_SUCCESSFUL');
    this.joiners.delete(thread);
    if (thread.kind === 'task') extensions.announce('delete', thread);
  }

  private releaseMutexes(thread: Thread): void {
    for (const mutex of [...(thread.mutexes ?? [])]) {
      if (thread.kind === 'task' && mutex.queue.object) {
        this.kernel.extensions.fatal(
          { source: 'INTERNAL_ERROR_CORE', code: 'INTERNAL_ERROR_RESOURCE_IN_USE', thread },
          `the task ended while it owned ${mutex.queue.description}. RTEMS would halt; the mutex was released`,
        );
      }
      mutex.surrender();
    }
  }

  private load(thread: Thread): void {
    thread.preemptible = thread.initial.preemptible;
    thread.timesliced = thread.initial.timesliced;
    thread.timesliceTicks = this.kernel.configuration.ticksPerTimeslice;
    thread.pendingEvents = 0;
    thread.job = thread.body?.();
    thread.workTicks = thread.job ? 0 : Infinity;
  }

  /** Runs the job's `finally` blocks, as that thread. */
  private unwind(thread: Thread): void {
    const { job } = thread;
    if (!job) return;
    thread.job = undefined;
    try {
      this.kernel.actAs(thread, () => {
        while (!job.return().done) this.kernel.threads.wake(thread, 'RTEMS_INTERNAL_ERROR');
      });
    } catch (error) {
      this.kernel.failed.emit({ thread, error });
    }
  }
}
