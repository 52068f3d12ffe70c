import type { Job } from '../../base/job.js';
import type { Timespec } from '../../clock/time-of-day.js';
import type { Kernel } from '../kernel.js';
import type { KernelObject, ObjectTable } from '../objects.js';
import { failed, type Outcome, type Status } from '../status.js';
import type { Thread } from '../thread.js';
import { Watchdog } from '../ticker.js';
import type { TaskOptions } from './tasks.js';

/** `RTEMS_EVENT_SYSTEM_SERVER`. */
const SERVER_EVENT = 0x4000_0000;

export interface TimerRoutine {
  readonly description: string;
  /** The timer sets itself again each time it fires. */
  readonly repeats: boolean;
  /** The timer server runs it, in place of the clock tick. */
  readonly onServer?: boolean;
  run(): Job<unknown>;
  /** The timer is deleted, or has another routine. */
  release(): void;
}

export class Timer implements KernelObject {
  routine: TimerRoutine | undefined = undefined;
  intervalTicks = 0;
  /** It was last set for this time, and not for an interval. */
  timeOfDay: Timespec | undefined = undefined;
  /** When it was last set, and when it last fired or was cancelled. */
  startTick = 0;
  stopTick = 0;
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

/** The Timer Manager. Routines run in the clock tick, in their turn among its timeouts, or in the server. */
export class Timers {
  readonly table: ObjectTable<Timer>;
  server: Thread | undefined = undefined;
  /** Those that have fired and wait for the server, oldest first. */
  private readonly pending = new Set<Timer>();

  constructor(private readonly kernel: Kernel) {
    this.table = kernel.objectTable('timers');
  }

  create(name: string): Outcome<Timer> {
    return this.table.create(name, (id) => new Timer(id, name, this.expire));
  }

  /** The server is a task like any other, but may have priority 0. */
  initiateServer(priority: number, options: TaskOptions = {}): Status {
    const { tasks } = this.kernel;
    if (this.server) return 'RTEMS_INCORRECT_STATE';
    const server = tasks.create('TIME', priority, { ...options, system: true });
    if (failed(server)) return server;
    this.server = server;
    return tasks.start(server, () => this.serve());
  }

  fireAfter(timer: Timer, ticks: number, routine: TimerRoutine): Status {
    const status = this.adopt(timer, routine, ticks === 0 ? 'RTEMS_INVALID_NUMBER' : undefined);
    if (status !== 'RTEMS_SUCCESSFUL') return status;
    timer.intervalTicks = ticks;
    timer.timeOfDay = undefined;
    return this.reset(timer);
  }

  fireWhen(timer: Timer, time: Timespec, routine: TimerRoutine): Status {
    const { timeOfDay } = this.kernel;
    const status = this.adopt(
      timer,
      routine,
      timeOfDay.nsUntil(time) <= 0 ? 'RTEMS_INVALID_CLOCK' : undefined,
    );
    if (status !== 'RTEMS_SUCCESSFUL') return status;
    timer.intervalTicks = 0;
    timer.timeOfDay = time;
    timeOfDay.schedule(timer.watchdog, time);
    return status;
  }

  /** Starts the last interval over, even after it has fired or was cancelled. */
  reset(timer: Timer): Status {
    if (timer.intervalTicks === 0) return 'RTEMS_NOT_DEFINED';
    this.cancel(timer);
    this.kernel.ticker.set(timer.watchdog, this.kernel.ticks + timer.intervalTicks);
    return 'RTEMS_SUCCESSFUL';
  }

  cancel(timer: Timer): Status {
    if (timer.watchdog.active) timer.stopTick = this.kernel.ticks;
    this.kernel.ticker.cancel(timer.watchdog);
    this.pending.delete(timer);
    return 'RTEMS_SUCCESSFUL';
  }

  /** A routine that is still waiting ends with it. */
  delete(timer: Timer): Status {
    this.table.remove(timer);
    if (timer.service && !timer.service.inStep && timer.service !== this.kernel.executing)
      this.kernel.life.end(timer.service);
    timer.routine?.release();
    return this.cancel(timer);
  }

  /** Gives the timer the routine, or releases the routine and says why not. */
  private adopt(timer: Timer, routine: TimerRoutine, badTime: Status | undefined): Status {
    const noServer = routine.onServer && !this.server ? 'RTEMS_INCORRECT_STATE' : undefined;
    const refusal =
      noServer ?? badTime ?? (this.table.get(timer.id) === timer ? undefined : 'RTEMS_INVALID_ID');
    if (refusal) {
      routine.release();
      return refusal;
    }
    timer.routine?.release();
    timer.routine = routine;
    timer.startTick = this.kernel.ticks;
    return this.cancel(timer);
  }

  private readonly expire = (timer: Timer): void => {
    const { kernel } = this;
    const routine = timer.routine as TimerRoutine;
    timer.stopTick = kernel.ticks;
    if (routine.repeats) this.reset(timer);
    if (routine.onServer) {
      this.pending.add(timer);
      kernel.systemEvents.send(this.server as Thread, SERVER_EVENT);
    } else if (timer.service?.deleted === false) {
      kernel.notices.emit({ source: timer.name, text: 'the timer fired before its last run had ended' });
    } else {
      timer.firings++;
      timer.service = kernel.startService(timer.name, routine.run() as Job);
      kernel.loop.interruptWith(timer.service);
    }
  };

  private *serve(): Job {
    yield* this.kernel.extensions.run('begin', this.kernel.executing);
    for (;;) {
      for (const timer of this.pending) {
        this.pending.delete(timer);
        timer.firings++;
        yield* (timer.routine as TimerRoutine).run();
      }
      yield* this.kernel.systemEvents.receive(SERVER_EVENT, 'all', 0);
    }
  }
}
