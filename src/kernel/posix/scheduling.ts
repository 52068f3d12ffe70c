import type { Timespec } from '../../clock/time-of-day.js';
import type { Kernel } from '../kernel.js';
import type { ContextSwitch, SchedulerInstance } from '../processors.js';
import type { Placement } from '../schedulers/scheduler.js';
import type { Thread } from '../thread.js';
import { SporadicServer } from './sporadic-server.js';
import { type PosixStatus, ticksOf } from './waiting.js';

/** The `SCHED_` values of <sched.h>. */
export const Policy = { OTHER: 0, FIFO: 1, RR: 2, SPORADIC: 4 } as const;

export const LOWEST_PRIORITY = 1;

/** A policy and its `struct sched_param`. */
export interface Schedule {
  readonly policy: number;
  readonly priority: number;
  readonly lowPriority: number;
  readonly period: Timespec;
  readonly budget: Timespec;
  readonly maximumReplenishments: number;
}

const NO_TIME: Timespec = { seconds: 0, nanoseconds: 0 };

export const DEFAULT_SCHEDULE: Schedule = {
  policy: Policy.FIFO,
  priority: 2,
  lowPriority: 0,
  period: NO_TIME,
  budget: NO_TIME,
  maximumReplenishments: 0,
};

export function isPolicy(policy: number): boolean {
  return Object.values<number>(Policy).includes(policy);
}

export function isPriority({ maximumPriority }: SchedulerInstance, priority: number): boolean {
  return priority >= LOWEST_PRIORITY && priority < maximumPriority;
}

/** POSIX counts priorities from the other end, so this converts either way. */
export function mirrorPriority({ maximumPriority }: SchedulerInstance, priority: number): number {
  return maximumPriority - priority;
}

export function usesTimeslices(policy: number): boolean {
  return policy === Policy.OTHER || policy === Policy.RR;
}

interface Assignment {
  readonly schedule: Schedule;
  readonly server: SporadicServer | undefined;
  /** What was left of its timeslice when it last lost its processor. */
  timesliceTicks: number;
}

/** The scheduling policies. They apply to a Classic task as well as to a POSIX thread. */
export class Scheduling {
  private readonly assignments = new WeakMap<Thread, Assignment>();
  private followsSwitches = false;

  constructor(private readonly kernel: Kernel) {
    kernel.life.ending.on((thread) => this.assignments.get(thread)?.server?.stop());
  }

  /** What can be said of a schedule without knowing whose it is. */
  isWellFormed({ policy, period, budget }: Schedule): boolean {
    if (policy !== Policy.SPORADIC) return isPolicy(policy);
    const budgetTicks = ticksOf(this.kernel, budget);
    return budgetTicks > 0 && ticksOf(this.kernel, period) >= budgetTicks;
  }

  suits(instance: SchedulerInstance, schedule: Schedule): boolean {
    const { policy, priority, lowPriority } = schedule;
    const priorities = policy === Policy.SPORADIC ? [priority, lowPriority] : [priority];
    return this.isWellFormed(schedule) && priorities.every((each) => isPriority(instance, each));
  }

  /** With the thread's own priority, not one that it has inherited. */
  get(thread: Thread): Schedule {
    const { schedule = DEFAULT_SCHEDULE } = this.assignments.get(thread) ?? {};
    const priority = mirrorPriority(thread.instance, thread.realPriority.priority);
    // `rtems_task_mode` may have changed the timeslicing since.
    const followsMode = usesTimeslices(schedule.policy) !== thread.timesliced;
    const policy = followsMode ? (thread.timesliced ? Policy.OTHER : Policy.FIFO) : schedule.policy;
    return { ...schedule, policy, priority };
  }

  set(thread: Thread, schedule: Schedule): PosixStatus {
    const { kernel } = this;
    const { policy, priority } = schedule;
    if (!this.suits(thread.instance, schedule)) return 'EINVAL';
    this.assignments.get(thread)?.server?.stop();
    this.change(thread, priority, 'append');
    thread.timesliced = usesTimeslices(policy);
    thread.timesliceTicks = kernel.configuration.ticksPerTimeslice;
    const server = policy === Policy.SPORADIC ? this.serve(thread, schedule) : undefined;
    const kept = server ? schedule : { ...schedule, lowPriority: priority };
    this.assignments.set(thread, { schedule: kept, server, timesliceTicks: thread.timesliceTicks });
    if ((server || policy === Policy.RR) && !this.followsSwitches) {
      this.followsSwitches = true;
      kernel.processors.switched.on(this.switched);
    }
    return 0;
  }

  /** Unlike `set`, it puts the thread ahead of its new equals. */
  setPriority(thread: Thread, priority: number): PosixStatus {
    if (!isPriority(thread.instance, priority)) return 'EINVAL';
    this.change(thread, priority, 'prepend');
    return 0;
  }

  private serve(thread: Thread, { lowPriority, period, budget }: Schedule): SporadicServer {
    const { kernel } = this;
    return new SporadicServer(kernel, thread, {
      lowPriority: mirrorPriority(thread.instance, lowPriority),
      periodTicks: ticksOf(kernel, period),
      budgetTicks: ticksOf(kernel, budget),
    });
  }

  private change(thread: Thread, priority: number, placement: Placement): void {
    const { threads } = this.kernel;
    threads.setClaim(thread, thread.realPriority, mirrorPriority(thread.instance, priority));
    threads.updatePriority(thread, placement);
  }

  /** The kernel has given the new thread a whole timeslice, which under `SCHED_RR` it does not get. */
  private readonly switched = ({ from, to }: ContextSwitch): void => {
    const leaving = this.assignments.get(from);
    const coming = this.assignments.get(to);
    if (leaving) leaving.timesliceTicks = from.timesliceTicks;
    if (coming?.schedule.policy === Policy.RR) to.timesliceTicks = coming.timesliceTicks;
    if (!from.processor) leaving?.server?.pause();
    coming?.server?.pause();
    coming?.server?.resume();
  };
}
