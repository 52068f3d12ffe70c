import { Emitter } from '../../base/emitter.js';
import type { Job } from '../../base/job.js';
import type { Kernel } from '../kernel.js';
import type { KernelObject, ObjectTable } from '../objects.js';
import { deadlinePriority } from '../schedulers/scheduler.js';
import type { Outcome, Status } from '../status.js';
import { PriorityClaim, type Thread, type Wait } from '../thread.js';
import { Watchdog } from '../ticker.js';

/** A period missed this often in a row counts further misses by arithmetic, so a stuck target goes quiet. */
const MISSES_BEFORE_RESTING = 100;

export class Durations {
  minimumNs = Infinity;
  maximumNs = 0;
  totalNs = 0;

  add(durationNs: number): void {
    this.minimumNs = Math.min(this.minimumNs, durationNs);
    this.maximumNs = Math.max(this.maximumNs, durationNs);
    this.totalNs += durationNs;
  }
}

export class PeriodStatistics {
  count = 0;
  missedCount = 0;
  readonly cpu = new Durations();
  readonly wall = new Durations();
}

export class Period implements KernelObject {
  state: 'inactive' | 'active' | 'expired' = 'inactive';
  lengthTicks = 0;
  /** Periods that ended while the owner was not waiting. Each lets one later call return at once. */
  postponedJobs = 0;
  statistics = new PeriodStatistics();
  startedNs = 0;
  ownerCpuAtStartNs = 0;
  missesInARow = 0;
  readonly deadline = new PriorityClaim(Infinity);
  readonly timer: Watchdog;
  readonly wait: Wait;

  constructor(
    readonly id: number,
    readonly name: string,
    readonly owner: Thread,
    expire: (period: Period) => void,
  ) {
    this.timer = new Watchdog(() => expire(this));
    this.wait = { state: 'PER', description: `the end of period ${name}`, timed: true };
  }
}

/** The Rate Monotonic Manager. */
export class Periods {
  readonly table: ObjectTable<Period>;
  /** A period has given its owner a new deadline. */
  readonly jobReleased = new Emitter<Period>();
  /** A period has ended, and its owner was not waiting for that. */
  readonly missed = new Emitter<Period>();
  private readonly owned = new Map<Thread, Set<Period>>();

  constructor(private readonly kernel: Kernel) {
    this.table = kernel.objectTable('periods');
    kernel.life.ending.on((thread) => {
      for (const period of this.owned.get(thread) ?? []) this.stop(period);
      this.owned.delete(thread);
    });
  }

  create(name: string): Outcome<Period> {
    const owner = this.kernel.executing;
    return this.table.create(name, (id) => {
      const period = new Period(id, name, owner, this.expire);
      this.owned.set(owner, (this.owned.get(owner) ?? new Set<Period>()).add(period));
      return period;
    });
  }

  /** `rtems_rate_monotonic_period`. A length of 0 is `RTEMS_PERIOD_STATUS`. */
  *next(period: Period, lengthTicks: number): Job<Status> {
    const { executing, threads } = this.kernel;
    if (executing !== period.owner) return 'RTEMS_NOT_OWNER_OF_RESOURCE';
    this.rouse(period);
    if (lengthTicks === 0) return statusOfState[period.state];
    const wasInactive = period.state === 'inactive';
    period.state = 'active';
    period.lengthTicks = lengthTicks;
    if (wasInactive) {
      this.begin(period);
      return 'RTEMS_SUCCESSFUL';
    }
    this.record(period);
    if (period.postponedJobs > 0) {
      period.postponedJobs--;
      this.claimDeadline(period);
      return 'RTEMS_TIMEOUT';
    }
    threads.block(executing, period.wait);
    yield;
    return 'RTEMS_SUCCESSFUL';
  }

  cancel(period: Period): Status {
    if (this.kernel.executing !== period.owner) return 'RTEMS_NOT_OWNER_OF_RESOURCE';
    this.stop(period);
    return 'RTEMS_SUCCESSFUL';
  }

  /** As in RTEMS, an owner that waits for the period is not woken. */
  delete(period: Period): Status {
    this.table.remove(period);
    this.owned.get(period.owner)?.delete(period);
    this.stop(period);
    return 'RTEMS_SUCCESSFUL';
  }

  resetAllStatistics(): void {
    for (const period of this.table) period.statistics = new PeriodStatistics();
  }

  postponedJobs(period: Period): number {
    return period.postponedJobs + this.missesWhileResting(period);
  }

  private missesWhileResting({ state, timer, lengthTicks }: Period): number {
    if (state === 'inactive' || timer.active) return 0;
    return Math.floor((this.kernel.ticks - timer.expiryTick) / lengthTicks);
  }

  /** Counts what a resting period missed, and sets its timer again. */
  private rouse(period: Period): void {
    period.missesInARow = 0;
    if (period.state === 'inactive' || period.timer.active) return;
    const misses = this.missesWhileResting(period);
    period.postponedJobs += misses;
    this.kernel.ticker.set(period.timer, period.timer.expiryTick + (misses + 1) * period.lengthTicks);
  }

  private readonly expire = (period: Period): void => {
    const { ticker, threads } = this.kernel;
    if (period.owner.wait === period.wait) {
      this.begin(period);
      threads.wake(period.owner);
      return;
    }
    period.state = 'expired';
    period.postponedJobs++;
    if (++period.missesInARow < MISSES_BEFORE_RESTING)
      ticker.set(period.timer, ticker.ticks + period.lengthTicks);
    this.missed.emit(period);
  };

  private begin(period: Period): void {
    const { clock, processors, ticker } = this.kernel;
    period.startedNs = clock.nowNs;
    period.ownerCpuAtStartNs = processors.cpuTimeNs(period.owner);
    ticker.set(period.timer, ticker.ticks + period.lengthTicks);
    this.claimDeadline(period);
  }

  private claimDeadline(period: Period): void {
    const { owner, deadline, timer } = period;
    if (!owner.instance.algorithm.usesDeadlines) return;
    this.kernel.threads.claim(owner, deadline, deadlinePriority(timer.expiryTick));
    this.jobReleased.emit(period);
  }

  private record(period: Period): void {
    const { statistics } = period;
    statistics.count++;
    if (period.postponedJobs > 0) statistics.missedCount++;
    statistics.cpu.add(this.kernel.processors.cpuTimeNs(period.owner) - period.ownerCpuAtStartNs);
    statistics.wall.add(this.kernel.clock.nowNs - period.startedNs);
  }

  private stop(period: Period): void {
    this.kernel.ticker.cancel(period.timer);
    period.state = 'inactive';
    period.postponedJobs = 0;
    this.kernel.threads.withdraw(period.owner, period.deadline);
  }
}

const statusOfState = {
  inactive: 'RTEMS_NOT_DEFINED',
  active: 'RTEMS_SUCCESSFUL',
  expired: 'RTEMS_TIMEOUT',
} as const;
