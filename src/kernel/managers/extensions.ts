import { isJob, type Job } from '../../base/job.js';
import type { DynamicExtension, ExtensionSet, FatalError } from '../extensions.js';
import type { Kernel } from '../kernel.js';
import type { ObjectTable } from '../objects.js';
import { failed, type Outcome, type Status } from '../status.js';
import type { Thread } from '../thread.js';

type TaskEvent = 'start' | 'begin' | 'restart' | 'exit' | 'terminate' | 'delete';

/** The installed extension sets. Initial ones come first, then the others as they were created. */
export class Extensions {
  readonly table: ObjectTable<DynamicExtension>;
  // Replaced, never changed, so that a set may be added or removed while the sets are called.
  sets: readonly ExtensionSet[] = [];
  private followsSwitches = false;

  constructor(private readonly kernel: Kernel) {
    this.table = kernel.objectTable('userExtensions');
  }

  /** Installs a set that is no object, as an initial extension is. */
  install(set: ExtensionSet): void {
    this.sets = [...this.sets, set];
    if (!set.switch || this.followsSwitches) return;
    this.followsSwitches = true;
    this.kernel.processors.switched.on(({ from, to, processor }) => {
      for (const each of this.sets) each.switch?.(from, to, processor);
    });
  }

  create(name: string, set: ExtensionSet): Outcome<DynamicExtension> {
    const extension = this.table.create(name, (id) => ({ id, name, set }));
    if (!failed(extension)) this.install(set);
    return extension;
  }

  delete(extension: DynamicExtension): Status {
    this.table.remove(extension);
    this.sets = this.sets.toSpliced(this.sets.lastIndexOf(extension.set), 1);
    return 'RTEMS_SUCCESSFUL';
  }

  allowCreation(task: Thread): boolean {
    return this.sets.every((set) => set.create?.(task) !== false);
  }

  /** The new task cannot preempt its starter before every set has heard of it. */
  announceStart(task: Thread): void {
    const { executing } = this.kernel;
    executing.dispatchDisableLevel++;
    this.announce('start', task);
    executing.dispatchDisableLevel--;
  }

  has(event: TaskEvent): boolean {
    return this.sets.some((set) => set[event]);
  }

  /** For where nothing can wait. A job that a set returns is dropped. */
  announce(event: TaskEvent, task: Thread): void {
    for (const set of this.inOrder(event)) set[event]?.(task);
  }

  /** The task runs this itself. */
  *run(event: TaskEvent, task: Thread): Job {
    for (const set of this.inOrder(event)) {
      const result = this.sets.includes(set) ? set[event]?.(task) : undefined;
      if (isJob(result)) yield* result;
    }
  }

  /** The end undoes the creation, so its calls go in reverse. */
  private inOrder(event: TaskEvent): readonly ExtensionSet[] {
    return event === 'delete' || event === 'terminate' ? this.sets.toReversed() : this.sets;
  }

  /** Where RTEMS would halt. Here the target runs on, and the log says what happened. */
  fatal(error: FatalError, explanation: string): void {
    this.kernel.notices.emit({
      source: error.thread.label,
      text: `fatal error ${error.code}: ${explanation}`,
    });
    for (const set of this.sets) set.fatal?.(error);
  }
}
