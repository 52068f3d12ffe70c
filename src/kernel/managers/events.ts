import { hex, hex32 } from '../../base/format.js';
import type { Job } from '../../base/job.js';
import type { Kernel } from '../kernel.js';
import type { Outcome, Status, Timeout } from '../status.js';
import type { Thread, Wait, WaitState } from '../thread.js';

export type EventCondition = 'any' | 'all';

/** A task has two sets of events: the application's, and those that RTEMS and drivers keep for themselves. */
type EventSet = 'pendingEvents' | 'pendingSystemEvents';

class EventWait implements Wait {
  constructor(
    readonly set: EventSet,
    readonly mask: number,
    readonly condition: EventCondition,
  ) {}

  get state(): WaitState {
    return this.set === 'pendingEvents' ? 'EV' : 'SYSEV';
  }

  get description(): string {
    return `${this.condition} of the ${this.state === 'EV' ? '' : 'system '}events ${hex32(this.mask)}`;
  }

  get brief(): string {
    return `events 0x${hex(this.mask)} (${this.condition})`;
  }

  /** Takes the events that satisfy it from the thread. 0 if they do not. */
  seize(thread: Thread): number {
    const seized = (thread[this.set] & this.mask) >>> 0;
    if (this.condition === 'all' && seized !== this.mask) return 0;
    thread[this.set] = (thread[this.set] & ~seized) >>> 0;
    return seized;
  }
}

/** The Event Manager. */
export class Events {
  constructor(
    private readonly kernel: Kernel,
    private readonly set: EventSet,
  ) {}

  send(task: Thread, events: number): Status {
    const { wait } = task;
    task[this.set] = (task[this.set] | events) >>> 0;
    const seized = wait instanceof EventWait && wait.set === this.set ? wait.seize(task) : 0;
    if (seized !== 0) this.kernel.threads.wake(task, 'RTEMS_SUCCESSFUL', seized);
    return 'RTEMS_SUCCESSFUL';
  }

  pendingOf(task: Thread): number {
    return task[this.set];
  }

  /** A mask of 0 is `RTEMS_PENDING_EVENTS`: it tells what is pending, and takes nothing. */
  *receive(mask: number, condition: EventCondition, timeout: Timeout): Job<Outcome<number>> {
    const { executing, threads } = this.kernel;
    if (mask === 0) return executing[this.set];
    const wait = new EventWait(this.set, mask, condition);
    const seized = wait.seize(executing);
    if (seized !== 0) return seized;
    if (timeout === 'nowait') return 'RTEMS_UNSATISFIED';
    threads.block(executing, wait, timeout);
    yield;
    return executing.waitOutcome<number>();
  }
}
