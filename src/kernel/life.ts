import { Emitter } from '../base/emitter.js';
import type { Job } from '../base/job.js';
import type { Kernel } from './kernel.js';
import type { LifeState } from './life-state.js';
import type { Status } from './status.js';
import type { Thread, Wait } from './thread.js';
import { WaitQueue } from './wait-queue.js';

/** `PTHREAD_CANCELED`: the exit value of a thread that another has ended. */
const CANCELED = 0xffff_ffff;

const unjoinedWait: Wait = { state: 'JATX', description: 'a task to finish deleting it' };

const stateOf = (thread: Thread): LifeState => thread.life;

/**
 * The state machine of life-state.ts. As in RTEMS, others only ask a task to restart or end, and it does so
 * itself when it next runs. Its extensions run on top of its job, whose stack is still whole, and may wait.
 */
export class Life {
  /** A thread is about to be gone. Managers let go of what it had. */
  readonly ending = new Emitter<Thread>();
  readonly restarted = new Emitter<Thread>();
  /** An application can tell that RTEMS frees an ended task only when it creates the next. */
  keepsZombies = false;
  private readonly zombies: Thread[] = [];
  private readonly joiners = new Map<Thread, WaitQueue>();

  constructor(private readonly kernel: Kernel) {}

  begin(thread: Thread, body: (() => Job) | undefined, released?: () => void): void {
    Object.assign(stateOf(thread), { phase: 'alive', body, released });
    this.load(thread);
    thread.suspended = false;
    this.kernel.threads.refresh(thread);
  }

  /** The thread's next job, from the next restart on. */
  replaceBody(thread: Thread, body: () => Job): void {
    stateOf(thread).body = body;
  }

  /** A thread that restarts itself does so in spite of its protection. */
  restart(thread: Thread): void {
    this.request(thread, 'restart');
    if (thread === this.kernel.executing) this.setDue(thread, 'leave');
    if (!thread.job) this.advance(thread);
  }

  /** Asks a thread to end. One that has no job to run ends at once. */
  cancel(thread: Thread): void {
    stateOf(thread).exitValue = CANCELED;
    if (thread.job) this.request(thread, 'terminate');
    else this.end(thread);
  }

  /** Ends the executing thread, in spite of its protection. */
  *exit(exitValue = 0): Job<never> {
    const thread = this.kernel.executing;
    Object.assign(stateOf(thread), { requested: 'terminate', exitValue });
    thread.dispatchDisableLevel = 0;
    this.setDue(thread, 'leave');
    for (;;) yield;
  }

  /** Ends the thread without its extensions: now or, from within its own step, at its next `yield`. */
  end(thread: Thread): void {
    if (thread.deleted) return;
    this.setDue(thread, 'end');
    if (!thread.inStep) this.advance(thread);
  }

  /** Waits for the end of a thread, which meanwhile inherits the waiter's priority. */
  *join(thread: Thread, waiter: Thread): Job<Status> {
    if (thread.deleted) return 'RTEMS_SUCCESSFUL';
    let queue = this.joiners.get(thread);
    if (!queue) {
      const reason = { state: 'JOIN', description: `the end of ${thread.title}`, object: thread } as const;
      queue = new WaitQueue(this.kernel.threads, 'inherit', reason);
      queue.owner = thread;
      this.joiners.set(thread, queue);
    }
    if (queue.wouldDeadlock(waiter)) return 'RTEMS_INCORRECT_STATE';
    this.releaseUnjoined(thread);
    queue.enqueue(waiter);
    yield;
    return waiter.waitStatus;
  }

  setDetached(thread: Thread, detached: boolean): void {
    stateOf(thread).detached = detached;
    if (detached) this.releaseUnjoined(thread);
  }

  /** Gives the setting before. Afterwards `kernel.dispatchNeeded` tells whether the thread has to yield. */
  setGuard(thread: Thread, guard: 'protected' | 'deferred', on: boolean): boolean {
    const life = stateOf(thread);
    const previous = life[guard];
    life[guard] = on;
    if (!life.deferred) this.cancellationPoint(thread);
    return previous;
  }

  /** Lets a deferred request take effect at the thread's next `yield`. */
  cancellationPoint(thread: Thread): void {
    const { requested, due, protected: isProtected } = thread.life;
    if (requested && !isProtected && !due) this.setDue(thread, 'leave');
  }

  /** Has the thread run an action before its job goes on. It does not end a wait. */
  interpose(thread: Thread, action: () => Job): void {
    const life = stateOf(thread);
    (life.actions ??= []).push(action);
    life.diverted = true;
    if (!thread.wait) {
      life.owedTicks += thread.workTicks;
      thread.workTicks = 0;
    }
    this.kernel.loop.wakeUp();
  }

  /** For the run loop: the thread's job has returned or thrown. */
  jobEnded(thread: Thread): void {
    const life = stateOf(thread);
    const outer = life.suspendedJobs?.pop();
    if (outer) {
      const { job, waitStatus, waitValue, workTicks } = outer;
      Object.assign(thread, { job, waitStatus, waitValue, workTicks });
      if (!outer.resumes) this.setDue(thread, 'left');
      return;
    }
    life.requested = 'terminate';
    life.detached = true;
    this.setDue(thread, 'leave');
    if (thread.kind === 'task') this.kernel.extensions.announce('exit', thread);
  }

  /** For the run loop: makes the transition that is due, or else begins the next action. */
  advance(thread: Thread): void {
    const life = stateOf(thread);
    const { due } = life;
    const action = due ? undefined : life.actions?.shift();
    life.due = undefined;
    life.diverted = Boolean(life.actions?.length);
    if (action) this.runOnTop(thread, action(), true);
    else if (due === 'leave') this.leave(thread);
    else if (due === 'left') this.finishLeaving(thread);
    else if (due === 'end') this.terminate(thread);
  }

  /** Frees what the tasks that have ended still hold. */
  killZombies(): void {
    for (let task = this.zombies.shift(); task; task = this.zombies.shift()) {
      this.kernel.extensions.announce('delete', task);
      task.stack?.release?.();
    }
  }

  private setDue(thread: Thread, due: LifeState['due']): void {
    const life = stateOf(thread);
    if (life.due !== 'end') life.due = due;
    life.diverted = true;
  }

  /** The thread has to run to obey, so it is taken out of its wait and suspension. */
  private request(thread: Thread, change: 'restart' | 'terminate'): void {
    const { threads, loop } = this.kernel;
    const life = stateOf(thread);
    if (life.requested !== 'terminate') life.requested = change;
    if (!life.protected && !life.deferred) {
      this.setDue(thread, 'leave');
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

  private runOnTop(thread: Thread, job: Job, resumes: boolean): void {
    const life = stateOf(thread);
    const { waitStatus, waitValue } = thread;
    const outer = { job: thread.job as Job, resumes, waitStatus, waitValue, workTicks: life.owedTicks };
    (life.suspendedJobs ??= []).push(outer);
    life.owedTicks = 0;
    thread.job = job;
  }

  private leave(thread: Thread): void {
    const { extensions } = this.kernel;
    const life = stateOf(thread);
    const event = life.requested === 'restart' ? 'restart' : 'terminate';
    life.phase = event === 'restart' ? 'restarting' : 'terminating';
    life.protected = true;
    life.owedTicks = 0;
    if (thread.kind === 'task' && extensions.has(event)) {
      if (thread.job) return this.runOnTop(thread, extensions.run(event, thread), false);
      extensions.announce(event, thread);
    }
    this.finishLeaving(thread);
  }

  private finishLeaving(thread: Thread): void {
    const life = stateOf(thread);
    if (life.phase === 'restarting') return this.beginAgain(thread);
    if (life.detached || this.joiners.get(thread)?.size) return this.terminate(thread);
    life.phase = 'unjoined';
    this.setDue(thread, 'end');
    this.kernel.threads.block(thread, unjoinedWait);
  }

  private releaseUnjoined(thread: Thread): void {
    if (thread.wait === unjoinedWait) this.kernel.threads.wake(thread);
  }

  private beginAgain(thread: Thread): void {
    const life = stateOf(thread);
    this.unwind(thread);
    this.load(thread);
    life.phase = 'alive';
    if (life.requested === 'restart') life.requested = undefined;
    life.due = undefined;
    this.setGuard(thread, 'protected', false);
    this.restarted.emit(thread);
  }

  private terminate(thread: Thread): void {
    const { threads, objects } = this.kernel;
    const life = stateOf(thread);
    life.phase = 'ended';
    threads.refresh(thread);
    threads.wake(thread, 'RTEMS_INTERNAL_ERROR');
    this.unwind(thread);
    life.due = life.actions = undefined;
    life.diverted = false;
    life.released?.();
    this.ending.emit(thread);
    if (thread.mutexes) this.releaseMutexes(thread);
    if (thread.kind === 'service') return;
    objects.tableOf(thread.id)?.remove(thread);
    this.joiners.get(thread)?.flush('RTEMS_SUCCESSFUL');
    this.joiners.delete(thread);
    if (thread.kind === 'task') this.zombies.push(thread);
    if (!this.keepsZombies) this.killZombies();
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
    thread.pendingEvents = thread.pendingSystemEvents = 0;
    thread.job = thread.life.body?.();
    thread.workTicks = thread.job ? 0 : Infinity;
  }

  /** Runs the `finally` blocks of its jobs, as that thread, and takes away what they did to its processor. */
  private unwind(thread: Thread): void {
    const { suspendedJobs } = thread.life;
    for (let { job } = thread; job; job = suspendedJobs?.pop()?.job) {
      thread.job = undefined;
      this.close(thread, job);
    }
    thread.paidAtCpuNs = thread.dispatchDisableLevel = 0;
    if (thread.interruptLevel > 0) this.kernel.interrupts.setLevel(0, thread);
  }

  private close(thread: Thread, job: Job): void {
    try {
      this.kernel.actAs(thread, () => {
        while (!job.return().done) this.kernel.threads.wake(thread, 'RTEMS_INTERNAL_ERROR');
      });
    } catch (error) {
      this.kernel.failed.emit({ thread, error });
    }
  }
}
