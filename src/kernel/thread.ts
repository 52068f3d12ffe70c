import { Heap, HeapNode } from '../base/heap.js';
import type { Job } from '../base/job.js';
import { ChainNode } from './chain.js';
import { LifeState } from './life-state.js';
import type { Mutex } from './mutex.js';
import { formatId, type KernelObject } from './objects.js';
import type { Processor, SchedulerInstance } from './processors.js';
import type { Schedulable } from './schedulers/scheduler.js';
import type { Outcome, Status } from './status.js';
import type { Watchdog } from './ticker.js';
import type { OpenSpan } from './tracing/span-ring.js';
import type { Lane } from './wait-queue.js';

/** Tasks compete for processors. Sessions and services run ahead of them, on none. For helpers see helping.ts. */
export type ThreadKind = 'task' | 'idle' | 'helper' | 'session' | 'service';

/** The words of the `task` listing's STATE column. */
export type WaitState =
  | 'MTX'
  | 'SEM'
  | 'CV'
  | 'EV'
  | 'SYSEV'
  | 'FTX'
  | 'RWL'
  | 'SIG'
  | 'MSG'
  | 'SEG'
  | 'BAR'
  | 'PER'
  | 'TIME'
  | 'JOIN'
  | 'JATX';

/** Something a thread is blocked on. */
export interface Wait {
  readonly state: WaitState;
  /** Completes "waits for …". */
  readonly description: string;
  /** The same for a narrow column, if the description is long. */
  readonly brief?: string;
  readonly object?: KernelObject;
  /** It is no object, so listings show its description in place of an id. */
  readonly named?: boolean;
  /** The thread that has to act before the wait can end. */
  readonly owner?: Thread;
  /** Only the host ends it. */
  readonly external?: boolean;
  /** A POSIX signal ends it. */
  readonly interruptible?: boolean;
  /** Time ends it, even without a timeout. */
  readonly timed?: boolean;
  /** The thread waits no more, for whatever reason. */
  leave?(thread: Thread): void;
  /** The priority of a waiting thread or its helper changed. Returns who inherits from it. */
  reorder?(thread: Thread): Thread | undefined;
}

/** One claim on a thread's priority: its own, a ceiling, a deadline, or a mutex's first waiter. */
export class PriorityClaim {
  readonly node = new HeapNode<PriorityClaim>(this);

  constructor(public priority: number) {}

  get active(): boolean {
    return this.node.inHeap;
  }
}

/** The claims on one thread. */
class Claims {
  private readonly heap = new Heap<PriorityClaim>();

  get size(): number {
    return this.heap.size;
  }

  get first(): PriorityClaim | undefined {
    return this.heap.first;
  }

  insert(claim: PriorityClaim): void {
    this.heap.insert(claim.node, claim.priority);
  }

  remove(claim: PriorityClaim): void {
    this.heap.remove(claim.node);
  }
}

const noHelpers: readonly Thread[] = [];

export interface TaskModes {
  readonly preemptible: boolean;
  readonly timesliced: boolean;
  readonly asrEnabled: boolean;
}

/** Counts down in the ticks during which its task executes. */
export interface Budget {
  ticksLeft: number;
  /** It has reached 0. */
  exhausted(): void;
}

/** The memory of a task's stack. */
export interface Stack {
  readonly address: number;
  release?(): void;
}

export class Thread implements Schedulable, KernelObject {
  /** What its scheduler knows: `claimedPriority` as of the last update. */
  priority: number;
  readonly realPriority: PriorityClaim;
  readonly claims = new Claims();
  preemptible = true;
  timesliced = false;
  asrEnabled = true;
  /** What a restart goes back to. */
  initial: Omit<TaskModes, 'asrEnabled'> & { readonly priority: number };
  /** The name that reports show, which may be longer than the object's. */
  label: string;

  readonly life: Readonly<LifeState> = new LifeState();
  suspended = false;
  /** Not dormant, suspended, deleted or waiting. Only `Threads` writes it. */
  ready = false;
  wait: Wait | undefined = undefined;
  /** How its last wait ended, and what it was handed. */
  waitStatus: Status = 'RTEMS_SUCCESSFUL';
  waitValue: unknown = undefined;
  timeout: Watchdog | undefined = undefined;
  /** Its place in a wait queue. Only that queue writes them. */
  lane: Lane | undefined = undefined;
  readonly placeInLane = new HeapNode<Thread>(this);
  pendingEvents = 0;
  pendingSystemEvents = 0;
  mutexes: Set<Mutex> | undefined = undefined;

  /** The task that a helper stands in for, and otherwise the thread itself. */
  principal: Thread = this;
  helpers: readonly Thread[] = noHelpers;

  /** Where it is executing. */
  processor: Processor | undefined = undefined;
  /** It keeps its processor busy for this many more ticks before its job goes on. */
  workTicks = 0;
  /** Its job is compiled code, which pays for its steps with time. */
  takesTime = false;
  /** It is busy until it has had this much processor time in all. */
  paidAtCpuNs = 0;
  /** Only `Interrupts` writes it. */
  interruptLevel = 0;
  /** It is not preempted while it is ready, whoever is heir. */
  holdsProcessor = false;
  /** Above 0 it keeps its processor too, and puts off its signals, its restart and its end. */
  dispatchDisableLevel = 0;
  /** A service that runs a handler or a timer's routine. */
  isInterrupt = false;
  timesliceTicks = 0;
  budget: Budget | undefined = undefined;
  /** Up to the last context switch; `Processors.cpuTimeNs` adds the rest. */
  cpuTimeNs = 0;
  /** Only the timeline uses it. */
  openSpan: OpenSpan | undefined = undefined;
  stack: Stack | undefined = undefined;
  stackBytes = 0;
  /** The most stack that its body has declared it uses. Nothing measures a stack. */
  stackUsedBytes: number | undefined = undefined;

  job: Job | undefined = undefined;
  /** Its job is in the middle of a step, so it cannot be unwound. */
  inStep = false;
  interrupted = false;
  /** Its body may never end, so finishing a command is no progress. */
  endless = false;
  /** For the spin guard: its steps since the tasks last settled, and whether it was caught. */
  steps = 0;
  spins = false;
  /** A session's or service's place in the line to run, and its steps since it last waited. */
  readonly placeInLine = new ChainNode<Thread>(this);
  stepsSinceWait = 0;

  constructor(
    readonly kind: ThreadKind,
    readonly id: number,
    readonly name: string,
    priority: number,
    public instance: SchedulerInstance,
    public affinity: number,
  ) {
    this.priority = priority;
    this.realPriority = new PriorityClaim(priority);
    this.claims.insert(this.realPriority);
    this.initial = { priority, preemptible: true, timesliced: false };
    this.label = name;
  }

  /** For messages. A POSIX thread has no name. */
  get title(): string {
    return this.name || this.label || formatId(this.id);
  }

  get dormant(): boolean {
    return this.life.phase === 'dormant' && this.kind !== 'idle';
  }

  get deleted(): boolean {
    return this.life.phase === 'ended';
  }

  /** Its next step belongs to `Life`, not to its job. */
  get diverted(): boolean {
    return this.life.diverted && this.dispatchDisableLevel === 0;
  }

  /** Nobody can preempt it. */
  get keepsProcessor(): boolean {
    return (this.holdsProcessor || this.dispatchDisableLevel > 0) && this.ready;
  }

  /** Completes "waits for …". */
  get waitDescription(): string | undefined {
    return this.wait?.description ?? (this.suspended ? 'another task to resume it' : undefined);
  }

  /** The most important of its `claims`. A helper's own is Infinity. */
  get claimedPriority(): number {
    return (this.claims.first as PriorityClaim).priority;
  }

  get waitHasDeadline(): boolean {
    return this.wait !== undefined && (this.wait.timed === true || this.timeout?.active === true);
  }

  /** What its last wait was handed, or why it got nothing. */
  waitOutcome<Value extends object | number>(): Outcome<Value> {
    return this.waitStatus === 'RTEMS_SUCCESSFUL' ? (this.waitValue as Value) : this.waitStatus;
  }
}
