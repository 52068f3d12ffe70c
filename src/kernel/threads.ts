import { Emitter } from '../base/emitter.js';
import type { Helping } from './helping.js';
import type { Placement } from './schedulers/scheduler.js';
import type { Status } from './status.js';
import type { PriorityClaim, Thread, Wait } from './thread.js';
import { Watchdog, type Ticker } from './ticker.js';

/** The one way that threads block, wake and change priority. It keeps the schedulers informed. */
export class Threads {
  /** A task or session began or ended a wait, was suspended, resumed, started or deleted, or changed priority. */
  readonly changed = new Emitter<Thread>();
  /** A thread is beginning a wait, though it has switched interrupts or dispatching off. */
  readonly blockingInCriticalSection = new Emitter<Thread>();
  /** A thread was not let wait, since the owners would then wait for each other. */
  readonly deadlockRefused = new Emitter<{ readonly thread: Thread; readonly wait: Wait }>();
  /** Sessions that something other than the host holds up. */
  readonly waitingSessions = new Set<Thread>();

  constructor(
    private readonly ticker: Ticker,
    private readonly helping: Helping,
    private readonly readinessChanged: (thread: Thread) => void,
  ) {}

  /** The thread's job yields next, and reads `waitStatus` when it goes on. */
  block(thread: Thread, wait: Wait, timeoutTicks = 0): void {
    thread.wait = wait;
    if (thread.interruptLevel + thread.dispatchDisableLevel > 0) this.blockingInCriticalSection.emit(thread);
    if (timeoutTicks > 0) this.ticker.set(this.timeoutOf(thread), this.ticker.ticks + timeoutTicks);
    this.refresh(thread);
  }

  /** The watchdog that ends the thread's wait with `RTEMS_TIMEOUT`. */
  timeoutOf(thread: Thread): Watchdog {
    return (thread.timeout ??= new Watchdog(
      () => this.wake(thread, 'RTEMS_TIMEOUT'),
      thread.kind === 'session',
    ));
  }

  /** Ends the thread's wait, if it has one. A suspended thread stays suspended. */
  wake(thread: Thread, status: Status = 'RTEMS_SUCCESSFUL', value?: unknown): void {
    const { wait } = thread;
    if (!wait) return;
    thread.wait = undefined;
    thread.waitStatus = status;
    thread.waitValue = value;
    if (thread.timeout) this.ticker.cancel(thread.timeout);
    wait.leave?.(thread);
    this.refresh(thread);
  }

  /** Follows every change to the flags that decide whether a thread is ready. */
  refresh(thread: Thread): void {
    const ready = !(thread.wait || thread.suspended || thread.dormant || thread.deleted);
    if (thread.kind === 'session') this.noteWaiting(thread);
    if (ready !== thread.ready) {
      thread.ready = ready;
      if (thread.kind === 'task' && ready) thread.instance.scheduler.unblock(thread);
      else if (thread.kind === 'task') thread.instance.scheduler.block(thread);
      this.readinessChanged(thread);
    }
    if (thread.kind !== 'service') this.changed.emit(thread);
  }

  /** Adds the claim or moves it to another priority. `updatePriority` follows. */
  setClaim(thread: Thread, claim: PriorityClaim, priority: number): void {
    thread.claims.remove(claim);
    claim.priority = priority;
    thread.claims.insert(claim);
  }

  /** A thread whose priority is set goes behind its new equals. */
  claim(thread: Thread, claim: PriorityClaim, priority: number): void {
    this.setClaim(thread, claim, priority);
    this.updatePriority(thread, 'append');
  }

  /** A thread that gives a priority back goes ahead of its new equals. */
  withdraw(thread: Thread, claim: PriorityClaim): void {
    thread.claims.remove(claim);
    this.updatePriority(thread, 'prepend');
  }

  /** Applies the thread's claims, and passes the change on through each mutex and its owner. */
  updatePriority(first: Thread, placement: Placement): void {
    for (let node: Thread | undefined = first; node; node = node.principal.wait?.reorder?.(node)) {
      if (node.priority === node.claimedPriority) return;
      node.priority = node.claimedPriority;
      if (node.kind === 'helper') this.helping.priorityChanged(node);
      if (node.ready && (node.kind === 'task' || node.kind === 'helper')) {
        node.instance.scheduler.updatePriority(node, node === first ? placement : 'append');
      }
      if (node.kind === 'task' || node.kind === 'session') this.changed.emit(node);
    }
  }

  private noteWaiting(session: Thread): void {
    const held = session.wait ? !session.wait.external : session.suspended;
    if (held && !session.deleted) this.waitingSessions.add(session);
    else this.waitingSessions.delete(session);
  }
}
