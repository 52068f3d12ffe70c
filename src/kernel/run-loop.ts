// The run loop gives jobs their steps. A step runs a job from one `yield` to the next.
// docs/architecture.md explains how it works with the pacer.
import { Emitter } from '../base/emitter.js';
import { Interrupted, type Job } from '../base/job.js';
import { Chain } from './chain.js';
import type { Interrupts } from './interrupts.js';
import type { ProcessorTime } from './processor-time.js';
import type { Processors } from './processors.js';
import { SpinGuard } from './spin-guard.js';
import type { Thread, Wait } from './thread.js';
import type { Threads } from './threads.js';
import type { Ticker } from './ticker.js';

/** After this many steps without waiting, a session or service is long-running, and tasks go first. */
const STEPS_AHEAD_OF_TASKS = 32;
/** After this many, it no longer keeps the clock from jumping either: it may never end. */
const STEPS_AHEAD_OF_TIME = 10_000;
/** A long-running command gets one step for this many of the tasks'. */
const TASK_STEPS_PER_COMMAND_STEP = 64;
/** A task's step mostly costs less than reading the host's clock. */
const TASK_STEPS_PER_CLOCK_READ = 8;

const settlingWait: Wait = { state: 'EV', description: 'the tasks to settle', external: true };
/** The same between two lines, where it is only a courtesy. */
const lineEndWait: Wait = { ...settlingWait };

export interface JobFailure {
  readonly thread: Thread;
  readonly error: unknown;
}

/** A debugger has stopped the whole target. Tasks, handlers and the clock stay just as they are. */
export interface Standstill {
  /** It was stopped in the middle of its step, and finishes that before anything else happens. */
  readonly cutShort: Thread | undefined;
  /** The target goes on as soon as the sessions have had their steps. */
  readonly isOver: boolean;
  /** Whether a session or service may take a step meanwhile. */
  admits(thread: Thread): boolean;
  /** What to throw into a job in place of `Interrupted`. */
  takeInterruption(thread: Thread): Error | undefined;
  /** Comes before each step. */
  check(): void;
  end(): void;
}

export interface RunLoopParts {
  readonly threads: Threads;
  readonly processors: Processors;
  readonly ticker: Ticker;
  readonly interrupts: Interrupts;
  readonly processorTime: ProcessorTime;
  /** What life.ts does for the loop. */
  readonly life: { advance(thread: Thread): void; jobEnded(thread: Thread): void };
}

/**
 * Decides whose job takes the next step: sessions and services first, then each processor's task.
 * The tasks have *settled* when each is blocked, or busy until the clock moves.
 */
export class RunLoop {
  readonly runnable = new Emitter();
  readonly failed = new Emitter<JobFailure>();
  readonly spinGuard = new SpinGuard();
  /** The thread whose job is taking a step. */
  stepping: Thread | undefined = undefined;
  /** Threads that wait for the host. */
  hostWaits = 0;
  /** The tasks and services among them. No task runs meanwhile, so a run repeats exactly. */
  hostHolds = 0;
  /** Lets a capture see when the host answers, and a replay choose that. */
  hostGate: (<Result>(answer: Promise<Result>) => Promise<Result>) | undefined = undefined;
  /** No task takes a step while this is set. Sessions go on. */
  tasksStopped = false;
  /** The steps already taken of a batch that was cut short, and otherwise 0. */
  stepsOfUnfinishedBatch = 0;
  timesSettled = 0;
  /** Asked before each step of a task that runs no C. True if it has made the task busy, so that the step waits. */
  putsOffStep: ((task: Thread) => boolean) | undefined = undefined;
  standstill: Standstill | undefined = undefined;
  private readonly aheadOfTasks = new Chain<Thread>();
  private readonly longRunning = new Chain<Thread>();
  private readonly waitingToSettle: Thread[] = [];
  private running = false;
  private taskSteps = 0;
  private nextProcessor = 0;

  constructor(private readonly parts: RunLoopParts) {}

  /** Nothing is runnable, unless it is a long-running session or service. */
  get onlyLongCommandsRun(): boolean {
    return !this.hasUrgentWork && !this.canEndSettling() && !this.tasksCanGoOn();
  }

  /** A session, a service or an interrupt is waiting for the executing task to yield. */
  get hasUrgentWork(): boolean {
    return this.aheadOfTasks.length > 0 || this.parts.interrupts.deliverable;
  }

  /** Commands take no time, so the clock should not jump past one that is still running. */
  get holdsTime(): boolean {
    const { longRunning } = this;
    return (
      longRunning.length > 0 && [...longRunning].some((each) => each.stepsSinceWait <= STEPS_AHEAD_OF_TIME)
    );
  }

  /**
   * Takes a batch of up to that many steps. True if more could be taken now. If `isLate` cuts it short, the
   * next call takes only the rest, so that what follows a whole batch does not depend on the host's speed.
   */
  run(maxSteps: number, isLate?: () => boolean): boolean {
    let steps = this.stepsOfUnfinishedBatch;
    this.stepsOfUnfinishedBatch = 0;
    this.running = true;
    try {
      while (steps < maxSteps) {
        const thread = this.next();
        if (!thread) return false;
        this.step(thread);
        const readsClock = ++steps % TASK_STEPS_PER_CLOCK_READ === 0 || thread.kind !== 'task';
        if (readsClock && steps < maxSteps && isLate?.()) {
          this.stepsOfUnfinishedBatch = steps;
          return true;
        }
      }
      this.synchronize();
      return this.longRunning.length > 0 || !this.onlyLongCommandsRun;
    } finally {
      this.running = false;
      this.setAlarms();
    }
  }

  /** Waits until the tasks have settled, and the other sessions and services have had their steps. */
  *settle(thread: Thread, atLineEnd: boolean): Job {
    if (thread.kind === 'task') return yield;
    this.synchronize();
    const { standstill } = this;
    if (standstill && thread.kind === 'session' && (!standstill.isOver || thread === standstill.cutShort))
      return;
    const othersWait = standstill || this.hasUrgentWork || this.waitingToSettle.length + this.hostHolds > 0;
    if (!othersWait && !this.tasksCanGoOn()) return this.setAlarms();
    this.waitingToSettle.push(thread);
    this.parts.threads.block(thread, atLineEnd ? lineEndWait : settlingWait);
    yield;
  }

  /** Lets the sessions that wait at the end of a line go on, though the tasks have not settled. */
  releaseLineEnds(): void {
    for (const thread of this.waitingToSettle.splice(0)) {
      if (thread.wait === lineEndWait) this.parts.threads.wake(thread);
      else this.waitingToSettle.push(thread);
    }
  }

  /** Runs a new service at once, as an interrupt. If it waits or takes long, it goes on later. */
  interruptWith(service: Thread): void {
    service.isInterrupt = true;
    while (service.placeInLine.chain === this.aheadOfTasks && !this.standstill) this.step(service);
  }

  readinessChanged(thread: Thread): void {
    if (thread.kind !== 'task') {
      thread.placeInLine.chain?.extract(thread.placeInLine);
      thread.stepsSinceWait = 0;
      if (thread.ready) this.aheadOfTasks.append(thread.placeInLine);
    }
    this.wakeUp();
  }

  /** Something may have become runnable. */
  wakeUp(): void {
    if (!this.running) this.runnable.emit();
  }

  private synchronize(): void {
    const { ticker, processors } = this.parts;
    ticker.catchUp();
    if (!this.tasksStopped && !this.standstill) processors.dispatch();
  }

  /** Comes before the clock may move. */
  private setAlarms(): void {
    if (this.standstill) return;
    this.parts.ticker.arm();
    this.parts.processorTime.arm(!this.tasksStopped);
  }

  private next(): Thread | undefined {
    const { interrupts, processorTime } = this.parts;
    do {
      if (interrupts.deliverable && !this.standstill) interrupts.deliver();
      this.synchronize();
      if (this.standstill) return this.nextInStandstill(this.standstill);
      if (this.aheadOfTasks.first) return this.aheadOfTasks.first.item;
      const task = this.nextTask();
      if (task) {
        const commandsTurn = ++this.taskSteps % TASK_STEPS_PER_COMMAND_STEP === 0;
        return (commandsTurn && this.longRunning.first?.item) || task;
      }
    } while (this.tasksMayRun && processorTime.pass());
    if (this.hostHolds === 0) {
      this.timesSettled++;
      this.spinGuard.settled();
    }
    if (this.canEndSettling()) this.endSettling();
    return (this.aheadOfTasks.first ?? this.longRunning.first)?.item;
  }

  private nextInStandstill(standstill: Standstill): Thread | undefined {
    const admitted = (chain: Chain<Thread>): Thread | undefined =>
      [...chain].find((each) => standstill.admits(each));
    const { cutShort, isOver } = standstill;
    if (!isOver) this.endSettling('session');
    standstill.check();
    const thread = admitted(this.aheadOfTasks);
    if (thread || !isOver) return thread ?? admitted(this.longRunning);
    standstill.end();
    if (cutShort?.ready && !cutShort.isInterrupt) return cutShort;
    if (cutShort?.ready) this.interruptWith(cutShort);
    if (!this.standstill) this.parts.ticker.finishCutShort();
    return this.next();
  }

  private get tasksMayRun(): boolean {
    return this.hostHolds === 0 && !this.tasksStopped;
  }

  private tasksCanGoOn(): boolean {
    return this.nextTask() !== undefined || (this.tasksMayRun && this.parts.processorTime.canPass);
  }

  private canEndSettling(): boolean {
    return this.waitingToSettle.length > 0 && this.hostHolds === 0;
  }

  private endSettling(kind = 'any'): void {
    for (const thread of this.waitingToSettle.splice(0)) {
      if (kind !== 'any' && thread.kind !== kind) this.waitingToSettle.push(thread);
      else if (thread.wait === settlingWait || thread.wait === lineEndWait) this.parts.threads.wake(thread);
    }
  }

  /** The processors take turns, a step each. */
  private nextTask(): Thread | undefined {
    if (!this.tasksMayRun) return undefined;
    const { processors, processorTime } = this.parts;
    const { online } = processors;
    for (let offset = 0; offset < online.length; offset++) {
      const processor = online[(this.nextProcessor + offset) % online.length];
      if (processorTime.busyNs(processor) === 0) return processor.executing;
    }
    return undefined;
  }

  private step(thread: Thread): void {
    if (thread.processor) this.nextProcessor = this.parts.processors.online.indexOf(thread.processor) + 1;
    // A session may move the clock in its step.
    else this.setAlarms();
    if (thread.kind === 'task' && !thread.takesTime && this.putsOffStep?.(thread)) return;
    if (thread.kind === 'task' && !thread.takesTime && this.spinGuard.hasHadItsShare(thread)) {
      thread.workTicks = 1;
      return;
    }
    // That alarm is only for the pacer. It must not decide how far C runs.
    if (thread.takesTime) this.parts.processorTime.arm(false);
    const { diverted } = thread;
    if (!diverted) this.resume(thread);
    if (diverted || (thread.life.due && thread.diverted)) this.parts.life.advance(thread);
    else if (thread.placeInLine.chain && ++thread.stepsSinceWait > STEPS_AHEAD_OF_TASKS) {
      thread.placeInLine.chain.extract(thread.placeInLine);
      this.longRunning.append(thread.placeInLine);
    }
  }

  private resume(thread: Thread): void {
    const job = thread.job as Job;
    const { interrupted } = thread;
    const outer = this.stepping;
    thread.interrupted = false;
    thread.inStep = true;
    this.stepping = thread;
    try {
      if (
        !(
          interrupted ? job.throw(this.standstill?.takeInterruption(thread) ?? new Interrupted()) : job.next()
        ).done
      )
        return;
    } catch (error) {
      if (!(error instanceof Interrupted)) this.failed.emit({ thread, error });
    } finally {
      thread.inStep = false;
      this.stepping = outer;
    }
    this.parts.life.jobEnded(thread);
  }
}
