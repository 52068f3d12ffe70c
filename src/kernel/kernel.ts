import { Emitter } from '../base/emitter.js';
import { UserError } from '../base/errors.js';
import type { Job } from '../base/job.js';
import { limits } from '../base/limits.js';
import { NS_PER_US, type Clock } from '../clock/clock.js';
import type { Configuration, ObjectClassName } from '../config/configuration.js';
import { ObjectAllocator } from './allocator.js';
import { Arena, type Block } from './arena.js';
import { CallLog } from './call-log.js';
import { createDriverMutex } from './driver-mutex.js';
import { describingSet, eventsOfInitializer, type ExtensionSet } from './extensions.js';
import { awaitHost } from './host-wait.js';
import { Interrupts } from './interrupts.js';
import { Life } from './life.js';
import { Barriers } from './managers/barriers.js';
import { Chains } from './managers/chains.js';
import { Events } from './managers/events.js';
import { Extensions } from './managers/extensions.js';
import { Keys } from './managers/keys.js';
import { MessageQueues } from './managers/message-queues.js';
import { Partitions } from './managers/partitions.js';
import { Periods } from './managers/periods.js';
import { Ports } from './managers/ports.js';
import { Regions } from './managers/regions.js';
import { Regulators } from './managers/regulators.js';
import { Semaphores } from './managers/semaphores.js';
import { Signals } from './managers/signals.js';
import { Tasks } from './managers/tasks.js';
import { Timers } from './managers/timers.js';
import { objectClasses, ObjectRegistry, ObjectTable, type KernelObject } from './objects.js';
import { ProcessorTime } from './processor-time.js';
import { Processors } from './processors.js';
import { Quota } from './quota.js';
import { RunLoop, type JobFailure } from './run-loop.js';
import type { SchedulerAlgorithm } from './schedulers/scheduler.js';
import { createSignal } from './signal.js';
import { stackChecker } from './stack-checker.js';
import { failed } from './status.js';
import { Thread, type Wait } from './thread.js';
import { Threads } from './threads.js';
import { Ticker } from './ticker.js';
import { TimeOfDayKeeper } from './time-of-day.js';
import { CpuUsage } from './tracing/cpu-usage.js';
import { Timeline } from './tracing/timeline.js';
import type { DriverMutex, Signal, SignalOptions, Waits } from './waits.js';

/** The priority of RTEMS's telnet sessions. */
const SESSION_PRIORITY = 100;
/** Where the workspace and the heap are without an application. No built-in board has anything there. */
const DEFAULT_WORK_AREA = { start: 0xb000_0000, bytes: limits.workspaceBytes };

const exactSleepWait: Wait = { state: 'TIME', description: 'time to pass', timed: true };

export interface KernelOptions {
  readonly schedulers?: readonly SchedulerAlgorithm[];
  /** Installed at boot, after the configuration's initial extensions. */
  readonly extensions?: readonly ExtensionSet[];
  /** The memory that an application leaves for the workspace and the heap. */
  readonly workArea?: { readonly start: number; readonly bytes: number };
  /** What each task's stack has to hold besides the size that was asked for. */
  readonly threadStorageBytes?: number;
}

/** A line for the target's log. */
export interface Notice {
  readonly source: string;
  readonly text: string;
}

/** Wires the parts of the kernel together, and is the door for sessions and drivers. */
export class Kernel implements Waits {
  readonly tickNs: number;
  readonly threadStorageBytes: number;
  readonly workspace: Arena;
  /** The C program heap, which is the workspace when the work areas are unified. */
  readonly heap: Arena;
  readonly quota = new Quota();
  readonly processors: Processors;
  readonly interrupts: Interrupts;
  readonly processorTime: ProcessorTime;
  readonly ticker: Ticker;
  readonly threads: Threads;
  readonly loop: RunLoop;
  readonly allocator: ObjectAllocator;
  readonly life: Life = new Life(this);
  readonly objects = new ObjectRegistry();
  readonly timeOfDay: TimeOfDayKeeper = new TimeOfDayKeeper(this);

  readonly extensions: Extensions;
  readonly tasks: Tasks;
  readonly semaphores: Semaphores;
  readonly barriers: Barriers;
  readonly messageQueues: MessageQueues;
  readonly events: Events = new Events(this, 'pendingEvents');
  readonly systemEvents: Events = new Events(this, 'pendingSystemEvents');
  readonly signals: Signals = new Signals(this);
  readonly periods: Periods;
  readonly timers: Timers;
  readonly partitions: Partitions;
  readonly regions: Regions;
  readonly ports: Ports;
  readonly keys: Keys;
  readonly chains: Chains = new Chains(this);
  readonly regulators: Regulators = new Regulators(this);

  readonly timeline: Timeline;
  readonly cpuUsage: CpuUsage = new CpuUsage(this);
  readonly calls = new CallLog(limits.traceEntries);
  readonly notices = new Emitter<Notice>();
  readonly areaAllocated = new Emitter<Block>();
  /** Something became runnable outside `run`. */
  readonly runnable: Emitter;
  /** A job threw, which ended its thread. */
  readonly failed: Emitter<JobFailure>;
  /** Sessions and services that are waiting in `elapse`. */
  threadsThatNeedTime = 0;

  /** Stands for boot code and interrupts, which no thread runs. */
  private readonly noThread: Thread;
  private actor: Thread | undefined = undefined;

  constructor(
    readonly clock: Clock,
    readonly configuration: Configuration,
    options: KernelOptions = {},
  ) {
    const { microsecondsPerTick, ticksPerTimeslice, workspaceBytes } = configuration;
    this.tickNs = microsecondsPerTick * NS_PER_US;
    const { workArea = DEFAULT_WORK_AREA, threadStorageBytes = 0 } = options;
    this.threadStorageBytes = threadStorageBytes;
    this.workspace = new Arena(workArea.start, Math.min(workspaceBytes ?? Infinity, workArea.bytes));
    this.heap =
      workspaceBytes === undefined
        ? this.workspace
        : new Arena(workArea.start + this.workspace.bytes, workArea.bytes - this.workspace.bytes);

    this.processors = new Processors(clock, configuration, options.schedulers);
    for (const { idle } of this.processors) idle.stack = this.workspace.allocate(idle.stackBytes);
    const wakeUp = (): void => this.loop.wakeUp();
    this.interrupts = new Interrupts({
      processors: this.processors,
      executing: () => this.executing,
      serve: (name, handler) => this.loop.interruptWith(this.startService(name, handler)),
      wakeUp,
    });
    this.processorTime = new ProcessorTime(clock, this.tickNs, this.processors, this.interrupts, wakeUp);
    this.ticker = new Ticker(clock, this.tickNs, ticksPerTimeslice, this.processors, this.interrupts, wakeUp);
    this.threads = new Threads(this.ticker, this.processors.helping, (thread) =>
      this.loop.readinessChanged(thread),
    );
    this.loop = new RunLoop({
      threads: this.threads,
      processors: this.processors,
      ticker: this.ticker,
      interrupts: this.interrupts,
      processorTime: this.processorTime,
      life: this.life,
    });
    this.timeline = new Timeline(clock, this.threads, this.processors, this.tickNs);
    this.runnable = this.loop.runnable;
    this.failed = this.loop.failed;
    this.noThread = this.makeThread('service', 0, 'INTR');

    this.allocator = new ObjectAllocator(this);
    this.extensions = new Extensions(this);
    this.tasks = new Tasks(this);
    this.semaphores = new Semaphores(this);
    this.barriers = new Barriers(this);
    this.messageQueues = new MessageQueues(this);
    this.periods = new Periods(this);
    this.timers = new Timers(this);
    this.partitions = new Partitions(this);
    this.regions = new Regions(this);
    this.ports = new Ports(this);
    this.keys = new Keys(this);
    this.installInitialExtensions(options.extensions ?? []);
  }

  /** The thread that directives act for. */
  get executing(): Thread {
    return this.actor ?? this.loop.stepping ?? this.noThread;
  }

  get ticks(): number {
    return this.ticker.ticks;
  }

  /** A directive blocked or preempted the executing thread, so its job has to `yield`. */
  get dispatchNeeded(): boolean {
    const thread = this.executing;
    if (!thread.ready || thread.diverted) return true;
    // Compiled code would otherwise run on, and let time pass, before another processor had switched.
    if (thread.takesTime && this.processors.awaitSwitchBesides(thread.processor)) return true;
    return (
      thread.processor !== undefined && thread.processor.heir.principal !== thread && !thread.keepsProcessor
    );
  }

  get waitsForHost(): boolean {
    return this.loop.hostWaits > 0;
  }

  /** All that is runnable is long commands of sessions and services, which time need not wait for. */
  get onlyLongCommandsRun(): boolean {
    return this.loop.onlyLongCommandsRun;
  }

  /** Takes up to that many steps of jobs. True if more is runnable now. */
  run(maxSteps: number, isLate?: () => boolean): boolean {
    return this.loop.run(maxSteps, isLate);
  }

  /** Lets everything else run until it is blocked or inside `work`. */
  settle(atLineEnd = false): Job {
    return this.loop.settle(this.executing, atLineEnd);
  }

  /** Calls directives for a thread from outside its job. */
  actAs<Result>(thread: Thread, call: () => Result): Result {
    const previous = this.actor;
    this.actor = thread;
    try {
      return call();
    } finally {
      this.actor = previous;
    }
  }

  startSession(name: string, job: Job): Thread {
    const session = this.tasks.table.create(name, (id) => this.makeThread('session', id, name), false);
    if (failed(session)) throw new UserError('no task is left for another session');
    this.life.begin(session, () => job);
    return session;
  }

  /** The session leaves its wait and releases its mutexes. */
  endSession(session: Thread): void {
    this.life.end(session);
  }

  /** Ctrl-C: ends the thread's wait or suspension, and throws `Interrupted` into its job. */
  interrupt(thread: Thread): void {
    thread.interrupted = true;
    thread.suspended = false;
    this.threads.wake(thread, 'RTEMS_INTERRUPTED');
    this.threads.refresh(thread);
  }

  /** Sessions that are blocked on anything but an external signal. */
  waitingSessions(): Iterable<Thread> {
    return this.threads.waitingSessions;
  }

  spawnService(name: string, job: Job): () => void {
    const service = this.startService(name, job);
    return () => this.life.end(service);
  }

  startService(name: string, job: Job): Thread {
    const service = this.makeThread('service', 0, name);
    this.life.begin(service, () => job);
    return service;
  }

  signal(description: string, options?: SignalOptions): Signal {
    return createSignal(this, description, options?.external ?? false);
  }

  mutex(description: string): DriverMutex {
    return createDriverMutex(this, description);
  }

  sleepTicks(ticks: number): Job {
    return this.tasks.sleep(ticks);
  }

  *sleepNs(durationNs: number): Job {
    const thread = this.executing;
    const alarm = this.clock.after(durationNs, () => this.threads.wake(thread));
    this.threads.block(thread, { ...exactSleepWait, leave: () => alarm.cancel() });
    yield;
  }

  /** As `sleepNs`, for a thread that is computing on no processor. It moves even the manual clock. */
  *elapse(durationNs: number): Job {
    this.threadsThatNeedTime++;
    try {
      yield* this.sleepNs(durationNs);
    } finally {
      this.threadsThatNeedTime--;
    }
  }

  /** Leaves every task as it is, for good. Sessions go on, and can look around. */
  halt(): void {
    this.loop.tasksStopped = true;
    this.ticker.cancelAllBut(Array.from(this.waitingSessions(), ({ timeout }) => timeout));
    for (const { executing } of this.processors) {
      executing.interruptLevel = executing.workTicks = 0;
      executing.timesliced = false;
      executing.holdsProcessor = true;
    }
  }

  awaitHost<Result>(promise: Promise<Result>): Job<Result> {
    return awaitHost(this, promise);
  }

  /** `malloc` for memory that the application itself reads and writes. */
  allocateArea(bytes: number): Block | undefined {
    const area = this.heap.allocate(bytes);
    if (area) this.areaAllocated.emit(area);
    return area;
  }

  objectTable<Item extends KernelObject>(
    name: ObjectClassName & keyof typeof objectClasses,
  ): ObjectTable<Item> {
    return this.objects.add(
      new ObjectTable<Item>(objectClasses[name], this.configuration.maximums[name], this.workspace),
    );
  }

  private makeThread(kind: 'session' | 'service', id: number, name: string): Thread {
    const { instance } = this.processors.online[0];
    const priority = Math.min(SESSION_PRIORITY, instance.maximumPriority);
    return new Thread(kind, id, name, priority, instance, this.processors.onlineMask);
  }

  /** The application's own sets are C code, so one that no plug-in stands in for only logs its calls. */
  private installInitialExtensions(plugIns: readonly ExtensionSet[]): void {
    const configured = this.configuration.initialExtensions.map(
      (name) =>
        plugIns.find((set) => set.name === name) ??
        describingSet(name, eventsOfInitializer(name), (text) => this.notices.emit({ source: name, text })),
    );
    if (this.configuration.stackChecker) this.extensions.install(stackChecker(this));
    for (const set of new Set([...configured, ...plugIns])) this.extensions.install(set);
  }
}
