import { Heap, HeapNode } from '../base/heap.js';
import type { Alarm, Clock } from '../clock/clock.js';
import type { Timespec } from '../clock/time-of-day.js';
import type { Interrupts } from './interrupts.js';
import type { Processors } from './processors.js';
import type { Budget, Thread } from './thread.js';

/** A call at a later tick. Those of one tick are made in the order they were set. */
export class Watchdog {
  readonly node = new HeapNode<Watchdog>(this);
  expiryTick = 0;
  /** It stands for this time, so its tick moves when the time of day is set. */
  timeOfDay: Timespec | undefined = undefined;

  constructor(
    readonly fire: () => void,
    /** A session's. It fires even while an application keeps interrupts off. */
    readonly unmaskable = false,
  ) {}

  get active(): boolean {
    return this.node.inHeap;
  }
}

function consumesTimeslice(thread: Thread): boolean {
  return thread.timesliced && thread.preemptible && thread.ready;
}

function runningBudget({ budget, preemptible, ready }: Thread): Budget | undefined {
  return budget && budget.ticksLeft > 0 && preemptible && ready ? budget : undefined;
}

/**
 * The clock tick, without the ticks at which nothing would happen. One alarm stands at the next
 * watchdog, end of work or end of a timeslice, and the ticks before it are accounted in one go.
 */
export class Ticker {
  private readonly watchdogs = new Heap<Watchdog>();
  watchdogsSet = 0;
  private announcedTick = 0;
  private alarm: Alarm | undefined;
  private alarmTick = Infinity;
  private paused = false;
  /** A timer's routine took so long that the rest of its tick has to wait. */
  private unfinished = false;
  /** What is left to do of a tick whose timer's routine has hit a breakpoint. */
  private cutShort: { readonly elapsedTicks: number; readonly byAlarm: boolean } | undefined;

  constructor(
    private readonly clock: Clock,
    readonly tickNs: number,
    private readonly ticksPerTimeslice: number,
    private readonly processors: Processors,
    private readonly interrupts: Interrupts,
    private readonly announced: () => void,
  ) {}

  get ticks(): number {
    return Math.max(this.announcedTick, Math.floor(this.clock.nowNs / this.tickNs));
  }

  /** A tick has come, and has waited for interrupts to be on again. */
  get overdue(): boolean {
    const isDue = this.unfinished || this.clock.nowNs >= (this.announcedTick + 1) * this.tickNs;
    return isDue && !this.paused && !this.interrupts.masked && !this.clock.stopped;
  }

  set(watchdog: Watchdog, expiryTick: number): void {
    // One that is set during a pause is put off only by the rest of it.
    watchdog.expiryTick = this.paused ? expiryTick - (this.ticks - this.announcedTick) : expiryTick;
    watchdog.timeOfDay = undefined;
    this.watchdogs.insert(watchdog.node, watchdog.expiryTick, this.watchdogsSet++);
  }

  cancel(watchdog: Watchdog): void {
    this.watchdogs.remove(watchdog.node);
  }

  /** In the order in which they will fire. */
  watchdogsOfTimeOfDay(): Watchdog[] {
    return this.watchdogs.sorted().filter(({ timeOfDay }) => timeOfDay);
  }

  cancelAllBut(kept: readonly (Watchdog | undefined)[]): void {
    for (const watchdog of this.watchdogs.sorted()) if (!kept.includes(watchdog)) this.cancel(watchdog);
  }

  /** Switches the tick's interrupt off. The count goes on, but no timeout, timeslice or work gets nearer its end. */
  pause(): void {
    this.catchUp();
    this.paused = true;
    this.arm();
  }

  resume(): void {
    const missedTicks = this.ticks - this.announcedTick;
    for (const watchdog of this.watchdogs.sorted()) {
      this.watchdogs.insert(watchdog.node, (watchdog.expiryTick += missedTicks), watchdog.node.order);
    }
    this.announcedTick += missedTicks;
    this.paused = false;
    this.arm();
  }

  /** Accounts for the ticks that have passed. It comes before anything that changes who executes. */
  catchUp(): void {
    if (this.overdue) this.announce(this.ticks);
  }

  /** The routine has gone on from its breakpoint. The rest of its instant follows, as it would have. */
  finishCutShort(): void {
    const { cutShort, clock } = this;
    this.cutShort = undefined;
    if (cutShort) this.announce(this.announcedTick, cutShort.byAlarm, cutShort.elapsedTicks);
    if (cutShort?.byAlarm) clock.advanceTo(clock.nowNs);
  }

  /** The next tick at which anything would happen, or Infinity. */
  get nextTickThatMatters(): number {
    let tick = this.watchdogs.firstKey;
    for (const { executing } of this.processors.online) {
      const workTicks = executing.takesTime ? executing.workTicks || Infinity : executing.workTicks;
      if (workTicks === 0) continue;
      const timesliceTicks = consumesTimeslice(executing) ? executing.timesliceTicks : Infinity;
      tick = Math.min(
        tick,
        this.announcedTick +
          Math.min(workTicks, timesliceTicks, runningBudget(executing)?.ticksLeft ?? Infinity),
      );
    }
    if (this.interrupts.masked) tick = this.unmaskables().at(0)?.expiryTick ?? Infinity;
    return this.paused ? Infinity : tick;
  }

  /** Moves the alarm to the next tick that matters. It comes before time may pass. */
  arm(): void {
    const tick = this.nextTickThatMatters;
    if (tick === this.alarmTick) return;
    this.alarm?.cancel();
    this.alarmTick = tick;
    this.alarm = tick === Infinity ? undefined : this.clock.at(tick * this.tickNs, this.ring);
  }

  private readonly ring = (): void => {
    const tick = Math.max(this.alarmTick, this.ticks);
    this.alarmTick = Infinity;
    if (!this.interrupts.masked) return this.announce(tick, true);
    for (const due of this.unmaskables().filter(({ expiryTick }) => expiryTick <= tick)) {
      this.cancel(due);
      due.fire();
    }
  };

  private unmaskables(): Watchdog[] {
    return this.watchdogs.sorted().filter(({ unmaskable }) => unmaskable);
  }

  /** As in RTEMS's tick interrupt, the watchdogs come before the end of a timeslice. */
  private announce(tick: number, byAlarm = false, elapsedTicks = tick - this.announcedTick): void {
    this.announcedTick = tick;
    this.unfinished = false;
    for (let due = this.watchdogs.first; due && due.expiryTick <= tick; due = this.watchdogs.first) {
      this.unfinished = this.interrupts.masked;
      if (this.unfinished) break;
      this.watchdogs.remove(due.node);
      due.fire();
      if (this.clock.stopped) return void (this.cutShort = { elapsedTicks, byAlarm });
    }
    for (const { executing } of this.processors.online) this.charge(executing, elapsedTicks);
    if (!byAlarm) return;
    this.processors.dispatch();
    this.arm();
    this.announced();
  }

  private charge(thread: Thread, ticks: number): void {
    thread.workTicks = Math.max(thread.workTicks - ticks, 0);
    const budget = runningBudget(thread);
    if (budget && (budget.ticksLeft = Math.max(budget.ticksLeft - ticks, 0)) === 0) budget.exhausted();
    if (!consumesTimeslice(thread)) return;
    thread.timesliceTicks -= ticks;
    if (thread.timesliceTicks > 0) return;
    thread.timesliceTicks = this.ticksPerTimeslice;
    thread.instance.scheduler.yield(thread);
  }
}
