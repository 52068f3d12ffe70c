import { UserError } from '../base/errors.js';
import { hex32 } from '../base/format.js';
import type { Job } from '../base/job.js';
import { parseInteger } from '../base/numbers.js';
import { Clock } from '../clock/clock.js';
import { loadConfiguration } from '../config/load.js';
import { Kernel, type KernelOptions } from '../kernel/kernel.js';
import type { KernelObject, ObjectTable } from '../kernel/objects.js';
import type { Processor } from '../kernel/processors.js';
import { visiblePriority } from '../kernel/schedulers/scheduler.js';
import { failed, type Outcome, type Status } from '../kernel/status.js';
import type { Thread } from '../kernel/thread.js';

export interface SimulatorSetup extends KernelOptions {
  /** The fuller output, which echoes each line. */
  readonly verbose?: boolean;
  readonly scheduler?: string;
  /** The application's configuration file. */
  readonly config?: string;
}

/** A directive's failure ends the script. */
export function expectSuccess(status: Status): void {
  if (status !== 'RTEMS_SUCCESSFUL') throw new UserError(status);
}

export function valueOf<Value extends object | number>(outcome: Outcome<Value>): Value {
  if (failed(outcome)) throw new UserError(outcome);
  return outcome;
}

/** A word that starts with 0 is an id, and any other a name. */
export function lookUp<Item extends KernelObject>(
  table: ObjectTable<Item>,
  kind: string,
  word: string,
): Item {
  const isId = word.startsWith('0');
  const object = isId ? table.get(parseInteger(word) ?? 0) : table.ident(word);
  if (!object) throw new UserError(`no ${kind} has the ${isId ? 'id' : 'name'} '${word}'`);
  return object;
}

/**
 * A kernel whose tasks only keep their processors busy. The script makes each call on behalf of the task
 * that executes on the current processor, and time passes only when it says so.
 */
export class Simulator {
  /** Set by `exit`. */
  finished = false;
  private system: { readonly kernel: Kernel; current: Processor } | undefined;
  /** Who was last reported as executing on each processor. */
  private readonly reported = new Map<Processor, Thread>();
  private readonly notices: string[] = [];

  constructor(readonly setup: SimulatorSetup) {}

  get kernel(): Kernel {
    return this.booted.kernel;
  }

  get current(): Processor {
    return this.booted.current;
  }

  set current(processor: Processor) {
    this.booted.current = processor;
  }

  /** The task that executes on the current processor. It fails when that is idle. */
  requireTask(): Thread {
    const { executing, index } = this.current;
    if (executing.kind === 'idle') throw new UserError(`no task is executing on CPU ${index}`);
    return executing;
  }

  /** Without a count there is one processor, or as many as the configuration file has. */
  async boot(processors: number | undefined): Promise<void> {
    if (this.system) throw new UserError('RTEMS is already initialized');
    const { config: file, scheduler } = this.setup;
    const countOption = file === undefined ? 'CONFIGURE_MAXIMUM_PROCESSORS' : 'VIRTEMS_PROCESSORS';
    const defines = [
      ...(processors === undefined ? [] : [`${countOption}=${processors}`]),
      ...(scheduler === undefined ? [] : [`VIRTEMS_SCHEDULER=${scheduler}`]),
    ];
    const configuration = await loadConfiguration({ file, defines });
    if (configuration.processors < (processors ?? 1)) {
      throw new UserError(`CONFIGURE_MAXIMUM_PROCESSORS is only ${configuration.processors} in ${file}`);
    }
    const kernel = new Kernel(new Clock(), configuration, this.setup);
    kernel.notices.on(({ source, text }) => this.notices.push(`${source}: ${text}`));
    this.system = { kernel, current: kernel.processors.online[0] };
  }

  task(word: string): Thread {
    return word === 'SELF' ? this.requireTask() : lookUp(this.kernel.tasks.table, 'task', word);
  }

  call<Result>(directive: (kernel: Kernel) => Result): Result {
    return this.kernel.actAs(this.current.executing, () => directive(this.kernel));
  }

  /** Calls a directive up to where it waits. The caller has no code, so nothing wants a later result. */
  callUntilWait(directive: (kernel: Kernel) => Job<Status | void>): void {
    const { done, value } = this.call((kernel) => directive(kernel).next());
    if (done && value) expectSuccess(value);
  }

  tick(): void {
    const { clock, tickNs } = this.kernel;
    clock.advanceTo(clock.nowNs + tickNs);
  }

  /** Lets every heir execute, and reports the processors that changed hands. */
  *dispatch(): Iterable<string> {
    const { processors } = this.kernel;
    this.kernel.run(Infinity);
    yield* this.notices.splice(0);
    for (const processor of processors) {
      if (this.reported.get(processor) === processor.executing) continue;
      this.reported.set(processor, processor.executing);
      yield this.describe(processor, 'Heir');
      yield this.describe(processor, 'Executing');
    }
  }

  describe(processor: Processor, role: 'Heir' | 'Executing'): string {
    const { id, priority } = role === 'Heir' ? processor.heir : processor.executing;
    const where =
      this.setup.verbose || this.kernel.processors.online.length > 1 ? `CPU ${processor.index}: ` : '';
    return `  ${where}Thread ${role}: ${hex32(id)} priority=${visiblePriority(priority)}`;
  }

  private get booted(): { readonly kernel: Kernel; current: Processor } {
    if (!this.system) throw new UserError('RTEMS is not initialized yet: start with rtems_init');
    return this.system;
  }
}
