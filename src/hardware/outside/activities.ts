import { UserError } from '../../base/errors.js';
import { limits } from '../../base/limits.js';
import type { Alarm, Clock } from '../../clock/clock.js';

/** Acts, and yields how many nanoseconds to wait before it acts again. */
export type Steps = Generator<number, void, void>;

export interface Activity {
  /** The name of the pin or chip that it acts on. */
  readonly subject: string;
  readonly description: string;
  stop(): void;
}

/** What the outside world does over time, beside whatever the target does. */
export class Activities {
  private readonly active = new Set<Activity>();

  constructor(private readonly clock: Clock) {}

  get running(): Activity[] {
    return [...this.active];
  }

  /** With no delay, the first step happens before this returns. */
  start(subject: string, description: string, steps: Steps, delayNs = 0): Activity {
    if (this.active.size >= limits.simulatedSources) {
      throw new UserError(`${limits.simulatedSources} pulses and feeds are running already`);
    }
    let alarm: Alarm | undefined;
    const stop = (): void => {
      alarm?.cancel();
      this.active.delete(activity);
      steps.return();
    };
    const activity: Activity = { subject, description, stop };
    const step = (): void => {
      // Out of the set while it acts, so that a step that throws leaves nothing behind.
      this.active.delete(activity);
      const next = steps.next();
      if (next.done) return;
      this.active.add(activity);
      alarm = this.clock.after(Math.round(next.value), step);
    };
    if (delayNs > 0) {
      this.active.add(activity);
      alarm = this.clock.after(delayNs, step);
    } else {
      step();
    }
    return activity;
  }

  /** Stops those on one subject, or all. */
  stop(subject?: string): void {
    for (const activity of this.running)
      if (activity.subject === (subject ?? activity.subject)) activity.stop();
  }
}
