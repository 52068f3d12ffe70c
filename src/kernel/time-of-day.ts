import type { Job } from '../base/job.js';
import { NS_PER_MS, NS_PER_SECOND } from '../clock/clock.js';
import type { Timespec } from '../clock/time-of-day.js';
import type { Kernel } from './kernel.js';
import type { Thread } from './thread.js';
import type { Watchdog } from './ticker.js';

const MS_PER_SECOND = 1000;

/** The time of day to the nanosecond, and the watchdogs that follow it when it is set. */
export class TimeOfDayKeeper {
  /** Until it is set it counts from 1988, and the Classic API refuses to use it. */
  isSet = false;
  /** What the clock's own milliseconds leave out. */
  private correctionNs = 0;

  constructor(private readonly kernel: Kernel) {}

  now(): Timespec {
    const { timeOfDayMs, nowNs } = this.kernel.clock;
    const ns = (timeOfDayMs % MS_PER_SECOND) * NS_PER_MS + (nowNs % NS_PER_MS) + this.correctionNs;
    const carry = Math.floor(ns / NS_PER_SECOND);
    return {
      seconds: Math.floor(timeOfDayMs / MS_PER_SECOND) + carry,
      nanoseconds: ns - carry * NS_PER_SECOND,
    };
  }

  /** Negative for a time that has passed. */
  nsUntil({ seconds, nanoseconds }: Timespec): number {
    const now = this.now();
    return (seconds - now.seconds) * NS_PER_SECOND + nanoseconds - now.nanoseconds;
  }

  /** Watchdogs whose time it skips fire as soon as the executing thread yields. */
  set({ seconds, nanoseconds }: Timespec): void {
    const { clock, ticker, interrupts } = this.kernel;
    clock.timeOfDayMs = seconds * MS_PER_SECOND + Math.floor(nanoseconds / NS_PER_MS);
    this.correctionNs = (nanoseconds % NS_PER_MS) - (clock.nowNs % NS_PER_MS);
    this.isSet = true;
    const following = ticker.watchdogsOfTimeOfDay();
    for (const watchdog of following) this.schedule(watchdog, watchdog.timeOfDay as Timespec);
    if (following.some((watchdog) => this.isDue(watchdog))) interrupts.raise('TOD', this.fireDue(following));
  }

  /** The same in milliseconds since 1970. */
  setMs(ms: number): void {
    this.set({ seconds: Math.floor(ms / MS_PER_SECOND), nanoseconds: (ms % MS_PER_SECOND) * NS_PER_MS });
  }

  /** The watchdog fires in the first tick that is not before that time. */
  schedule(watchdog: Watchdog, time: Timespec): void {
    const { clock, ticker, tickNs, ticks } = this.kernel;
    ticker.set(watchdog, Math.max(Math.ceil((clock.nowNs + this.nsUntil(time)) / tickNs), ticks + 1));
    watchdog.timeOfDay = time;
  }

  /** Ends the wait that the thread has just begun with `RTEMS_TIMEOUT`, at that time. */
  limitWait(thread: Thread, time: Timespec): void {
    this.schedule(this.kernel.threads.timeoutOf(thread), time);
  }

  private isDue({ active, timeOfDay }: Watchdog): boolean {
    return active && timeOfDay !== undefined && this.nsUntil(timeOfDay) <= 0;
  }

  private *fireDue(watchdogs: readonly Watchdog[]): Job {
    for (const watchdog of watchdogs) {
      if (!this.isDue(watchdog)) continue;
      this.kernel.ticker.cancel(watchdog);
      watchdog.fire();
      if (this.kernel.interrupts.masked) yield;
    }
  }
}
