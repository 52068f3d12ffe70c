import { Emitter } from '../base/emitter.js';
import { UserError } from '../base/errors.js';
import type { Job } from '../base/job.js';
import { limits } from '../base/limits.js';
import { parseReal } from '../base/numbers.js';
import { NS_PER_MS } from '../clock/clock.js';
import type { Kernel } from '../kernel/kernel.js';
import type { Thread } from '../kernel/thread.js';

/** A number is how many times faster than the wall clock time runs. */
export type ClockMode = 'real' | 'manual' | 'fast' | number;

const LARGEST_RATIO = 1e6;
/** The target gives the host back after this long, so that input is never starved. */
const SLICE_MS = 4;
/** After this long it does not even finish a batch, whose steps must be heavy ones. */
const LATE_MS = 50;
/** Kernel steps between two readings of the host's clock. */
const STEPS_PER_BATCH = 32;
/** A target that falls further behind the wall clock than this gives up the lost time. */
const LONGEST_LAG_MS = 1000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** All that the pacer does to a target. The wall clock decides which, so a capture takes note of them. */
export interface Moves {
  runBatch(kernel: Kernel, isLate: () => boolean): boolean;
  advanceTo(kernel: Kernel, timeNs: number): void;
  releaseLineEnds(kernel: Kernel): void;
}

export const directMoves: Moves = {
  runBatch: (kernel, isLate) => kernel.run(STEPS_PER_BATCH, isLate),
  advanceTo: ({ clock }, timeNs) => clock.advanceTo(timeNs),
  releaseLineEnds: ({ loop }) => loop.releaseLineEnds(),
};

/** `performance.now()` would load a module at every start. */
function wallClockMs(): number {
  return process.uptime() * 1000;
}

export function parseClockMode(mode: string | number): ClockMode {
  if (mode === 'real' || mode === 'manual' || mode === 'fast') return mode;
  const ratio = parseReal(String(mode).replace(/x$/, ''));
  if (ratio !== undefined && ratio > 0 && ratio <= LARGEST_RATIO) return ratio;
  throw new UserError(`'${mode}' is not real, manual, fast or a ratio above 0 and up to ${LARGEST_RATIO}`);
}

/**
 * Runs the kernel in slices of a few milliseconds, and moves its clock. Nothing else in a target knows the
 * host's time. docs/architecture.md explains how it works with the run loop.
 */
export class Pacer {
  /** Output that has built up should go out now: time is about to move, or the host is about to run. */
  readonly flushing = new Emitter();
  /** Nothing more can happen until input comes or the wall clock moves. */
  readonly becameIdle = new Emitter();
  readonly failed = new Emitter<unknown>();
  /** People are connected. On the fast clock, their waits without a deadline then pass in real time. */
  servesPeople = false;
  moves = directMoves;

  private kernel!: Kernel;
  /** While time follows the wall clock: a moment of each that stands for the other. */
  private inStepSince?: { readonly wallMs: number; readonly virtualNs: number };
  private readonly fastForwards = new Set<{ readonly session?: Thread }>();
  private advances = 0;
  private lastSettled = { count: -1, wallMs: 0 };
  private isRunning = false;
  private stopped = false;
  private immediate?: NodeJS.Immediate;
  private timer?: NodeJS.Timeout;

  constructor(private clockMode: ClockMode) {}

  get mode(): ClockMode {
    return this.clockMode;
  }

  set mode(mode: ClockMode) {
    this.clockMode = mode;
    this.inStepSince = undefined;
    this.wake();
  }

  get isIdle(): boolean {
    return !this.isRunning && !this.immediate && !this.kernel.waitsForHost;
  }

  /** Takes over a freshly booted kernel. */
  drive(kernel: Kernel): void {
    this.kernel = kernel;
    this.lastSettled.count = -1;
    this.inStepSince = undefined;
    kernel.runnable.on(() => this.wake());
  }

  /** Lets the host act on the target: catches the clock up first, and afterwards runs what that started. */
  enter<Result>(action: () => Result): Result {
    if (this.isRunning || this.stopped) return action();
    this.isRunning = true;
    try {
      if (this.inStepSince && !this.immediate) this.runSlice();
      return action();
    } finally {
      this.run();
    }
  }

  /**
   * Makes the fast clock jump from alarm to alarm until the result is called. With a session, only while
   * that one waits: a script wants the end of its wait even when it has no deadline.
   */
  fastForward(session?: Thread): () => void {
    const request = { session };
    this.fastForwards.add(request);
    if (this.kernel.clock.nextDeadlineNs !== undefined) this.wake();
    return () => void this.fastForwards.delete(request);
  }

  /** Moves time on at once, whatever the mode, and returns when the tasks have done all that was due. */
  *advance(durationNs: number): Job {
    this.advances++;
    try {
      if (durationNs > 0) yield* this.kernel.sleepNs(durationNs);
    } finally {
      this.advances--;
    }
    yield* this.kernel.settle();
  }

  /** As `advance`, up to the tick that lies this many ahead. */
  *tick(ticks: number): Job {
    const { kernel } = this;
    yield* kernel.settle();
    yield* this.advance((kernel.ticks + ticks) * kernel.tickNs - kernel.clock.nowNs);
  }

  /** Leaves every move to the caller, until the result is called. */
  handOver(): () => void {
    this.cancelWakeUps();
    this.isRunning = true;
    return () => this.run();
  }

  stop(): void {
    this.stopped = true;
    this.cancelWakeUps();
  }

  private wake(): void {
    if (this.isRunning || this.stopped) return;
    this.immediate ??= setImmediate(() => this.run());
  }

  private cancelWakeUps(): void {
    if (this.immediate) clearImmediate(this.immediate);
    if (this.timer) clearTimeout(this.timer);
    this.immediate = this.timer = undefined;
  }

  /** Runs one slice, and arranges the next. */
  private run(): void {
    this.cancelWakeUps();
    this.isRunning = true;
    if (this.servesPeople) this.keepPromptsComing();
    const unfinished = this.runSlice();
    this.isRunning = false;
    if (unfinished) this.wake();
    else this.sleepUntilNextAlarm();
    this.flushing.emit();
    if (this.isIdle) this.becameIdle.emit();
  }

  /** A prompt waits for the tasks to settle, but people should not lose theirs to a task with much to do. */
  private keepPromptsComing(): void {
    const { loop } = this.kernel;
    if (loop.timesSettled !== this.lastSettled.count)
      this.lastSettled = { count: loop.timesSettled, wallMs: wallClockMs() };
    else if (wallClockMs() - this.lastSettled.wallMs > limits.promptDelayMs)
      this.moves.releaseLineEnds(this.kernel);
  }

  /** True when the slice ended with work left. */
  private runSlice(): boolean {
    const startMs = wallClockMs();
    const isLate = (): boolean => wallClockMs() - startMs > LATE_MS;
    try {
      for (let batch = 1; !this.stopped; batch++) {
        const busy = this.moves.runBatch(this.kernel, isLate);
        if (this.kernel.loop.stepsOfUnfinishedBatch > 0) return true;
        // Time waits for tasks, but `cat /dev/zero` in one session must not stop another's `sleep`.
        const mayMove = !busy || this.kernel.onlyLongCommandsRun;
        if (!(mayMove && this.moveTime(startMs)) && !busy) return false;
        // Reading the host's clock costs as much as a light step.
        if ((busy || batch % 8 === 0) && wallClockMs() - startMs > SLICE_MS) return true;
      }
    } catch (error) {
      this.failed.emit(error);
    }
    return !this.stopped;
  }

  /** Fires the alarms of the next instant that is due. False when none is. */
  private moveTime(wallMs: number): boolean {
    const { clock } = this.kernel;
    const deadlineNs = clock.nextDeadlineNs;
    if (clock.stopped) {
      this.inStepSince = undefined;
      return false;
    }
    if (deadlineNs !== undefined && this.jumps()) {
      // What a test waits for may be in the output, and it lets go of the clock once it has seen it.
      if (this.fastForwards.size > 0) this.flushing.emit();
      if (!this.jumps()) return true;
      this.inStepSince = undefined;
      this.moves.advanceTo(this.kernel, deadlineNs);
      return true;
    }
    const limitNs = this.limitNs(wallMs);
    this.moves.advanceTo(this.kernel, Math.min(deadlineNs ?? Infinity, limitNs));
    return deadlineNs !== undefined && deadlineNs <= limitNs;
  }

  /** Whether the clock goes straight to its next alarm, without waiting for the wall clock. */
  private jumps(): boolean {
    if (this.kernel.waitsForHost || this.kernel.loop.holdsTime) return false;
    if (this.advances > 0) return true;
    if (this.kernel.threadsThatNeedTime > 0 && this.clockMode === 'manual') return true;
    if (this.clockMode !== 'fast') return false;
    if (this.kernel.threadsThatNeedTime > 0) return true;
    for (const { session } of this.fastForwards)
      if (!session || session.suspended || (session.wait && !session.wait.external)) return true;
    for (const session of this.kernel.waitingSessions()) if (session.waitHasDeadline) return true;
    return false;
  }

  /** How fast time follows the wall clock just now. */
  private ratio(): number {
    if (typeof this.clockMode === 'number') return this.clockMode;
    if (this.clockMode !== 'fast') return Number(this.clockMode === 'real');
    if (!this.servesPeople || this.kernel.clock.nextDeadlineNs === undefined) return 0;
    return Number(!this.kernel.waitingSessions()[Symbol.iterator]().next().done);
  }

  /** The virtual time that the wall clock allows. */
  private limitNs(wallMs: number): number {
    const { nowNs, nextDeadlineNs = Infinity } = this.kernel.clock;
    const nsPerMs = this.ratio() * NS_PER_MS;
    if (nsPerMs === 0) {
      this.inStepSince = undefined;
      return nowNs;
    }
    this.inStepSince ??= { wallMs, virtualNs: nowNs };
    const limitNs = Math.floor(this.inStepSince.virtualNs + (wallMs - this.inStepSince.wallMs) * nsPerMs);
    if (limitNs - nextDeadlineNs <= LONGEST_LAG_MS * nsPerMs) return Math.max(limitNs, nowNs);
    this.inStepSince = { wallMs, virtualNs: nextDeadlineNs };
    return nextDeadlineNs;
  }

  private sleepUntilNextAlarm(): void {
    const deadlineNs = this.kernel.clock.nextDeadlineNs;
    if (!this.inStepSince || deadlineNs === undefined || this.stopped) return;
    const dueMs =
      this.inStepSince.wallMs + (deadlineNs - this.inStepSince.virtualNs) / (this.ratio() * NS_PER_MS);
    const delayMs = Math.min(Math.max(1, Math.ceil(dueMs - wallClockMs())), LONGEST_TIMER_MS);
    this.timer = setTimeout(() => this.run(), delayMs);
  }
}
