import { plural } from '../base/format.js';
import { parseCall, spell, splitList } from './c/tokens.js';
import type { Configuration } from './configuration.js';
import type { Diagnostics } from './diagnostics.js';
import { algorithms } from './options/scheduling.js';
import { ASSIGN_MANDATORY } from './rtems-helpers.js';
import { operandValue, readSchedulerTable } from './scheduler-table.js';
import type { Setting, Settings } from './settings.js';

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

type Assignment = Pick<Processor, 'scheduler' | 'mandatory'>;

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

/** Starts the processors as RTEMS does, and reports the fatal errors that a board would stop with. */
export function formClusters(
  settings: Settings,
  report: Diagnostics,
): Pick<Configuration, 'processors' | 'schedulers'> {
  const entries = readSchedulerTable(settings, report);
  const configured = settings.number('CONFIGURE_MAXIMUM_PROCESSORS');
  const present = Math.min(configured, settings.number('VIRTEMS_PROCESSORS'));
  const setting = settings.isUnknown('CONFIGURE_MAXIMUM_PROCESSORS')
    ? undefined
    : settings.get('CONFIGURE_SCHEDULER_ASSIGNMENTS');
  const assignments =
    (setting && readAssignments(setting, entries.length, settings, report)) ??
    Array.from({ length: configured }, (): Assignment => ({ scheduler: 0, mandatory: false }));
  const inMask = (name: string, index: number): boolean =>
    index > 0 && ((settings.number(name) >>> index) & 1) === 1;
  const processors = assignments.map((assignment, index) => ({
    ...assignment,
    index,
    present: index < present,
    fails: inMask('VIRTEMS_FAILING_PROCESSORS', index),
    released: inMask('VIRTEMS_RELEASED_PROCESSORS', index),
  }));
  for (const { code, strikes, why } of FATAL_ERRORS) {
    const processor = processors.find(strikes);
    if (setting && processor) report.error(setting, `${code}: processor ${processor.index} ${why}`);
  }

  const override = settings.get('VIRTEMS_SCHEDULER');
  const online = processors.filter(({ present, fails }) => present && !fails);
  const schedulers = entries.map(({ name, algorithm, maximumPriority }, position) => ({
    name,
    algorithm: String(override?.value ?? algorithm.name),
    maximumPriority,
    processors: online.filter(({ scheduler }) => scheduler === position).map(({ index }) => index),
  }));
  const single = schedulers.findIndex(({ algorithm }) =>
    algorithms.some(({ name, smp }) => name === algorithm && !smp),
  );
  const culprit = override ?? entries[single]?.origin;
  if (culprit && single >= 0 && present > 1) {
    report.error(
      culprit,
      `SMP_FATAL_SCHEDULER_REQUIRES_EXACTLY_ONE_PROCESSOR: ${culprit.name} conflicts with ` +
        `CONFIGURE_MAXIMUM_PROCESSORS (${configured}), as ${schedulers[single].algorithm} schedules one processor only`,
    );
  }
  return { processors: present, schedulers };
}

/** Undefined when the list cannot be read. */
function readAssignments(
  setting: Setting,
  schedulerCount: number,
  settings: Settings,
  report: Diagnostics,
): Assignment[] | undefined {
  const assignments: Assignment[] = [];
  for (const item of splitList(setting.tokens, ',')) {
    const call = parseCall(item);
    if (call?.name === 'RTEMS_SCHEDULER_ASSIGN_NO_SCHEDULER') {
      assignments.push({ mandatory: false });
      continue;
    }
    if (call?.name !== 'RTEMS_SCHEDULER_ASSIGN' || call.operands.length !== 2) {
      const expected =
        'an assignment is RTEMS_SCHEDULER_ASSIGN(index, attribute) or RTEMS_SCHEDULER_ASSIGN_NO_SCHEDULER';
      return void report.warn(setting, `cannot work out ${spell(item)}: ${expected}; using the default`);
    }
    const [scheduler = 0, attributes = 0] = call.operands.map((operand) =>
      operandValue(operand, setting, settings, report),
    );
    if (scheduler < 0 || scheduler >= schedulerCount) {
      report.error(
        setting,
        `RTEMS_SCHEDULER_INVALID_INDEX: processor ${assignments.length} is assigned to scheduler ${scheduler}, ` +
          `but the table has ${plural(schedulerCount, 'scheduler')}, counted from 0`,
      );
    }
    assignments.push({ scheduler, mandatory: (attributes & ASSIGN_MANDATORY) !== 0 });
  }
  const configured = settings.number('CONFIGURE_MAXIMUM_PROCESSORS');
  if (assignments.length !== configured) {
    report.error(
      setting,
      `${setting.name} has ${plural(assignments.length, 'assignment')}, and needs one for each of the ` +
        `${configured} of CONFIGURE_MAXIMUM_PROCESSORS`,
    );
  }
  return assignments;
}
