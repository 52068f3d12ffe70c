import { plural } from '../../base/format.js';
import type { Timespec } from '../../clock/time-of-day.js';
import type { Kernel } from '../kernel.js';
import { formatId, type ObjectTable } from '../objects.js';
import { failed } from '../status.js';
import { Watchdog } from '../ticker.js';
import { isSignal, SIG, signalName, type Signals } from './signals.js';
import { type PosixObject, posixTable } from './tables.js';
import { MONOTONIC_AT_BOOT_NS, ticksOf, timespecOf } from './waiting.js';

/** Calls something after a number of ticks, and then at an interval. */
export class IntervalTimer {
  private intervalTicks = 0;
  private readonly watchdog: Watchdog;

  constructor(
    private readonly kernel: Kernel,
    expire: () => void,
  ) {
    this.watchdog = new Watchdog(() => {
      this.set(this.intervalTicks, this.intervalTicks);
      expire();
    });
  }

  /** The tick for which it was last set, even if it has been stopped since. */
  get expiryTick(): number {
    return this.watchdog.expiryTick;
  }

  describe(): string {
    if (!this.watchdog.active) return 'stopped';
    const next = `in ${plural(this.expiryTick - this.kernel.ticks, 'tick')}`;
    return this.intervalTicks === 0 ? next : `${next}, then every ${this.intervalTicks}`;
  }

  /** 0 ticks stop it. Gives how many were left. */
  set(ticks: number, intervalTicks = 0): number {
    const { ticker } = this.kernel;
    const leftTicks = this.watchdog.active ? Math.max(this.expiryTick - ticker.ticks, 0) : 0;
    this.intervalTicks = intervalTicks;
    if (ticks > 0) ticker.set(this.watchdog, ticker.ticks + ticks);
    else ticker.cancel(this.watchdog);
    return leftTicks;
  }
}

/** `struct itimerspec`. */
export interface TimerSetting {
  readonly interval: Timespec;
  readonly value: Timespec;
}

export interface PosixTimer extends PosixObject {
  readonly isMonotonic: boolean;
  readonly ticking: IntervalTimer;
  setting: TimerSetting;
}

const STOPPED: TimerSetting = { interval: timespecOf(0), value: timespecOf(0) };

/** POSIX timers count ticks on either clock, so setting the time of day does not move them. */
export class PosixTimers {
  readonly table: ObjectTable<PosixTimer>;
  /** `alarm` and `ualarm` do not replace each other. */
  readonly alarm: IntervalTimer;
  readonly microsecondAlarm: IntervalTimer;

  constructor(
    private readonly kernel: Kernel,
    private readonly signals: Signals,
  ) {
    const ring = (): void => void signals.send(SIG.ALRM);
    this.table = posixTable(kernel, 'posixTimers');
    this.alarm = new IntervalTimer(kernel, ring);
    this.microsecondAlarm = new IntervalTimer(kernel, ring);
  }

  /** As on RTEMS, the signal goes to the thread that creates the timer, and has no value. */
  create(isMonotonic: boolean, signal: number): PosixTimer | undefined {
    const { kernel } = this;
    const { id: creatorId } = kernel.executing;
    const ticking = new IntervalTimer(kernel, () => {
      const creator = kernel.tasks.get(creatorId);
      if (creator && isSignal(signal)) this.signals.sendTo(creator, signal);
    });
    const describe = (): string =>
      `${isSignal(signal) ? signalName(signal) : 'no signal'} to ${formatId(creatorId)}, ${ticking.describe()}`;
    const timer = this.table.create('', (id) => ({
      id,
      name: '',
      isMonotonic,
      ticking,
      setting: STOPPED,
      describe,
    }));
    return failed(timer) ? undefined : timer;
  }

  /** Gives the setting before, as it was made. */
  set(timer: PosixTimer, setting: TimerSetting): TimerSetting {
    const previous = timer.setting;
    timer.setting = setting;
    timer.ticking.set(ticksOf(this.kernel, setting.value), ticksOf(this.kernel, setting.interval));
    return previous;
  }

  /** RTEMS takes the timer's tick for a time on its clock: a second short if monotonic, and otherwise long past. */
  get({ isMonotonic, ticking, setting }: PosixTimer): TimerSetting {
    const { clock, tickNs } = this.kernel;
    const leftNs = isMonotonic ? ticking.expiryTick * tickNs - clock.nowNs - MONOTONIC_AT_BOOT_NS : 0;
    return { interval: setting.interval, value: timespecOf(Math.max(leftNs, 0)) };
  }

  delete(timer: PosixTimer): void {
    timer.ticking.set(0);
    this.table.remove(timer);
  }
}
