import { Heap, type HeapItem } from '../base/heap.js';
import type { KernelObject } from './objects.js';
import type { SchedulerInstance } from './processors.js';
import type { Status } from './status.js';
import { PriorityClaim, type Thread, type Wait, type WaitState } from './thread.js';
import type { Threads } from './threads.js';

/** `inherit` is `priority`, and lends the first waiter's priority to the owner. */
export type Discipline = 'fifo' | 'priority' | 'inherit';

export interface WaitReason {
  readonly state: WaitState;
  readonly description: string;
  readonly object?: KernelObject;
}

interface Waiter extends HeapItem {
  readonly thread: Thread;
  readonly lane: Lane;
  priority: number;
  order: number;
}

/** Priorities compare only within one scheduler instance, so each has a lane, and the lanes take turns. */
interface Lane {
  readonly instance: SchedulerInstance | undefined;
  readonly waiters: Heap<Waiter>;
}

const precedes = (a: Waiter, b: Waiter): boolean =>
  a.priority < b.priority || (a.priority === b.priority && a.order < b.order);

/** RTEMS's thread queue: what every manager blocks threads on. */
export class WaitQueue implements Wait {
  readonly state: WaitState;
  readonly description: string;
  readonly object: KernelObject | undefined;
  readonly named = true;
  owner: Thread | undefined = undefined;
  private readonly waiters = new Map<Thread, Waiter>();
  private readonly lanes: Lane[] = [];
  private readonly inherited = new PriorityClaim(Infinity);
  private arrivals = 0;

  constructor(
    private readonly threads: Threads,
    readonly discipline: Discipline,
    reason: WaitReason,
  ) {
    this.state = reason.state;
    this.description = reason.description;
    this.object = reason.object;
  }

  get size(): number {
    return this.waiters.size;
  }

  get first(): Thread | undefined {
    return this.lanes[0]?.waiters.first?.thread;
  }

  /** The waiters, lane by lane in the order they would be served. */
  list(): Thread[] {
    return this.lanes.flatMap((lane) => lane.waiters.sorted().map((waiter) => waiter.thread));
  }

  /** Whether the owner waits for that thread, directly or through other owners. */
  wouldDeadlock(thread: Thread): boolean {
    for (let owner = this.owner; owner; owner = owner.wait?.owner) if (owner === thread) return true;
    return false;
  }

  enqueue(thread: Thread, timeoutTicks = 0): void {
    const waiter = { thread, lane: this.laneOf(thread), priority: 0, order: 0, heapIndex: -1 };
    this.waiters.set(thread, waiter);
    this.place(waiter);
    this.threads.block(thread, this, timeoutTicks);
    const owner = this.lend();
    if (owner) this.threads.updatePriority(owner, 'append');
  }

  /** Wakes the first waiter of a queue that has no owner. */
  wakeFirst(value?: unknown): Thread | undefined {
    const thread = this.takeFirst();
    if (thread) this.threads.wake(thread, 'RTEMS_SUCCESSFUL', value);
    return thread;
  }

  /** Makes the first waiter the owner, if there is one. The caller wakes it. */
  passOwnership(): Thread | undefined {
    if (this.owner) this.threads.withdraw(this.owner, this.inherited);
    const successor = (this.owner = this.takeFirst());
    if (successor) this.lend();
    return successor;
  }

  /** Wakes every waiter, and tells how many there were. */
  flush(status: Status): number {
    const count = this.size;
    let lastPriority = Infinity;
    for (let thread = this.first; thread; thread = this.first) {
      lastPriority = thread.priority;
      this.remove(thread);
      this.threads.wake(thread, status);
    }
    const owner = this.lend();
    // RTEMS takes the waiters off one by one, and the last that lowers the owner decides its place.
    if (owner) this.threads.updatePriority(owner, lastPriority < ownPriority(owner) ? 'prepend' : 'append');
    return count;
  }

  leave(thread: Thread): void {
    if (!this.remove(thread)) return;
    const owner = this.lend();
    if (owner) this.threads.updatePriority(owner, this.size === 0 ? 'prepend' : 'append');
  }

  reorder(thread: Thread): Thread | undefined {
    const waiter = this.waiters.get(thread);
    if (!waiter || this.discipline === 'fifo') return undefined;
    this.place(waiter);
    return this.lend();
  }

  /** Brings the owner's claim up to date. Returns the owner if it inherits. */
  private lend(): Thread | undefined {
    const { owner } = this;
    if (!owner || this.discipline !== 'inherit') return undefined;
    let priority = Infinity;
    for (const lane of this.lanes) priority = Math.min(priority, lane.waiters.first?.priority ?? Infinity);
    if (priority === Infinity) owner.claims.remove(this.inherited);
    else this.threads.setClaim(owner, this.inherited, priority);
    return owner;
  }

  private place(waiter: Waiter): void {
    waiter.lane.waiters.remove(waiter);
    if (this.discipline !== 'fifo') waiter.priority = waiter.thread.priority;
    waiter.order = this.arrivals++;
    waiter.lane.waiters.insert(waiter);
  }

  private takeFirst(): Thread | undefined {
    const thread = this.first;
    if (!thread) return undefined;
    if (this.lanes.length > 1) this.lanes.push(this.lanes.shift() as Lane);
    this.remove(thread);
    return thread;
  }

  private remove(thread: Thread): boolean {
    const waiter = this.waiters.get(thread);
    if (!waiter) return false;
    this.waiters.delete(thread);
    waiter.lane.waiters.remove(waiter);
    if (waiter.lane.waiters.size === 0) this.lanes.splice(this.lanes.indexOf(waiter.lane), 1);
    return true;
  }

  private laneOf(thread: Thread): Lane {
    const instance = this.discipline === 'fifo' ? undefined : thread.instance;
    let lane = this.lanes.find((candidate) => candidate.instance === instance);
    if (!lane) this.lanes.push((lane = { instance, waiters: new Heap(precedes) }));
    return lane;
  }
}

function ownPriority(thread: Thread): number {
  return (thread.claims.first as PriorityClaim).priority;
}
