import type { Application } from '../app/application.js';
import type { Thread, WaitState } from '../kernel/thread.js';
import type { Director } from '../system/schedule/director.js';
import type { Machine } from '../target/machine.js';

/** How far a run has come, by measures that do not depend on the host. The time that was added is left out. */
export interface Effort {
  readonly timeNs: number;
  /** How often a task began or ended a wait. */
  readonly changes: number;
  /** Of C, with each call to the kernel counted as many. */
  readonly steps: number;
}

/** Measures a run, and says when it has come to its limit. */
export class Gauge {
  app: Application | undefined = undefined;
  /** A wait for something other than time has timed out since the first preemption. */
  sawTimeout = false;
  /** Sees each reading that is held against the limit. */
  onReading: ((effort: Effort) => void) | undefined = undefined;
  private changes = 0;
  private readonly waits = new Map<Thread, WaitState | undefined>();

  constructor(
    machine: Machine,
    private readonly director: Director,
    private readonly limit: Effort,
    private readonly reached: () => void,
  ) {
    director.kernel.threads.changed.on((thread) => this.changed(thread));
    machine.pacer.flushing.on(() => this.check());
  }

  read(): Effort {
    const { kernel, addedNs } = this.director;
    return {
      timeNs: kernel.clock.nowNs - addedNs,
      changes: this.changes,
      steps: this.app?.meter.effort ?? 0,
    };
  }

  private changed(thread: Thread): void {
    const before = this.waits.get(thread);
    this.waits.set(thread, thread.wait?.state);
    if (before && before !== 'TIME' && !thread.wait && thread.waitStatus === 'RTEMS_TIMEOUT')
      this.sawTimeout ||= this.director.holds.length > 0;
    if (++this.changes === this.limit.changes) this.reached();
  }

  private check(): void {
    const effort = this.read();
    this.onReading?.(effort);
    if (effort.timeNs >= this.limit.timeNs || effort.steps >= this.limit.steps) this.reached();
  }
}
