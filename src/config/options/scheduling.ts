import { limits } from '../../base/limits.js';
import { UINT32_MAX } from '../../base/numbers.js';
import { EDF_MAXIMUM_PRIORITY } from '../configuration.js';
import { group } from './option.js';

export interface Algorithm {
  /** The end of its macros' names, as in `CONFIGURE_SCHEDULER_EDF_SMP` and `RTEMS_SCHEDULER_TABLE_EDF_SMP`. */
  readonly suffix: string;
  /** The kernel's name for it. */
  readonly name: string;
  /** The object name of a default instance. */
  readonly objectName: string;
  readonly smp: boolean;
  /** Its data structures are declared with a count of priorities. */
  readonly countsPriorities?: boolean;
  /** It is not modelled, and `name` is the nearest algorithm that is. */
  readonly standIn?: boolean;
  readonly help: string;
}

export const algorithms: readonly Algorithm[] = [
  {
    suffix: 'PRIORITY',
    name: 'priority',
    objectName: 'UPD ',
    smp: false,
    countsPriorities: true,
    help: 'Fixed priorities on one processor. The default there.',
  },
  {
    suffix: 'SIMPLE',
    name: 'simple',
    objectName: 'UPS ',
    smp: false,
    help: 'Fixed priorities on one processor, with a single ready list to save memory.',
  },
  {
    suffix: 'EDF',
    name: 'edf',
    objectName: 'UEDF',
    smp: false,
    help: 'Earliest deadline first on one processor.',
  },
  {
    suffix: 'CBS',
    name: 'edf',
    objectName: 'UCBS',
    smp: false,
    standIn: true,
    help: 'Earliest deadline first on one processor, with a budget for each server.',
  },
  {
    suffix: 'EDF_SMP',
    name: 'edf-smp',
    objectName: 'MEDF',
    smp: true,
    help: 'Earliest deadline first on several processors. The default there.',
  },
  {
    suffix: 'PRIORITY_SMP',
    name: 'priority-smp',
    objectName: 'MPD ',
    smp: true,
    countsPriorities: true,
    help: 'Fixed priorities on several processors.',
  },
  {
    suffix: 'SIMPLE_SMP',
    name: 'simple-smp',
    objectName: 'MPS ',
    smp: true,
    help: 'Fixed priorities on several processors, with a single ready list.',
  },
  {
    suffix: 'PRIORITY_AFFINITY_SMP',
    name: 'priority-affinity-smp',
    objectName: 'MPA ',
    smp: true,
    countsPriorities: true,
    help: 'Fixed priorities on several processors, where a task may be tied to some of them.',
  },
  {
    suffix: 'STRONG_APA',
    name: 'priority-affinity-smp',
    objectName: 'MAPA',
    smp: true,
    countsPriorities: true,
    standIn: true,
    help: 'Fixed priorities with affinities, moving running tasks to make room for others.',
  },
];

export function flagOf({ suffix }: Algorithm): string {
  return `CONFIGURE_SCHEDULER_${suffix}`;
}

export const schedulerOptions = group('Scheduler', {
  ...Object.fromEntries(
    algorithms.map((algorithm) => [
      flagOf(algorithm),
      {
        type: 'flag',
        help: algorithm.help,
        effect: algorithm.standIn
          ? `Not modelled: \`${algorithm.name}\` runs in its place, with a warning.`
          : `Schedules with \`${algorithm.name}\`.`,
      },
    ]),
  ),
  CONFIGURE_SCHEDULER_USER: {
    type: 'flag',
    help: 'The application brings its own scheduler.',
    effect: 'Its C code cannot run. Write it as a plug-in, and name that with `VIRTEMS_SCHEDULER`.',
  },
  CONFIGURE_SCHEDULER_NAME: {
    type: 'name',
    help: "The default scheduler's object name, such as rtems_build_name('M', 'A', 'I', 'N').",
    effect: 'Names the scheduler in reports and commands.',
  },
  CONFIGURE_MAXIMUM_PRIORITY: {
    type: 'integer',
    default: 255,
    range: [1, EDF_MAXIMUM_PRIORITY],
    help: 'The least important priority: 3, 7, 15, 31, 63, 127 or 255. The EDF schedulers ignore it.',
    effect: 'A larger priority gives `RTEMS_INVALID_PRIORITY`.',
  },
});

export const clusterOptions = group('Clusters', {
  CONFIGURE_SCHEDULER: {
    type: 'text',
    formerly: ['CONFIGURE_SCHEDULER_CONTEXT'],
    help: 'The scheduler instances, such as RTEMS_SCHEDULER_PRIORITY_SMP(io, 256), separated by semicolons.',
    effect: 'Declares instances for the table. Declarations among the C code count as part of it.',
  },
  CONFIGURE_SCHEDULER_TABLE_ENTRIES: {
    type: 'text',
    formerly: ['CONFIGURE_SCHEDULER_CONTROLS'],
    help: 'The schedulers in order, such as RTEMS_SCHEDULER_TABLE_PRIORITY_SMP(io, NAME), separated by commas.',
    effect: 'Boots one scheduler for each entry.',
  },
  CONFIGURE_SCHEDULER_ASSIGNMENTS: {
    type: 'text',
    formerly: ['CONFIGURE_SMP_SCHEDULER_ASSIGNMENTS'],
    help: 'For each processor, RTEMS_SCHEDULER_ASSIGN(INDEX, ATTRIBUTE) or RTEMS_SCHEDULER_ASSIGN_NO_SCHEDULER.',
    effect: 'Gives each processor to its scheduler. One with no scheduler stays offline.',
  },
});

/** These describe the simulated machine. RTEMS ignores them. */
export const simulatorOptions = group('Simulator', {
  VIRTEMS_SCHEDULER: {
    type: 'word',
    help: "A scheduling algorithm by its name in virtems, such as edf-smp or a plug-in's.",
    effect: 'Every scheduler uses it, whatever the other options choose.',
  },
  VIRTEMS_PROCESSORS: {
    type: 'integer',
    default: 'CONFIGURE_MAXIMUM_PROCESSORS',
    range: [1, limits.processors],
    help: 'Processors that the machine has.',
    effect: 'Optional processors beyond them are left out, and mandatory ones are fatal.',
  },
  VIRTEMS_FAILING_PROCESSORS: {
    type: 'integer',
    default: 0,
    range: [0, UINT32_MAX],
    help: 'A mask of the secondary processors that fail to start.',
    effect: 'Optional ones stay offline, and mandatory ones are fatal.',
  },
  VIRTEMS_RELEASED_PROCESSORS: {
    type: 'integer',
    default: 0,
    range: [0, UINT32_MAX],
    help: 'A mask of the secondary processors that the boot loader starts unasked.',
    effect: 'One that has no scheduler is fatal.',
  },
});
