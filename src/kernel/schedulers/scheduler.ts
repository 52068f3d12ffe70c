/** What a scheduler may know of a thread. */
export interface Schedulable {
  readonly name: string;
  /** The current priority, inherited ones included. Lower is more important; see `deadlinePriority`. */
  readonly priority: number;
  readonly preemptible: boolean;
  /** Bit N is set when the thread may run on processor N. Unsigned, and within the online processors. */
  readonly affinity: number;
}

export interface Processor<Thread extends Schedulable = Schedulable> {
  readonly index: number;
  /** Always ready, at the lowest priority. It starts as the heir, and is never passed to an operation. */
  readonly idle: Thread;
  readonly executing: Thread;
  /** The scheduler's decision: it assigns this, and the kernel's next dispatch makes that thread execute. */
  heir: Thread;
}

/** Where a thread goes among those of the same priority. */
export type Placement = 'append' | 'prepend';

/**
 * One scheduler instance. The kernel tells it about ready threads only, after it has changed their
 * fields, and each operation leaves every processor of the instance with the right heir.
 */
export interface Scheduler<Thread extends Schedulable = Schedulable> {
  /** The thread became ready. */
  unblock(thread: Thread): void;
  /** The thread is no longer ready: it waits, is suspended, was deleted or moves to another instance. */
  block(thread: Thread): void;
  /** The thread's priority changed. */
  updatePriority(thread: Thread, placement: Placement): void;
  /** The thread gives way to its equals, by choice or because its timeslice ended. */
  yield(thread: Thread): void;
  /** The executing thread became preemptible again. */
  reschedule?(): void;
  /** The thread's affinity was set, to a mask that `acceptsAffinity` allowed. */
  updateAffinity?(thread: Thread): void;
  /** Without this operation, a mask has to hold every online processor. */
  acceptsAffinity?(affinity: number): boolean;
}

/** A row of the table of schedulers. A plug-in's `schedulers` are these. */
export interface SchedulerAlgorithm {
  /** As `--scheduler` takes it. */
  readonly name: string;
  readonly title: string;
  /** An instance can own more than one processor. */
  readonly smp?: boolean;
  /** A period gives its owner the priority `deadlinePriority(end of the period)` until it is cancelled. */
  readonly usesDeadlines?: boolean;
  /** `processors` are those the instance owns, in order; `online` is the mask of all in the system. */
  create<Thread extends Schedulable>(
    processors: readonly Processor<Thread>[],
    online: number,
  ): Scheduler<Thread>;
}

/** Far enough below zero for any tick count, and exact in a double. */
const deadlineOrigin = -(2 ** 52);

/** Deadlines are negative priorities, so they precede all fixed ones and are inherited like them. */
export function deadlinePriority(deadlineTick: number): number {
  return deadlineOrigin + deadlineTick;
}

/** The priority as directives report it: a deadline shows as 0. */
export function visiblePriority(priority: number): number {
  return Math.max(priority, 0);
}

/** The affinity mask that holds exactly these processors. */
export function maskOf(indices: Iterable<number>): number {
  let mask = 0;
  for (const index of indices) mask |= 1 << index;
  return mask >>> 0;
}

export function maskHas(mask: number, index: number): boolean {
  return ((mask >>> index) & 1) === 1;
}

export function acceptsAffinity(
  scheduler: Pick<Scheduler, 'acceptsAffinity'>,
  affinity: number,
  online: number,
): boolean {
  return scheduler.acceptsAffinity?.(affinity) ?? affinity === online;
}
