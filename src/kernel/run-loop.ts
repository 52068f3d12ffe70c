import { Emitter } from '../base/emitter.js';
import { Interrupted, type Job } from '../base/job.js';
import { Chain } from './chain.js';
import type { Processors } from './processors.js';
import { SpinGuard } from './spin-guard.js';
import type { Thread, Wait } from './thread.js';
import type { Threads } from './threads.js';
import type { Ticker } from './ticker.js';

/** After this many steps without waiting, a session or service stops holding up the tasks. */
const BREATHS_AHEAD_OF_TASKS = 32;
/** After this many, it no longer keeps the clock from jumping either: it may never end. */
const BREATHS_AHEAD_OF_TIME = 10_000;
/** How many steps of tasks a long command of a session lets in between two of its own. */
const TASK_STEPS_PER_BREATH = 64;

/** A task's steps are mostly lighter than a look at the host's clock. */
const TASK_STEPS_PER_LOOK = 8;

const settlingWait: Wait = { state: 'EV', description: 'the tasks to settle', external: true };
/** The same between two lines, where it is only a courtesy. */
const lineEndWait: Wait = { ...settlingWait };

export interface JobFailure {
  readonly thread: Thread;
  readonly error: unknown;
}

/** Decides whose job takes the next step: sessions and services first, then each processor's task. */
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
  /** Above 0 while a batch is unfinished. */
  stepsBeforeCut = 0;
  /** How often all tasks were blocked or inside `work`. */
  rests = 0;
  private readonly prompt = new Chain<Thread>();
  private readonly busy = new Chain<Thread>();
  private readonly settling: Thread[] = [];
  private running = false;
  private taskSteps = 0;
  private processorTurn = 0;

  constructor(
    private readonly threads: Threads,
    private readonly processors: Processors,
    private readonly ticker: Ticker,
    /** Carries out a thread's `lifeChange`. */
    private readonly changeLife: (thread: Thread) => void,
  ) {}

  /** Nothing is runnable, unless it is a session or service that has long been busy. */
  get onlyBusy(): boolean {
    return this.prompt.length === 0 && !this.canSettle() && !this.nextTask();
  }

  /** Commands take no time, so the clock should not jump past a busy session or service. */
  get holdsTime(): boolean {
    return this.busy.length > 0 && [...this.busy].some(({ breaths }) => breaths <= BREATHS_AHEAD_OF_TIME);
  }

  /**
   * Takes up to that many steps. True if more could be taken now. If `isLate` cuts it short, the next
   * call takes only the rest, so that what follows a whole batch does not depend on the host's speed.
   */
  run(maxSteps: number, isLate?: () => boolean): boolean {
    let steps = this.stepsBeforeCut;
    this.stepsBeforeCut = 0;
    this.running = true;
    try {
      while (steps < maxSteps) {
        const thread = this.next();
        if (!thread) return false;
        this.step(thread);
        const looks = ++steps % TASK_STEPS_PER_LOOK === 0 || thread.kind !== 'task';
        if (looks && steps < maxSteps && isLate?.()) {
          this.stepsBeforeCut = steps;
          return true;
        }
      }
      this.synchronize();
      return this.busy.length > 0 || !this.onlyBusy;
    } finally {
      this.running = false;
      this.ticker.arm();
    }
  }

  /** Lets tasks, services and other sessions run until all are blocked or inside `work`. */
  *settle(thread: Thread, atLineEnd: boolean): Job {
    if (thread.kind === 'task') return yield;
    this.synchronize();
    const settled = this.prompt.length + this.settling.length + this.hostHolds === 0 && !this.nextTask();
    if (settled) return this.ticker.arm();
    this.settling.push(thread);
    this.threads.block(thread, atLineEnd ? lineEndWait : settlingWait);
    yield;
  }

  /** Lets the sessions that wait at the end of a line go on, though the tasks have not settled. */
  releaseLineEnds(): void {
    for (const thread of this.settling.splice(0)) {
      if (thread.wait === lineEndWait) this.threads.wake(thread);
      else this.settling.push(thread);
    }
  }

  /** Runs a new service in the middle of a tick, as an interrupt. If it waits or takes long, it goes on later. */
  interruptWith(service: Thread): void {
    while (service.turn.chain === this.prompt) this.step(service);
  }

  readinessChanged(thread: Thread): void {
    if (thread.kind !== 'task') {
      thread.turn.chain?.extract(thread.turn);
      thread.breaths = 0;
      if (thread.ready) this.prompt.append(thread.turn);
    }
    this.wakeUp();
  }

  /** Something may have become runnable. */
  wakeUp(): void {
    if (!this.running) this.runnable.emit();
  }

  private synchronize(): void {
    this.ticker.catchUp();
    this.processors.dispatch();
  }

  private next(): Thread | undefined {
    this.synchronize();
    if (this.prompt.first) return this.prompt.first.item;
    const task = this.nextTask();
    if (task) {
      const busy = ++this.taskSteps % TASK_STEPS_PER_BREATH === 0 ? this.busy.first?.item : undefined;
      return busy ?? task;
    }
    if (this.hostHolds === 0) {
      this.rests++;
      this.spinGuard.rest();
    }
    if (this.canSettle()) this.releaseSettling();
    return (this.prompt.first ?? this.busy.first)?.item;
  }

  private canSettle(): boolean {
    return this.settling.length > 0 && this.hostHolds === 0;
  }

  private releaseSettling(): void {
    for (const thread of this.settling.splice(0)) {
      if (thread.wait === settlingWait || thread.wait === lineEndWait) this.threads.wake(thread);
    }
  }

  /** The processors take turns, a step each. */
  private nextTask(): Thread | undefined {
    if (this.hostHolds > 0) return undefined;
    const { online } = this.processors;
    for (let offset = 0; offset < online.length; offset++) {
      const { executing } = online[(this.processorTurn + offset) % online.length];
      if (executing.kind === 'task' && executing.workTicks === 0) return executing;
    }
    return undefined;
  }

  private step(thread: Thread): void {
    if (thread.processor) this.processorTurn = this.processors.online.indexOf(thread.processor) + 1;
    // A session may move the clock in its step.
    else this.ticker.arm();
    if (thread.kind === 'task' && this.spinGuard.stalls(thread)) {
      thread.workTicks = 1;
      return;
    }
    if (!mustChangeLife(thread)) this.resume(thread);
    if (mustChangeLife(thread)) this.changeLife(thread);
    else if (thread.turn.chain && ++thread.breaths > BREATHS_AHEAD_OF_TASKS) this.sendToBack(thread);
  }

  private resume(thread: Thread): void {
    const job = thread.job as Job;
    const { interrupted } = thread;
    const outer = this.stepping;
    thread.interrupted = false;
    thread.inStep = true;
    this.stepping = thread;
    try {
      if ((interrupted ? job.throw(new Interrupted()) : job.next()).done) thread.lifeChange = 'exit';
    } catch (error) {
      thread.lifeChange = 'exit';
      if (!(error instanceof Interrupted)) this.failed.emit({ thread, error });
    } finally {
      thread.inStep = false;
      this.stepping = outer;
    }
  }

  private sendToBack(thread: Thread): void {
    thread.turn.chain?.extract(thread.turn);
    this.busy.append(thread.turn);
  }
}

function mustChangeLife(thread: Thread): boolean {
  return thread.lifeChange !== undefined && !thread.lifeProtected;
}
