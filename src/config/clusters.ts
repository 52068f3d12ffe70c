import { plural } from '../base/format.js';
import { parseCall, spell, splitList } from './c/tokens.js';
import type { Configuration } from './configuration.js';
import type { Diagnostics } from './diagnostics.js';
import { ASSIGN_MANDATORY } from './rtems-helpers.js';
import { operandValue, readSchedulerTable } from './scheduler-table.js';
import type { Setting, Settings } from './settings.js';
import { type Assignment, defaultAssignments, MISFIT_ERROR, startProcessors } from './start-processors.js';

/** Gives each scheduler its processors, and reports the fatal errors that a board would stop with. */
export function formClusters(
  settings: Settings,
  report: Diagnostics,
): Pick<Configuration, 'processors' | 'schedulers'> {
  const entries = readSchedulerTable(settings, report);
  const configured = settings.number('CONFIGURE_MAXIMUM_PROCESSORS');
  const setting = settings.isUnknown('CONFIGURE_MAXIMUM_PROCESSORS')
    ? undefined
    : settings.get('CONFIGURE_SCHEDULER_ASSIGNMENTS');
  const override = settings.get('VIRTEMS_SCHEDULER');
  const { processors, schedulers, fatalErrors, misfit } = startProcessors(
    entries.map(({ name, algorithm, maximumPriority }) => ({
      name,
      algorithm: String(override?.value ?? algorithm.name),
      maximumPriority,
    })),
    (setting && readAssignments(setting, settings, report)) ?? defaultAssignments(configured),
    {
      count: Math.min(configured, settings.number('VIRTEMS_PROCESSORS')),
      failingMask: settings.number('VIRTEMS_FAILING_PROCESSORS'),
      releasedMask: settings.number('VIRTEMS_RELEASED_PROCESSORS'),
    },
  );
  if (setting) for (const error of fatalErrors) report.error(setting, error);
  if (misfit === undefined) return { processors, schedulers };
  const culprit = override ?? entries[misfit].origin;
  if (culprit) {
    report.error(
      culprit,
      `${MISFIT_ERROR}: ${culprit.name} conflicts with CONFIGURE_MAXIMUM_PROCESSORS (${configured}), ` +
        `as ${schedulers[misfit].algorithm} schedules one processor only`,
    );
  }
  return { processors, schedulers };
}

/** Undefined when the list cannot be read. */
function readAssignments(
  setting: Setting,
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
