import { plural } from '../base/format.js';
import type { Configuration, SchedulerConfiguration } from './configuration.js';
import { algorithms } from './options/scheduling.js';

interface Processor {
  readonly index: number;
  /** The index of its scheduler, if it is assigned one. */
  readonly scheduler?: number;
  readonly mandatory: boolean;
  readonly present: boolean;
  readonly fails: boolean;
  /** The boot loader starts it, whether RTEMS asks or not. */
  readonly released: boolean;
}

export type Assignment = Pick<Processor, 'scheduler' | 'mandatory'>;

const FATAL_ERRORS: readonly { code: string; strikes(processor: Processor): boolean; why: string }[] = [
  {
    code: 'SMP_FATAL_BOOT_PROCESSOR_NOT_ASSIGNED_TO_SCHEDULER',
    strikes: ({ index, scheduler }) => index === 0 && scheduler === undefined,
    why: 'boots the system, so it must have a scheduler',
  },
  {
    code: 'SMP_FATAL_MANDATORY_PROCESSOR_NOT_PRESENT',
    strikes: ({ mandatory, present }) => mandatory && !present,
    why: 'is mandatory, but the system does not have it; make it optional or provide more processors',
  },
  {
    code: 'SMP_FATAL_START_OF_MANDATORY_PROCESSOR_FAILED',
    strikes: ({ mandatory, present, fails }) => mandatory && present && fails,
    why: 'is mandatory, but it does not start; make it optional to boot without it',
  },
  {
    code: 'SMP_FATAL_MULTITASKING_START_ON_UNASSIGNED_PROCESSOR',
    strikes: ({ scheduler, present, released }) => scheduler === undefined && present && released,
    why: 'is started by the boot loader, but has no scheduler to run',
  },
];

/** The simulated machine, as the `VIRTEMS_*` options describe it. */
export interface Processors {
  readonly count: number;
  readonly failingMask: number;
  readonly releasedMask: number;
}

export interface Started extends Pick<Configuration, 'processors' | 'schedulers'> {
  /** The fatal errors that a board would stop with, for these assignments. */
  readonly fatalErrors: readonly string[];
  /** The index of a scheduler for one processor, on a machine with several. That is fatal too. */
  readonly misfit: number | undefined;
}

export const MISFIT_ERROR = 'SMP_FATAL_SCHEDULER_REQUIRES_EXACTLY_ONE_PROCESSOR';

export function defaultAssignments(count: number): Assignment[] {
  return Array.from({ length: count }, () => ({ scheduler: 0, mandatory: false }));
}

/** Starts the processors as RTEMS does. There is an assignment for each configured one. */
export function startProcessors(
  table: readonly Omit<SchedulerConfiguration, 'processors'>[],
  assignments: readonly Assignment[],
  { count, failingMask, releasedMask }: Processors,
): Started {
  const inMask = (mask: number, index: number): boolean => index > 0 && ((mask >>> index) & 1) === 1;
  const processors = assignments.map((assignment, index) => ({
    ...assignment,
    index,
    present: index < count,
    fails: inMask(failingMask, index),
    released: inMask(releasedMask, index),
  }));
  const fatalErrors = processors
    .filter(({ scheduler = 0 }) => scheduler < 0 || scheduler >= table.length)
    .map(
      ({ index, scheduler }) =>
        `RTEMS_SCHEDULER_INVALID_INDEX: processor ${index} is assigned to scheduler ${scheduler}, ` +
        `but the table has ${plural(table.length, 'scheduler')}, counted from 0`,
    );
  for (const { code, strikes, why } of FATAL_ERRORS) {
    const processor = processors.find(strikes);
    if (processor) fatalErrors.push(`${code}: processor ${processor.index} ${why}`);
  }
  const online = processors.filter(({ present, fails }) => present && !fails);
  const schedulers = table.map((entry, position) => ({
    ...entry,
    processors: online.filter(({ scheduler }) => scheduler === position).map(({ index }) => index),
  }));
  const single = table.findIndex(({ algorithm }) =>
    algorithms.some(({ name, smp }) => name === algorithm && !smp),
  );
  return {
    processors: count,
    schedulers,
    fatalErrors,
    misfit: single >= 0 && count > 1 ? single : undefined,
  };
}
