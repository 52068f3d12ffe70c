import type { Job } from '../../base/job.js';
import type { Kernel } from '../kernel.js';
import { isObjectName, type ObjectTable } from '../objects.js';
import type { SchedulerInstance } from '../processors.js';
import { acceptsAffinity, visiblePriority } from '../schedulers/scheduler.js';
import type { Outcome, Status } from '../status.js';
import { Thread, type TaskModes, type Wait } from '../thread.js';
import { WaitQueue } from '../wait-queue.js';

export interface TaskOptions extends Partial<TaskModes> {
  /** Raised to the configured minimum. */
  readonly stackBytes?: number;
}

const sleepingWait: Wait = { state: 'TIME', description: 'time to pass' };

/** The Task Manager. Sessions are in its table too; idle tasks belong to the processors. */
export class Tasks {
  readonly table: ObjectTable<Thread>;

  constructor(private readonly kernel: Kernel) {
    this.table = kernel.objectTable('tasks');
  }

  /** The new task is dormant, and belongs to its creator's scheduler. */
  create(name: string, priority: number, options: TaskOptions = {}): Outcome<Thread> {
    const { executing, configuration, processors, workspace, extensions } = this.kernel;
    const { instance } = executing;
    const { preemptible = true, timesliced = false, stackBytes = 0 } = options;
    if (!isObjectName(name)) return 'RTEMS_INVALID_NAME';
    if (priority === 0 || !instance.acceptsPriority(priority)) return 'RTEMS_INVALID_PRIORITY';
    return this.table.create(name, (id) => {
      if (!preemptible && instance.algorithm.smp) return 'RTEMS_UNSATISFIED';
      const task = new Thread('task', id, name, priority, instance, processors.onlineMask);
      task.initial = { priority, preemptible, timesliced };
      task.preemptible = preemptible;
      task.timesliced = timesliced;
      task.stackBytes = Math.max(stackBytes, configuration.minimumTaskStackBytes);
      task.stack = workspace.allocate(task.stackBytes + this.kernel.threadStorageBytes);
      if (!task.stack) return 'RTEMS_UNSATISFIED';
      if (extensions.allowCreation(task)) return task;
      extensions.announce('delete', task);
      workspace.free(task.stack);
      return 'RTEMS_UNSATISFIED';
    });
  }

  /** `body` makes the task's job, again at each restart. A task without one works for ever. */
  start(task: Thread, body?: () => Job, ended?: () => void): Status {
    if (!task.dormant) return 'RTEMS_INCORRECT_STATE';
    task.ended = ended;
    this.kernel.life.begin(task, body);
    this.kernel.extensions.announce('start', task);
    return 'RTEMS_SUCCESSFUL';
  }

  restart(task: Thread): Status {
    const { executing, life, threads } = this.kernel;
    if (task.dormant || task.kind !== 'task') return 'RTEMS_INCORRECT_STATE';
    if (executing.kind === 'task') task.endless = true;
    life.request(task, 'restart');
    threads.claim(task, task.realPriority, task.initial.priority);
    if (!task.job) life.change(task);
    return 'RTEMS_SUCCESSFUL';
  }

  /** A task waits until the other has run and ended. A session cannot be starved, so it ends it at once. */
  *delete(task: Thread): Job<Status> {
    const { executing, life } = this.kernel;
    if (executing.kind === 'task' && task.kind === 'task' && task !== executing && task.job) {
      life.request(task, 'terminate');
      return yield* life.join(task, executing);
    }
    life.end(task);
    if (task === executing) yield;
    return 'RTEMS_SUCCESSFUL';
  }

  suspend(task: Thread): Status {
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
    if (priority !== 0) this.kernel.threads.claim(task, task.realPriority, priority);
    return previous;
  }

  /** Changes the executing task's modes. */
  setModes({ preemptible, timesliced }: Partial<TaskModes>): Status {
    const { executing: task, configuration } = this.kernel;
    if (preemptible === false && task.instance.algorithm.smp) return 'RTEMS_NOT_IMPLEMENTED';
    if (timesliced !== undefined) {
      task.timesliced = timesliced;
      task.timesliceTicks = configuration.ticksPerTimeslice;
    }
    if (preemptible !== undefined && preemptible !== task.preemptible) {
      task.preemptible = preemptible;
      if (preemptible && task.kind === 'task') task.instance.scheduler.reschedule?.();
    }
    return 'RTEMS_SUCCESSFUL';
  }

  /** `rtems_task_wake_after`. With 0 it gives way to its equals. */
  *sleep(ticks: number): Job {
    const { executing, threads } = this.kernel;
    if (ticks > 0) threads.block(executing, sleepingWait, ticks);
    else if (executing.kind === 'task') executing.instance.scheduler.yield(executing);
    yield;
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
    if (task.wait instanceof WaitQueue || inherits) return 'RTEMS_RESOURCE_IN_USE';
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
}
