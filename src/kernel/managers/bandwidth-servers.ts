import type { Job } from '../../base/job.js';
import type { Kernel } from '../kernel.js';
import type { Budget, PriorityClaim, Thread } from '../thread.js';
import type { Period } from './periods.js';

/** A constant bandwidth server: its task may execute for `budgetTicks` in each period at its deadline's priority. */
export class BandwidthServer implements Budget {
  task: Thread | undefined = undefined;
  ticksLeft = 0;
  /** The claim of the task's current job, and the tick at which that is due. */
  deadline: { readonly claim: PriorityClaim; readonly tick: number } | undefined = undefined;
  wasReady = false;

  constructor(
    private readonly kernel: Kernel,
    public deadlineTicks: number,
    public budgetTicks: number,
    /** Runs in the clock tick in which the budget has run out. */
    private readonly overrun: (() => Job<unknown>) | undefined,
  ) {}

  exhausted(): void {
    this.demote();
    if (this.overrun) this.kernel.interrupts.raise('CBS', this.overrun() as Job);
  }

  /** The task goes on at its own priority, behind all deadlines, until its next period. */
  demote(): void {
    const { task, deadline } = this;
    this.deadline = undefined;
    if (task && deadline) this.kernel.threads.withdraw(task, deadline.claim);
  }

  /** A task that wakes late could use its budget faster than its share allows. */
  woke(): void {
    const ticksToDeadline = (this.deadline?.tick ?? Infinity) - this.kernel.ticks;
    if (this.ticksLeft * this.deadlineTicks > this.budgetTicks * ticksToDeadline) this.demote();
  }
}

/** What the CBS scheduler adds to EDF. */
export class BandwidthServers {
  /** By id. */
  readonly servers = new Map<number, BandwidthServer>();

  constructor(private readonly kernel: Kernel) {
    kernel.periods.jobReleased.on((period) => this.refill(period));
    kernel.threads.changed.on((thread) => this.follow(thread));
  }

  /** Gives the lowest id that is free, if that is below the maximum. */
  add(server: BandwidthServer, maximum: number): number | undefined {
    let id = 0;
    while (this.servers.has(id)) id++;
    if (id >= maximum) return undefined;
    this.servers.set(id, server);
    return id;
  }

  /** False if either has a partner already. */
  attach(server: BandwidthServer, task: Thread): boolean {
    if (server.task || task.budget) return false;
    server.task = task;
    server.wasReady = task.ready;
    task.budget = server;
    task.preemptible = true;
    task.timesliced = false;
    return true;
  }

  detach(server: BandwidthServer): void {
    const { task } = server;
    server.task = server.deadline = undefined;
    if (!task) return;
    task.budget = undefined;
    task.preemptible = task.initial.preemptible;
    task.timesliced = task.initial.timesliced;
  }

  private refill({ owner: { budget: server }, deadline: claim, timer }: Period): void {
    if (!(server instanceof BandwidthServer)) return;
    server.ticksLeft = server.budgetTicks;
    server.deadline = { claim, tick: timer.expiryTick };
  }

  private follow({ budget: server, ready }: Thread): void {
    if (!(server instanceof BandwidthServer) || server.wasReady === ready) return;
    server.wasReady = ready;
    if (ready) server.woke();
  }
}
