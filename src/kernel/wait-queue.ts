import { Heap } from '../base/heap.js';
import { nodeIn } from './helping.js';
import type { KernelObject } from './objects.js';
import type { SchedulerInstance } from './processors.js';
import type { Placement } from './schedulers/scheduler.js';
import type { Status } from './status.js';
import { PriorityClaim, type Thread, type Wait, type WaitState } from './thread.js';
import type { Threads } from './threads.js';

/** `inherit` is `priority`, and lends the first waiter's priority to the owner. */
export type Discipline = 'fifo' | 'priority' | 'inherit';

export interface WaitReason {
  readonly state: WaitState;
  readonly description: string;
  readonly object?: KernelObject;
  readonly interruptible?: boolean;
}

/** Priorities compare only within one scheduler instance, so each has a lane, and the lanes take turns. */
export interface Lane {
  readonly queue: WaitQueue;
  readonly instance: SchedulerInstance;
  /** Waiting threads, or their helpers. */
  readonly waiters: Heap<Thread>;
  readonly inherited: PriorityClaim;
}

/** RTEMS's thread queue: what every manager blocks threads on. */
export class WaitQueue implements Wait {
  readonly state: WaitState;
  readonly description: string;
  readonly object: KernelObject | undefined;
  readonly interruptible: boolean;
  readonly named = true;
  owner: Thread | undefined = undefined;
  /** How many threads wait. */
  size = 0;
  /** Those that have waiters, the next to be served first. */
  private readonly lanes: Lane[] = [];
  /** Kept for the next waiter, since most queues fill and empty all the time. */
  private emptyLane: Lane | undefined = undefined;
  private arrivals = 0;

  constructor(
    private readonly threads: Threads,
    readonly discipline: Discipline,
    reason: WaitReason,
  ) {
    this.state = reason.state;
    this.description = reason.description;
    this.object = reason.object;
    this.interruptible = reason.interruptible ?? false;
  }

  get first(): Thread | undefined {
    return this.lanes.length > 0 ? this.lanes[0].waiters.first?.principal : undefined;
  }

  /** The waiting threads, lane by lane in the order they would be served. */
  list(): Thread[] {
    return [...new Set(this.lanes.flatMap((lane) => lane.waiters.sorted().map((node) => node.principal)))];
  }

  /** Whether the owner waits for that thread, directly or through other owners. */
  wouldDeadlock(thread: Thread): boolean {
    let { owner } = this;
    while (owner && owner !== thread) owner = owner.wait?.owner;
    if (owner && this.owner !== thread) this.threads.deadlockRefused.emit({ thread, wait: this });
    return owner !== undefined;
  }

  enqueue(thread: Thread, timeoutTicks = 0): void {
    this.size++;
    this.threads.block(thread, this, timeoutTicks);
    this.pass(this.place(thread), 'append');
    for (const helper of thread.helpers) this.pass(this.reposition(helper), 'append');
  }

  /** Wakes the first waiter of a queue that has no owner. */
  wakeFirst(value?: unknown): Thread | undefined {
    const thread = this.takeFirst();
    if (thread) this.threads.wake(thread, 'RTEMS_SUCCESSFUL', value);
    return thread;
  }

  /** Makes the first waiter the owner, if there is one. The caller wakes it. */
  passOwnership(): Thread | undefined {
    for (const lane of this.lanes) this.reclaim(lane);
    this.owner = undefined;
    const successor = (this.owner = this.takeFirst());
    for (const lane of this.lanes) this.pass(lane, 'append');
    return successor;
  }

  /** Wakes every waiter, and tells how many there were. */
  flush(status: Status): number {
    const { owner, size } = this;
    const lanes = [...this.lanes];
    let lastPriority = Infinity;
    // As in RTEMS, the waiters find the owner at its own priority, but its scheduler hears of that last.
    const raised = lanes.map((lane) => this.lowerUnannounced(lane));
    this.owner = undefined;
    for (let thread = this.first; thread; thread = this.first) {
      lastPriority = thread.priority;
      this.threads.wake(thread, status);
    }
    this.owner = owner;
    for (const raiseAgain of raised) raiseAgain?.();
    // If the last waiter alone would have raised the owner, the owner gives a priority back.
    for (const lane of lanes) {
      const node = this.lend(lane);
      if (node) this.threads.updatePriority(node, lastPriority < node.claimedPriority ? 'prepend' : 'append');
    }
    return size;
  }

  leave(thread: Thread): void {
    if (thread.lane?.queue !== this) return;
    this.size--;
    this.remove(thread);
    for (const helper of thread.helpers) this.remove(helper);
  }

  reorder(node: Thread): Thread | undefined {
    const lane = node.principal.lane?.queue === this ? this.reposition(node) : undefined;
    return lane && this.lend(lane);
  }

  /** Returns what undoes it. */
  private lowerUnannounced(lane: Lane): (() => void) | undefined {
    const node = this.inheritor(lane);
    if (node?.kind !== 'task') return undefined;
    const { priority } = node;
    node.claims.remove(lane.inherited);
    node.priority = node.claimedPriority;
    return () => (node.priority = priority);
  }

  private takeFirst(): Thread | undefined {
    const thread = this.first;
    if (!thread) return undefined;
    if (this.lanes.length > 1) this.lanes.push(this.lanes.shift() as Lane);
    this.leave(thread);
    return thread;
  }

  /** Follows a change of priority. A helper waits only while it has one. */
  private reposition(node: Thread): Lane | undefined {
    if (this.discipline === 'fifo') return undefined;
    return node.priority === Infinity ? this.extract(node) : this.place(node);
  }

  /** Puts the node behind its equals. */
  private place(node: Thread): Lane {
    const lane = (node.lane ??= this.laneOf(node));
    lane.waiters.insert(node.placeInLane, this.discipline === 'fifo' ? 0 : node.priority, this.arrivals++);
    return lane;
  }

  private remove(node: Thread): void {
    const lane = this.extract(node);
    this.pass(lane, lane?.waiters.first ? 'append' : 'prepend');
  }

  private extract(node: Thread): Lane | undefined {
    const { lanes } = this;
    const { lane } = node;
    if (lane?.queue !== this) return undefined;
    node.lane = undefined;
    lane.waiters.remove(node.placeInLane);
    if (lane.waiters.size === 0)
      this.emptyLane = lanes.length === 1 ? lanes.pop() : lanes.splice(lanes.indexOf(lane), 1)[0];
    return lane;
  }

  private laneOf({ instance }: Thread): Lane {
    for (const lane of this.lanes) if (this.discipline === 'fifo' || lane.instance === instance) return lane;
    const { emptyLane } = this;
    const lane =
      emptyLane?.instance === instance
        ? emptyLane
        : { queue: this, instance, waiters: new Heap<Thread>(), inherited: new PriorityClaim(Infinity) };
    this.lanes.push(lane);
    return lane;
  }

  /** The owner, or its helper, if it inherits from that lane. */
  private inheritor(lane: Lane): Thread | undefined {
    return this.owner && this.discipline === 'inherit' ? nodeIn(this.owner, lane.instance) : undefined;
  }

  /** Brings the lane's claim on the owner up to date, and tells whose priority has to follow. */
  private lend(lane: Lane): Thread | undefined {
    const node = this.inheritor(lane);
    if (node && lane.waiters.size > 0) this.threads.setClaim(node, lane.inherited, lane.waiters.firstKey);
    else node?.claims.remove(lane.inherited);
    return node;
  }

  private pass(lane: Lane | undefined, placement: Placement): void {
    const node = lane && this.lend(lane);
    if (node) this.threads.updatePriority(node, placement);
  }

  private reclaim(lane: Lane): void {
    const node = this.inheritor(lane);
    if (node) this.threads.withdraw(node, lane.inherited);
  }
}
