import type { Thread } from './thread.js';

/** Steps of tasks in one instant, after which even a program that will end has to let time pass. */
const STEPS_PER_INSTANT = 1_000_000;
/** Steps in a row that bring no task nearer to its end. Reaching it delays a prompt, but not noticeably. */
const STEPS_WITHOUT_PROGRESS = 10_000;
/** What any task may do in an instant. A known spinner gets no more, so it costs the host little. */
const STEPS_ALWAYS_ALLOWED = 16;

/**
 * Commands take no time, so a task that loops without working or waiting would hold the clock for ever.
 * The guard finds such a task, which then counts as working until the next tick.
 */
export class SpinGuard {
  private steps = 0;
  private stepsWithoutProgress = 0;
  private readonly stepped: Thread[] = [];

  /** Counts a step. True if the task should now be made to work until the next tick. */
  hasHadItsShare(task: Thread): boolean {
    if (task.steps++ === 0) this.stepped.push(task);
    this.steps++;
    this.stepsWithoutProgress++;
    if (task.steps <= STEPS_ALWAYS_ALLOWED) return false;
    if (this.steps > STEPS_PER_INSTANT || this.stepsWithoutProgress > STEPS_WITHOUT_PROGRESS) {
      task.spins = true;
    }
    return task.spins;
  }

  /** A task whose body has an end finished a command. */
  progress(): void {
    this.stepsWithoutProgress = 0;
  }

  /** All tasks are blocked or working. One that got there by itself is a spinner no more. */
  settled(): void {
    for (let task = this.stepped.pop(); task; task = this.stepped.pop()) {
      if (task.steps <= STEPS_ALWAYS_ALLOWED && task.workTicks === 0) task.spins = false;
      task.steps = 0;
    }
    this.steps = this.stepsWithoutProgress = 0;
  }
}
