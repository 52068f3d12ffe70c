import { hex, hex32 } from '../../base/format.js';
import type { Job } from '../../base/job.js';
import type { Kernel } from '../kernel.js';
import type { Outcome, Status, Timeout } from '../status.js';
import type { Thread, Wait } from '../thread.js';

export type EventCondition = 'any' | 'all';

class EventWait implements Wait {
  readonly state = 'EV';

  constructor(
    readonly mask: number,
    readonly condition: EventCondition,
  ) {}

  get description(): string {
    return `${this.condition} of the events ${hex32(this.mask)}`;
  }

  get brief(): string {
    return `events 0x${hex(this.mask)} (${this.condition})`;
  }

  /** Takes the events that satisfy it from the thread. 0 if they do not. */
  seize(thread: Thread): number {
    const seized = (thread.pendingEvents & this.mask) >>> 0;
    if (this.condition === 'all' && seized !== this.mask) return 0;
    thread.pendingEvents = (thread.pendingEvents & ~seized) >>> 0;
    return seized;
  }
}

/** The Event Manager. */
export class Events {
  constructor(private readonly kernel: Kernel) {}

  send(task: Thread, events: number): Status {
    task.pendingEvents = (task.pendingEvents | events) >>> 0;
    const seized = task.wait instanceof EventWait ? task.wait.seize(task) : 0;
    if (seized !== 0) this.kernel.threads.wake(task, 'RTEMS_SUCCESSFUL', seized);
    return 'RTEMS_SUCCESSFUL';
  }

  /** A mask of 0 is `RTEMS_PENDING_EVENTS`: it tells what is pending, and takes nothing. */
  *receive(mask: number, condition: EventCondition, timeout: Timeout): Job<Outcome<number>> {
    const { executing, threads } = this.kernel;
    if (mask === 0) return executing.pendingEvents;
    const wait = new EventWait(mask, condition);
    const seized = wait.seize(executing);
    if (seized !== 0) return seized;
    if (timeout === 'nowait') return 'RTEMS_UNSATISFIED';
    threads.block(executing, wait, timeout);
    yield;
    return executing.waitOutcome<number>();
  }
}
