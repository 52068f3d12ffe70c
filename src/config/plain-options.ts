import type { Configuration, ObjectClassName, ObjectMaximum } from './configuration.js';
import { options } from './options/index.js';
import { isUnlimited, objectCount } from './values.js';

const DIRTY_BYTE = 0xcf;

/** The options by their names without `CONFIGURE_`, whether a compiler or our own reader worked them out. */
export interface OptionValues {
  has(flag: string): boolean;
  number(name: string): number;
}

type PlainPart = Omit<
  Configuration,
  'processors' | 'schedulers' | 'workspaceBytes' | 'minimumPosixStackBytes' | 'initialExtensions'
>;

/** The part of a configuration that follows from single options. */
export function readPlainOptions({ has, number }: OptionValues): PlainPart {
  const maximums = {} as Record<ObjectClassName, ObjectMaximum>;
  for (const { name, objectClass } of options) {
    if (!objectClass) continue;
    const maximum = number(name.replace('CONFIGURE_', ''));
    maximums[objectClass] = { count: objectCount(maximum), unlimited: isUnlimited(maximum) };
  }
  return {
    microsecondsPerTick: number('MICROSECONDS_PER_TICK'),
    ticksPerTimeslice: number('TICKS_PER_TIMESLICE'),
    maximumProcessors: number('MAXIMUM_PROCESSORS'),
    maximums,
    queuedSignals: number('MAXIMUM_POSIX_QUEUED_SIGNALS'),
    maximumFileDescriptors: number('MAXIMUM_FILE_DESCRIPTORS'),
    threadNameBytes: number('MAXIMUM_THREAD_NAME_SIZE'),
    minimumTaskStackBytes: number('MINIMUM_TASK_STACK_SIZE'),
    idleTaskStackBytes: number('IDLE_TASK_STACK_SIZE'),
    interruptStackBytes: number('INTERRUPT_STACK_SIZE'),
    unifiedWorkAreas: has('UNIFIED_WORK_AREAS'),
    freeMemoryByte: has('DIRTY_MEMORY') && !has('ZERO_WORKSPACE_AUTOMATICALLY') ? DIRTY_BYTE : 0,
    mallocDirty: has('MALLOC_DIRTY'),
    stackChecker: has('STACK_CHECKER_ENABLED'),
    verboseInitialization: has('VERBOSE_SYSTEM_INITIALIZATION'),
  };
}
