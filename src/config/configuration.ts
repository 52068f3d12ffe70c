/** `CPU_STACK_MINIMUM_SIZE` of the 32-bit ARM port, which is also `RTEMS_MINIMUM_STACK_SIZE`. */
export const CPU_STACK_MINIMUM_BYTES = 4096;

/** The EDF schedulers take any `int` as a priority. */
export const EDF_MAXIMUM_PRIORITY = 2 ** 31 - 1;

export type ObjectClassName =
  | 'tasks'
  | 'timers'
  | 'semaphores'
  | 'messageQueues'
  | 'partitions'
  | 'regions'
  | 'ports'
  | 'periods'
  | 'barriers'
  | 'userExtensions'
  | 'keys'
  | 'keyValuePairs'
  | 'posixThreads'
  | 'posixMessageQueues'
  | 'posixSemaphores'
  | 'posixTimers'
  | 'posixShms';

export interface ObjectMaximum {
  /** The most objects there can be or, when unlimited, how many the table grows by at a time. */
  readonly count: number;
  readonly unlimited: boolean;
}

export interface SchedulerConfiguration {
  /** The object name: four characters, padded with spaces. */
  readonly name: string;
  /** priority, simple, edf, edf-smp, priority-smp, simple-smp, priority-affinity-smp, or a plug-in's name. */
  readonly algorithm: string;
  /** The least important priority of the fixed-priority algorithms. The EDF algorithms ignore it. */
  readonly maximumPriority: number;
  /** The indices of the processors it owns at boot, ascending. It may own none. */
  readonly processors: readonly number[];
}

/** What a target boots with. It has been checked, never changes, and may be shared between targets. */
export interface Configuration {
  /** The application's file, if there is one. */
  readonly file?: string;

  readonly microsecondsPerTick: number;
  readonly ticksPerTimeslice: number;

  /** The processors that exist. One that no scheduler owns stays offline. Processor 0 always has an owner. */
  readonly processors: number;
  /** `CONFIGURE_MAXIMUM_PROCESSORS`, which may be more than exist. */
  readonly maximumProcessors: number;
  /** In table order, so the position is the scheduler's index. Never empty. */
  readonly schedulers: readonly SchedulerConfiguration[];

  /** The shell's own tasks do not count against these. */
  readonly maximums: Readonly<Record<ObjectClassName, ObjectMaximum>>;
  readonly queuedSignals: number;
  /** Terminals take none of them. `Infinity` when nothing limits them. */
  readonly maximumFileDescriptors: number;
  /** With the terminating NUL. */
  readonly threadNameBytes: number;

  readonly minimumTaskStackBytes: number;
  readonly minimumPosixStackBytes: number;
  readonly idleTaskStackBytes: number;
  readonly interruptStackBytes: number;
  /**
   * The workspace as `<rtems/confdefs.h>` sizes it, for blocks that cost what workspace-size.ts says. It includes
   * the idle tasks' stacks, and not the shell's. Undefined when it is all the memory there is: with unified work
   * areas, and when nothing configures it.
   */
  readonly workspaceBytes: number | undefined;
  readonly unifiedWorkAreas: boolean;
  /** What the free memory of the workspace and the C heap holds at boot: 0xCF when dirtied and not zeroed. */
  readonly freeMemoryByte: number;
  /** Blocks from the C heap are filled with 0xCF. */
  readonly mallocDirty: boolean;

  readonly stackChecker: boolean;
  readonly verboseInitialization: boolean;
  /** The names of the application's initial extensions, in order, without the stack checker's. */
  readonly initialExtensions: readonly string[];

  /** With an application: what its compiler made of each option, by name without `CONFIGURE_`. A flag is 1 or 0. */
  readonly options?: ReadonlyMap<string, number>;
}

const unlimited: ObjectMaximum = { count: 8, unlimited: true };

/** A target with no `--config` and no `-D`. */
export const unlimitedConfiguration: Configuration = {
  microsecondsPerTick: 10_000,
  ticksPerTimeslice: 50,
  processors: 1,
  maximumProcessors: 1,
  schedulers: [{ name: 'UPD ', algorithm: 'priority', maximumPriority: 255, processors: [0] }],
  maximums: {
    tasks: unlimited,
    timers: unlimited,
    semaphores: unlimited,
    messageQueues: unlimited,
    partitions: unlimited,
    regions: unlimited,
    ports: unlimited,
    periods: unlimited,
    barriers: unlimited,
    userExtensions: unlimited,
    keys: unlimited,
    keyValuePairs: unlimited,
    posixThreads: unlimited,
    posixMessageQueues: unlimited,
    posixSemaphores: unlimited,
    posixTimers: unlimited,
    posixShms: unlimited,
  },
  queuedSignals: 0,
  maximumFileDescriptors: Infinity,
  threadNameBytes: 16,
  minimumTaskStackBytes: CPU_STACK_MINIMUM_BYTES,
  minimumPosixStackBytes: 2 * CPU_STACK_MINIMUM_BYTES,
  idleTaskStackBytes: CPU_STACK_MINIMUM_BYTES,
  interruptStackBytes: CPU_STACK_MINIMUM_BYTES,
  workspaceBytes: undefined,
  unifiedWorkAreas: false,
  freeMemoryByte: 0,
  mallocDirty: false,
  stackChecker: false,
  verboseInitialization: false,
  initialExtensions: [],
};
