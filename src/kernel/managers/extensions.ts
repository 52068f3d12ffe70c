import type { DynamicExtension, ExtensionSet, FatalError } from '../extensions.js';
import type { Kernel } from '../kernel.js';
import type { ObjectTable } from '../objects.js';
import { failed, type Outcome, type Status } from '../status.js';
import type { Thread } from '../thread.js';

/** The installed extension sets. Initial ones come first, then the others as they were created. */
export class Extensions {
  readonly table: ObjectTable<DynamicExtension>;
  // Replaced, never changed, so that a set may be added or removed while the sets are called.
  private sets: readonly ExtensionSet[] = [];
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

  /** Deletion undoes creation, so its calls go in reverse. */
  announce(event: 'start' | 'restart' | 'exit' | 'delete', task: Thread): void {
    for (const set of event === 'delete' ? this.sets.toReversed() : this.sets) set[event]?.(task);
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
