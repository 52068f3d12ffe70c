// The configuration of an application, as its compiler worked it out from the <rtems/confdefs.h> block.
import { UserError } from '../../base/errors.js';
import { alignUp } from '../../base/numbers.js';
import type { Configuration } from '../../config/configuration.js';
import { findOption } from '../../config/options/index.js';
import { algorithms } from '../../config/options/scheduling.js';
import { type OptionValues, readPlainOptions } from '../../config/plain-options.js';
import { defaultAssignments, MISFIT_ERROR, startProcessors } from '../../config/start-processors.js';
import { rangeProblem } from '../../config/values.js';
import { HEAP_MINIMUM_BLOCK_BYTES, workspaceBlockBytes } from '../../config/workspace-size.js';
import type { BuiltApplication } from '../built.js';
import { damaged, readTable, type Table } from './table.js';

type Warn = (message: string) => void;

const MOST_PRIORITIES = 256;

function refuse(reason: string): never {
  throw new UserError(`the application's configuration cannot boot: ${reason}`, 2);
}

function checkRanges({ options }: Table): void {
  for (const [shortName, value] of options) {
    const option = findOption(shortName) ?? findOption(`CONFIGURE_${shortName}`);
    const problem = option?.range && rangeProblem(option, BigInt(value));
    if (problem) refuse(`${option.name} ${problem}`);
  }
}

function formClusters(
  table: Table,
  configured: number,
  warn: Warn,
): Pick<Configuration, 'processors' | 'schedulers'> {
  const entries = table.schedulers.map((entry) => {
    const known = algorithms.find(
      ({ suffix }) => suffix === entry.algorithm.toUpperCase().replaceAll('-', '_'),
    );
    // For an application, CBS is EDF with the servers of <rtems/cbs.h>.
    if (known?.standIn && known.suffix !== 'CBS')
      warn(`the ${known.suffix} scheduler is not modelled, so ${known.name} runs in its place`);
    const count = entry.maximumPriority + 1;
    if (known?.countsPriorities && (count < 2 || count > MOST_PRIORITIES))
      refuse(
        `scheduler '${entry.name}' has ${count} priorities, which is out of range: 2 to ${MOST_PRIORITIES}`,
      );
    return { ...entry, algorithm: known?.name ?? entry.algorithm };
  });
  const { options, assignments = defaultAssignments(configured) } = table;
  const { processors, schedulers, fatalErrors, misfit } = startProcessors(entries, assignments, {
    count: Math.min(configured, options.get('VIRTEMS_PROCESSORS') ?? configured),
    failingMask: options.get('VIRTEMS_FAILING_PROCESSORS') ?? 0,
    releasedMask: options.get('VIRTEMS_RELEASED_PROCESSORS') ?? 0,
  });
  if (fatalErrors.length > 0) refuse(fatalErrors[0]);
  if (misfit !== undefined) {
    const { algorithm } = schedulers[misfit];
    refuse(
      `${MISFIT_ERROR}: ${algorithm} schedules one processor, and CONFIGURE_MAXIMUM_PROCESSORS is ${configured}`,
    );
  }
  return { processors, schedulers };
}

function sizeWorkspace({ has, number }: OptionValues): number | undefined {
  if (has('UNIFIED_WORK_AREAS')) return undefined;
  const avoided = has('STACKS_AVOID_WORK_SPACE');
  // The kernel takes the idle stacks from the workspace, wherever the application would have them.
  const idleStacks = avoided || has('IDLE_TASKS_HAVE_STORAGE') ? number('MAXIMUM_PROCESSORS') : 0;
  return (
    number('EXECUTIVE_RAM_SIZE') +
    (avoided ? 0 : number('STACK_SPACE_SIZE')) +
    idleStacks * workspaceBlockBytes(number('IDLE_TASK_STACK_SIZE'))
  );
}

export function optionValues(options: ReadonlyMap<string, number> | undefined): OptionValues {
  return {
    has: (flag) => Boolean(options?.get(flag)),
    number(name) {
      const value = options?.get(name);
      if (value === undefined) throw damaged(`it lacks ${name}`);
      return value;
    },
  };
}

/** Fails with what would stop RTEMS on a board before its first task. */
export function readConfiguration(built: BuiltApplication, warn: Warn): Configuration {
  const table = readTable(built);
  checkRanges(table);
  const values = optionValues(table.options);
  const plain = readPlainOptions(values);
  if (1_000_000 % plain.microsecondsPerTick !== 0)
    warn(
      `CONFIGURE_MICROSECONDS_PER_TICK is ${plain.microsecondsPerTick}, so the ticks per second are not an integer`,
    );
  const workspaceBytes = sizeWorkspace(values);
  const idleBytes = plain.maximumProcessors * workspaceBlockBytes(plain.idleTaskStackBytes);
  if (workspaceBytes !== undefined && workspaceBytes < idleBytes) {
    refuse(
      `INTERNAL_ERROR_NO_MEMORY_FOR_IDLE_TASK_STORAGE: the idle tasks need ${idleBytes} bytes of a workspace of ${workspaceBytes}`,
    );
  }
  return {
    ...plain,
    ...formClusters(table, plain.maximumProcessors, warn),
    minimumPosixStackBytes: values.number('MINIMUM_POSIX_THREAD_STACK_SIZE'),
    workspaceBytes,
    // The application's own really run.
    initialExtensions: [],
    options: table.options,
  };
}

/** Makes room beside each stack for the thread's own variables, which only the linker could count. */
export function withThreadStorage(configuration: Configuration, storageBytes: number): Configuration {
  const { workspaceBytes, maximums, processors } = configuration;
  if (workspaceBytes === undefined) return configuration;
  const threads = processors + maximums.tasks.count + maximums.posixThreads.count;
  return {
    ...configuration,
    workspaceBytes: workspaceBytes + threads * alignUp(storageBytes, HEAP_MINIMUM_BLOCK_BYTES),
  };
}
