import type { Job } from '../../base/job.js';
import type { Kernel } from '../kernel.js';
import type { Status } from '../status.js';
import type { TaskModes, Thread } from '../thread.js';

/** An asynchronous signal routine. */
export interface SignalRoutine {
  /** The modes that it runs with. */
  readonly modes: TaskModes;
  run(signals: number): Job<unknown>;
  /** The task has another routine now, or has ended. */
  release?(): void;
}

interface Catcher {
  routine: SignalRoutine | undefined;
  pending: number;
  /** The task will run the routine before its job goes on. */
  due: boolean;
}

/** The Signal Manager. A signal ends no wait: the routine runs when its task next does. */
export class Signals {
  private readonly catchers = new Map<Thread, Catcher>();

  constructor(private readonly kernel: Kernel) {
    kernel.life.ending.on((thread) => {
      this.catchers.get(thread)?.routine?.release?.();
      this.catchers.delete(thread);
    });
  }

  /** Sets the executing task's routine, or takes it away. Signals that it holds back wait for the next. */
  catch(routine: SignalRoutine | undefined): Status {
    const { executing } = this.kernel;
    if (routine?.modes.preemptible === false && executing.instance.algorithm.smp) {
      routine.release?.();
      return 'RTEMS_NOT_IMPLEMENTED';
    }
    const catcher = this.catchers.get(executing) ?? { routine: undefined, pending: 0, due: false };
    catcher.routine?.release?.();
    catcher.routine = routine;
    this.catchers.set(executing, catcher);
    return 'RTEMS_SUCCESSFUL';
  }

  send(task: Thread, signals: number): Status {
    const catcher = this.catchers.get(task);
    if (signals === 0) return 'RTEMS_INVALID_NUMBER';
    if (!catcher?.routine) return 'RTEMS_NOT_DEFINED';
    catcher.pending = (catcher.pending | signals) >>> 0;
    this.deliver(task);
    return 'RTEMS_SUCCESSFUL';
  }

  /** Follows whatever may let pending signals through. */
  deliver(task: Thread): void {
    const catcher = this.catchers.get(task);
    if (!catcher || catcher.pending === 0 || catcher.due || !task.asrEnabled) return;
    catcher.due = true;
    this.kernel.life.interpose(task, () => this.runRoutine(task, catcher));
  }

  private *runRoutine(task: Thread, catcher: Catcher): Job {
    const { tasks } = this.kernel;
    const { pending, routine } = catcher;
    const { preemptible, timesliced, timesliceTicks } = task;
    catcher.pending = 0;
    catcher.due = false;
    if (!routine) return;
    tasks.setModes(routine.modes);
    if (this.kernel.dispatchNeeded) yield;
    yield* routine.run(pending);
    tasks.setModes({ preemptible, timesliced, asrEnabled: true });
    task.timesliceTicks = timesliceTicks;
  }
}
