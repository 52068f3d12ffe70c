import type { Unsubscribe } from '../../base/emitter.js';
import type { Kernel } from '../kernel.js';
import { PriorityClaim, type Thread } from '../thread.js';
import { Watchdog } from '../ticker.js';

export interface SporadicTerms {
  /** As the kernel counts priorities. */
  readonly lowPriority: number;
  readonly periodTicks: number;
  readonly budgetTicks: number;
}

/** A thread under `SCHED_SPORADIC`: in each period its own priority counts until it has run for its budget. */
export class SporadicServer {
  private leftTicks = 0;
  private readonly low: PriorityClaim;
  /** Like an inherited priority, it keeps the thread from changing its scheduler. */
  private readonly anchor = new PriorityClaim(Infinity);
  private readonly replenishment = new Watchdog(() => this.replenish(true));
  private readonly exhaustion = new Watchdog(() => this.exhaust());
  /** Set while the budget is used up. */
  private stopGuarding: Unsubscribe | undefined = undefined;

  constructor(
    private readonly kernel: Kernel,
    private readonly thread: Thread,
    private readonly terms: SporadicTerms,
  ) {
    this.low = new PriorityClaim(terms.lowPriority);
    thread.claims.insert(this.anchor);
    this.replenish(false);
  }

  get isExhausted(): boolean {
    return this.stopGuarding !== undefined;
  }

  /** The thread has got a processor. */
  resume(): void {
    const { ticker, ticks } = this.kernel;
    if (this.isExhausted) return;
    if (this.leftTicks > 0) ticker.set(this.exhaustion, ticks + this.leftTicks);
    else this.exhaust();
  }

  pause(): void {
    if (this.exhaustion.active) this.leftTicks = this.exhaustion.expiryTick - this.kernel.ticks;
    this.kernel.ticker.cancel(this.exhaustion);
  }

  stop(): void {
    this.restore();
    this.kernel.ticker.cancel(this.replenishment);
    this.thread.claims.remove(this.anchor);
  }

  private restore(): void {
    const { kernel, thread } = this;
    this.pause();
    if (!this.stopGuarding) return;
    this.stopGuarding();
    this.stopGuarding = undefined;
    kernel.threads.setClaim(thread, thread.realPriority, thread.realPriority.priority);
    thread.claims.remove(this.low);
    kernel.threads.updatePriority(thread, 'append');
  }

  private replenish(inTick: boolean): void {
    const { kernel, terms } = this;
    this.restore();
    kernel.ticker.set(this.replenishment, kernel.ticks + terms.periodTicks);
    this.leftTicks = terms.budgetTicks;
    if (!this.thread.processor) return;
    // RTEMS charges the executing thread for a tick after that tick's watchdogs have fired.
    if (inTick) this.leftTicks--;
    this.resume();
  }

  private exhaust(): void {
    const { thread } = this;
    const { threads } = this.kernel;
    const lower = (): void => threads.withdraw(thread, thread.realPriority);
    // A priority that is set meanwhile counts only from the next period on.
    this.stopGuarding = threads.changed.on(
      (changed) => changed === thread && thread.realPriority.active && lower(),
    );
    thread.claims.insert(this.low);
    lower();
  }
}
