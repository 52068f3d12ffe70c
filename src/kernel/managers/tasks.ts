import type { Job } from '../../base/job.js';
import type { Timespec } from '../../clock/time-of-day.js';
import type { Kernel } from '../kernel.js';
import { isObjectName, type ObjectTable } from '../objects.js';
import type { SchedulerInstance } from '../processors.js';
import { acceptsAffinity, visiblePriority } from '../schedulers/scheduler.js';
import { failed, type Outcome, type Status } from '../status.js';
import { Thread, type Stack, type TaskModes, type Wait } from '../thread.js';
import { WaitQueue } from '../wait-queue.js';

export interface TaskOptions extends Partial<TaskModes> {
  /** Raised to the configured minimum. */
  readonly stackBytes?: number;
  /** Finds a stack of that many bytes somewhere else than in the workspace. */
  readonly allocateStack?: (bytes: number) => Outcome<Stack>;
  /** It may have priority 0. */
  readonly system?: boolean;
  /** In place of its creator's scheduler. */
  readonly instance?: SchedulerInstance;
  /** The table of another API's threads, from `addTable`. */
  readonly table?: ObjectTable<Thread>;
}

const sleepingWait: Wait = { state: 'TIME', description: 'time to pass' };

const timeOfDayWait: Wait = { state: 'TIME', description: 'a time of day' };

/** The Task Manager. Sessions are in its table too; idle tasks belong to the processors. */
export class Tasks {
  readonly table: ObjectTable<Thread>;
  private readonly tables: ObjectTable<Thread>[];

  constructor(private readonly kernel: Kernel) {
    this.table = kernel.objectTable('tasks');
    this.tables = [this.table];
  }

  /** Lets another API keep threads under ids of its own. */
  addTable(table: ObjectTable<Thread>): void {
    this.tables.push(this.kernel.objects.add(table));
  }

  /** Idle tasks first, then the threads of each API in the order of their ids. */
  all(): Thread[] {
    return [
      ...this.kernel.processors.online.map(({ idle }) => idle),
      ...this.tables.flatMap((table) => [...table]),
    ];
  }

  /** Any thread that has an id. */
  get(id: number): Thread | undefined {
    for (const table of this.tables) {
      const task = table.get(id);
      if (task) return task;
    }
    return this.kernel.processors.online.find(({ idle }) => idle.id === id)?.idle;
  }

  /** The new task is dormant, and belongs to its creator's scheduler. */
  create(name: string, priority: number, options: TaskOptions = {}): Outcome<Thread> {
    const { executing, configuration, processors, extensions, life } = this.kernel;
    const { preemptible = true, timesliced = false, asrEnabled = true, stackBytes = 0 } = options;
    const { instance = executing.instance, table = this.table, allocateStack = this.allocateStack } = options;
    if (table === this.table && !isObjectName(name)) return 'RTEMS_INVALID_NAME';
    if ((priority === 0 && !options.system) || !instance.acceptsPriority(priority))
      return 'RTEMS_INVALID_PRIORITY';
    life.killZombies();
    return table.create(name, (id) => {
      if (!preemptible && instance.algorithm.smp) return 'RTEMS_UNSATISFIED';
      const task = new Thread('task', id, name, priority, instance, processors.onlineMask);
      task.initial = { priority, preemptible, timesliced };
      task.preemptible = preemptible;
      task.timesliced = timesliced;
      task.asrEnabled = asrEnabled;
      task.stackBytes = Math.max(stackBytes, configuration.minimumTaskStackBytes);
      const stack = allocateStack(task.stackBytes + this.kernel.threadStorageBytes);
      if (failed(stack)) return stack;
      task.stack = stack;
      if (extensions.allowCreation(task)) return task;
      extensions.announce('delete', task);
      stack.release?.();
      return 'RTEMS_UNSATISFIED';
    });
  }

  /** `body` makes the task's job, again at each restart. A task without one works for ever. */
  start(task: Thread, body?: () => Job, ended?: () => void): Status {
    if (!task.dormant) return 'RTEMS_INCORRECT_STATE';
    this.kernel.life.begin(task, body, ended);
    this.kernel.extensions.announceStart(task);
    return 'RTEMS_SUCCESSFUL';
  }

  restart(task: Thread): Status {
    const { executing, life, threads } = this.kernel;
    if (task.dormant || task.kind !== 'task') return 'RTEMS_INCORRECT_STATE';
    if (executing.kind === 'task') task.endless = true;
    life.restart(task);
    threads.claim(task, task.realPriority, task.initial.priority);
    return 'RTEMS_SUCCESSFUL';
  }

  /**
   * A task waits until the other has run and ended. A session cannot be starved, so it ends it at once,
   * unless that would skip an application's extensions.
   */
  *delete(task: Thread): Job<Status> {
    const { executing, life, extensions, loop } = this.kernel;
    if (task === executing && task.inStep) return yield* this.exit();
    if (task.kind === 'idle') return 'RTEMS_INCORRECT_STATE';
    const hasLastWords = task.takesTime && extensions.has('terminate') && !loop.tasksStopped;
    if (task.kind === 'task' && task !== executing && (executing.kind === 'task' || hasLastWords)) {
      life.setDetached(task, false);
      life.cancel(task);
      return yield* life.join(task, executing);
    }
    life.end(task);
    return 'RTEMS_SUCCESSFUL';
  }

  exit(): Job<never> {
    const { executing, life } = this.kernel;
    life.setDetached(executing, true);
    return life.exit();
  }

  suspend(task: Thread): Status {
    if (task.kind === 'idle') return 'RTEMS_INCORRECT_STATE';
    if (task.suspended) return 'RTEMS_ALREADY_SUSPENDED';
    task.suspended = true;
    this.kernel.threads.refresh(task);
    return 'RTEMS_SUCCESSFUL';
  }

  resume(task: Thread): Status {
    if (!task.suspended) return 'RTEMS_INCORRECT_STATE';
    task.suspended = false;
    this.kernel.threads.refresh(task);
    return 'RTEMS_SUCCESSFUL';
  }

  /** Gives the current priority before the call, inherited or not. 0 is `RTEMS_CURRENT_PRIORITY`. */
  setPriority(task: Thread, priority: number): Outcome<number> {
    const previous = visiblePriority(task.priority);
    if (!task.instance.acceptsPriority(priority)) return 'RTEMS_INVALID_PRIORITY';
    if (priority !== 0 && task.kind !== 'idle') this.kernel.threads.claim(task, task.realPriority, priority);
    return previous;
  }

  /** Changes the executing task's modes. */
  setModes({ preemptible, timesliced, asrEnabled }: Partial<TaskModes>): Status {
    const { executing: task, configuration } = this.kernel;
    if (preemptible === false && task.instance.algorithm.smp) return 'RTEMS_NOT_IMPLEMENTED';
    if (timesliced !== undefined) {
      task.timesliced = timesliced;
      task.timesliceTicks = configuration.ticksPerTimeslice;
    }
    if (asrEnabled !== undefined) {
      task.asrEnabled = asrEnabled;
      this.kernel.signals.deliver(task);
    }
    if (preemptible !== undefined && preemptible !== task.preemptible) {
      task.preemptible = preemptible;
      if (preemptible && task.kind === 'task') task.instance.scheduler.reschedule?.();
    }
    return 'RTEMS_SUCCESSFUL';
  }

  /** `rtems_task_wake_after`. With 0 it gives way to its equals. */
  *sleep(ticks: number): Job {
    this.beginSleep(ticks);
    yield;
  }

  /** The caller yields next. */
  beginSleep(ticks: number): void {
    const { executing, threads } = this.kernel;
    if (ticks > 0) threads.block(executing, sleepingWait, ticks);
    else if (executing.kind === 'task') executing.instance.scheduler.yield(executing);
  }

  /** `rtems_task_wake_when`. */
  *sleepUntil(time: Timespec): Job<Status> {
    const { executing, threads, timeOfDay } = this.kernel;
    if (timeOfDay.nsUntil(time) <= 0) return 'RTEMS_INVALID_CLOCK';
    threads.block(executing, timeOfDayWait);
    timeOfDay.limitWait(executing, time);
    yield;
    return 'RTEMS_SUCCESSFUL';
  }

  /** Executes through that many clock ticks. A session has no processor, so it only waits as long. */
  *work(ticks: number): Job {
    const { executing } = this.kernel;
    if (ticks === 0) return;
    if (executing.kind !== 'task') return yield* this.sleep(ticks);
    executing.workTicks = ticks;
    yield;
  }

  /** `pthread_setname_np`: a name for reports. False if it had to be cut to the configured size. */
  setLabel(task: Thread, label: string): boolean {
    const room = Math.max(this.kernel.configuration.threadNameBytes - 1, 0);
    const { read } = new TextEncoder().encodeInto(label, new Uint8Array(room));
    task.label = label.slice(0, read) || task.name;
    return read === label.length;
  }

  setAffinity(task: Thread, mask: number): Status {
    const { onlineMask } = this.kernel.processors;
    const { scheduler } = task.instance;
    const affinity = (mask & onlineMask) >>> 0;
    if (!acceptsAffinity(scheduler, affinity, onlineMask)) return 'RTEMS_INVALID_NUMBER';
    task.affinity = affinity;
    if (task.ready && task.kind === 'task') scheduler.updateAffinity?.(task);
    return 'RTEMS_SUCCESSFUL';
  }

  setScheduler(task: Thread, instance: SchedulerInstance, priority: number): Status {
    const { processors, threads } = this.kernel;
    if (!instance.acceptsPriority(priority)) return 'RTEMS_INVALID_PRIORITY';
    const inherits = task.claims.size > 1 || task.helpers.some((helper) => helper.claims.size > 1);
    if (task.wait instanceof WaitQueue || inherits || task.kind === 'idle') return 'RTEMS_RESOURCE_IN_USE';
    if (instance.processors.length === 0) return 'RTEMS_UNSATISFIED';
    if (!acceptsAffinity(instance.scheduler, task.affinity, processors.onlineMask))
      return 'RTEMS_UNSATISFIED';
    task.initial = { ...task.initial, priority };
    const { suspended } = task;
    if (instance !== task.instance) {
      task.suspended = true;
      threads.refresh(task);
      task.instance = instance;
      task.helpers = [];
    }
    threads.claim(task, task.realPriority, priority);
    task.suspended = suspended;
    threads.refresh(task);
    return 'RTEMS_SUCCESSFUL';
  }

  private readonly allocateStack = (bytes: number): Outcome<Stack> => {
    const { workspace } = this.kernel;
    const block = workspace.allocate(bytes);
    return block ? { address: block.address, release: () => workspace.free(block) } : 'RTEMS_UNSATISFIED';
  };
}
