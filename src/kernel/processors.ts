import { Emitter } from '../base/emitter.js';
import type { Clock } from '../clock/clock.js';
import {
  type Configuration,
  EDF_MAXIMUM_PRIORITY,
  type SchedulerConfiguration,
} from '../config/configuration.js';
import { Helping } from './helping.js';
import { objectClasses, type KernelObject } from './objects.js';
import { findAlgorithm } from './schedulers/index.js';
import {
  maskOf,
  type Processor as SchedulersProcessor,
  type Scheduler,
  type SchedulerAlgorithm,
} from './schedulers/scheduler.js';
import type { Status } from './status.js';
import { Thread } from './thread.js';

export class Processor implements SchedulersProcessor<Thread> {
  executing: Thread;
  /** When `executing` was last charged for its time here. */
  chargedNs = 0;
  private chosen: Thread;

  constructor(
    readonly index: number,
    readonly idle: Thread,
    private readonly heirChanged: (processor: Processor) => void,
  ) {
    this.executing = this.chosen = idle;
    idle.processor = this;
  }

  get instance(): SchedulerInstance {
    return this.idle.instance;
  }

  get heir(): Thread {
    return this.chosen;
  }

  set heir(thread: Thread) {
    if (thread === this.chosen) return;
    this.chosen = thread;
    this.heirChanged(this);
  }
}

/** A scheduler with the processors it owns: a cluster. */
export class SchedulerInstance implements KernelObject {
  readonly name: string;
  readonly maximumPriority: number;
  processors: readonly Processor[];
  private created: Scheduler<Thread> | undefined;

  constructor(
    readonly id: number,
    configuration: SchedulerConfiguration,
    readonly algorithm: SchedulerAlgorithm,
    readonly onlineMask: number,
    makeProcessor: (index: number, instance: SchedulerInstance) => Processor,
  ) {
    this.name = configuration.name.trimEnd();
    this.maximumPriority = configuration.maximumPriority;
    this.processors = configuration.processors.map((index) => makeProcessor(index, this));
    this.created = this.processors.length > 0 ? algorithm.create(this.processors, onlineMask) : undefined;
  }

  /** No thread can join an instance without processors, so nothing asks for its scheduler. */
  get scheduler(): Scheduler<Thread> {
    return this.created as Scheduler<Thread>;
  }

  acceptsPriority(priority: number): boolean {
    return priority >= 0 && priority <= this.maximumPriority;
  }

  /** Hands the ready threads, in their order, to a new scheduler, so that no algorithm needs an operation for this. */
  setProcessors(processors: readonly Processor[]): void {
    const ready: Thread[] = [];
    for (
      let heirs;
      (heirs = this.processors.map(({ heir }) => heir).filter(({ kind }) => kind !== 'idle')).length;
    ) {
      for (const heir of heirs) this.scheduler.block(heir);
      ready.push(...heirs);
    }
    for (const processor of this.processors) processor.heir = processor.idle;
    // Among equals, those whose processor stays come first.
    const stays = ({ processor }: Thread): number =>
      Number(processor !== undefined && processors.includes(processor));
    ready.sort((a, b) => stays(b) - stays(a));
    for (const { idle } of processors) {
      idle.instance = this;
      idle.priority = idle.realPriority.priority = this.maximumPriority;
    }
    this.processors = processors.toSorted((a, b) => a.index - b.index);
    this.created =
      processors.length > 0 ? this.algorithm.create(this.processors, this.onlineMask) : undefined;
    for (const thread of ready) this.scheduler.unblock(thread);
  }
}

export interface ContextSwitch {
  readonly processor: Processor;
  readonly from: Thread;
  readonly to: Thread;
}

/** The online processors: who executes on each, and for how long. */
export class Processors implements Iterable<Processor> {
  readonly instances: readonly SchedulerInstance[];
  /** In the order of their indices, which have gaps where a processor is offline. */
  readonly online: readonly Processor[];
  readonly onlineMask: number;
  readonly heirChanged = new Emitter<Processor>();
  readonly switched = new Emitter<ContextSwitch>();
  readonly helping = new Helping();
  private dispatchNeeded = false;

  constructor(
    private readonly clock: Clock,
    private readonly configuration: Configuration,
    algorithms: readonly SchedulerAlgorithm[] | undefined,
  ) {
    const indices = configuration.schedulers.flatMap(({ processors }) => processors).sort((a, b) => a - b);
    this.onlineMask = maskOf(indices);
    this.instances = configuration.schedulers.map((scheduler, position) => {
      const algorithm = findAlgorithm(scheduler.algorithm, algorithms);
      // RTEMS 7 holds EDF to the configured maximum. Scripts and scenarios may use the range of its earlier releases.
      const isUnbounded = algorithm.usesDeadlines && !configuration.options;
      return new SchedulerInstance(
        objectClasses.schedulers.idBase + position + 1,
        isUnbounded ? { ...scheduler, maximumPriority: EDF_MAXIMUM_PRIORITY } : scheduler,
        algorithm,
        this.onlineMask,
        (index, instance) => this.makeProcessor(index, indices.indexOf(index), instance),
      );
    });
    this.online = this.instances.flatMap(({ processors }) => processors).sort((a, b) => a.index - b.index);
  }

  [Symbol.iterator](): Iterator<Processor> {
    return this.online[Symbol.iterator]();
  }

  /** Makes each processor's heir execute. */
  dispatch(): void {
    this.helping.reconcile();
    if (!this.dispatchNeeded) return;
    this.dispatchNeeded = false;
    for (const processor of this.online) {
      const heir = processor.heir.principal;
      if (heir === processor.executing) continue;
      if (processor.executing.keepsProcessor || (heir.processor && heir.keepsProcessor))
        this.dispatchNeeded = true;
      else this.switchToHeir(processor);
    }
  }

  /** Whether `dispatch` would switch some other processor. */
  awaitSwitchBesides(own: Processor | undefined): boolean {
    if (!this.dispatchNeeded || this.online.length === 1) return false;
    return this.online.some(
      (other) => other !== own && other.heir.principal !== other.executing && !other.executing.keepsProcessor,
    );
  }

  /** The instance that has that processor now. */
  ownerOf(index: number): SchedulerInstance | undefined {
    return this.instances.find(({ processors }) => processors.some((processor) => processor.index === index));
  }

  /** Gives an instance a processor that another has let go. */
  add(instance: SchedulerInstance, index: number): Status {
    const processor = this.online.find((candidate) => candidate.index === index);
    if (!processor) return 'RTEMS_NOT_CONFIGURED';
    if (this.ownerOf(index) || (!instance.algorithm.smp && instance.processors.length > 0))
      return 'RTEMS_RESOURCE_IN_USE';
    instance.setProcessors([...instance.processors, processor]);
    return 'RTEMS_SUCCESSFUL';
  }

  /** It fails if one of those threads would be left with nowhere to run. */
  remove(instance: SchedulerInstance, index: number, threads: readonly Thread[]): Status {
    if (this.ownerOf(index) !== instance) return 'RTEMS_INVALID_NUMBER';
    const kept = instance.processors.filter((processor) => processor.index !== index);
    const mask = maskOf(kept.map((processor) => processor.index));
    const stranded = (thread: Thread): boolean =>
      thread.kind !== 'idle' && thread.instance === instance && (thread.affinity & mask) === 0;
    if (threads.some(stranded) || (mask === 0 && this.helping.usesInstance(instance)))
      return 'RTEMS_RESOURCE_IN_USE';
    instance.setProcessors(kept);
    return 'RTEMS_SUCCESSFUL';
  }

  /** All the processor time that the thread has had. */
  cpuTimeNs(thread: Thread): number {
    return thread.cpuTimeNs + (thread.processor ? this.clock.nowNs - thread.processor.chargedNs : 0);
  }

  private switchToHeir(processor: Processor): void {
    const from = processor.executing;
    const to = processor.heir.principal;
    this.vacate(processor);
    if (to.processor) this.vacate(to.processor);
    processor.executing = to;
    processor.chargedNs = this.clock.nowNs;
    to.processor = processor;
    to.timesliceTicks = this.configuration.ticksPerTimeslice;
    if (this.switched.watched) this.switched.emit({ processor, from, to });
  }

  private vacate(processor: Processor): void {
    const thread = processor.executing;
    if (thread.processor !== processor) return;
    thread.cpuTimeNs = this.cpuTimeNs(thread);
    thread.processor = undefined;
  }

  private makeProcessor(index: number, position: number, instance: SchedulerInstance): Processor {
    const id = objectClasses.idleTasks.idBase + position + 1;
    const idle = new Thread('idle', id, 'IDLE', instance.maximumPriority, instance, this.onlineMask);
    idle.ready = true;
    idle.stackBytes = this.configuration.idleTaskStackBytes;
    return new Processor(index, idle, (processor) => {
      this.dispatchNeeded = true;
      this.heirChanged.emit(processor);
    });
  }
}
