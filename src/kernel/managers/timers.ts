import type { Job } from '../../base/job.js';
import type { Kernel } from '../kernel.js';
import type { KernelObject, ObjectTable } from '../objects.js';
import type { Outcome, Status } from '../status.js';
import type { Thread } from '../thread.js';
import { Watchdog } from '../ticker.js';

export interface TimerRoutine {
  readonly description: string;
  /** The timer sets itself again each time it fires. */
  readonly repeats: boolean;
  run(): Job;
  /** The timer is deleted, or has another routine. */
  release(): void;
}

export class Timer implements KernelObject {
  routine: TimerRoutine | undefined = undefined;
  intervalTicks = 0;
  firings = 0;
  /** Runs the routine. It outlives the tick only if the routine waits. */
  service: Thread | undefined = undefined;
  readonly watchdog: Watchdog;

  constructor(
    readonly id: number,
    readonly name: string,
    expire: (timer: Timer) => void,
  ) {
    this.watchdog = new Watchdog(() => expire(this));
  }
}

/** The Timer Manager. Routines run in the clock tick, in their turn among its timeouts. */
export class Timers {
  readonly table: ObjectTable<Timer>;

  constructor(private readonly kernel: Kernel) {
    this.table = kernel.objectTable('timers');
  }

  create(name: string): Outcome<Timer> {
    return this.table.create(name, (id) => new Timer(id, name, this.expire));
  }

  fireAfter(timer: Timer, ticks: number, routine: TimerRoutine): Status {
    if (ticks === 0 || this.table.get(timer.id) !== timer) {
      routine.release();
      return ticks === 0 ? 'RTEMS_INVALID_NUMBER' : 'RTEMS_INVALID_ID';
    }
    timer.routine?.release();
    timer.routine = routine;
    timer.intervalTicks = ticks;
    return this.reset(timer);
  }

  /** Starts the last interval over, even after it has fired or was cancelled. */
  reset(timer: Timer): Status {
    if (!timer.routine) return 'RTEMS_NOT_DEFINED';
    this.kernel.ticker.set(timer.watchdog, this.kernel.ticks + timer.intervalTicks);
    return 'RTEMS_SUCCESSFUL';
  }

  cancel(timer: Timer): Status {
    this.kernel.ticker.cancel(timer.watchdog);
    return 'RTEMS_SUCCESSFUL';
  }

  /** A routine that is still waiting ends with it. */
  delete(timer: Timer): Status {
    this.table.remove(timer);
    if (timer.service && !timer.service.inStep) this.kernel.life.end(timer.service);
    timer.routine?.release();
    return this.cancel(timer);
  }

  private readonly expire = (timer: Timer): void => {
    const { kernel } = this;
    const routine = timer.routine as TimerRoutine;
    if (routine.repeats) this.reset(timer);
    if (timer.service?.deleted === false) {
      kernel.notices.emit({ source: timer.name, text: 'the timer fired before its last run had ended' });
      return;
    }
    timer.firings++;
    timer.service = kernel.startService(timer.name, routine.run());
    kernel.loop.interruptWith(timer.service);
  };
}
