import { alternatives } from '../base/format.js';
import { evaluate, ExpressionError, UnknownValue } from './c/expression.js';
import { parseCall, spell, splitList, type Token } from './c/tokens.js';
import { EDF_MAXIMUM_PRIORITY } from './configuration.js';
import { reportConflict } from './conflicts.js';
import type { Diagnostics } from './diagnostics.js';
import { type Algorithm, algorithms, flagOf } from './options/scheduling.js';
import { nameCharacters } from './rtems-helpers.js';
import type { Setting, Settings } from './settings.js';

export interface SchedulerEntry {
  readonly name: string;
  readonly algorithm: Algorithm;
  readonly maximumPriority: number;
  /** The setting that chose the algorithm, if one did. */
  readonly origin?: Setting;
}

const MOST_PRIORITIES = 256;
const MAXIMUM_PRIORITIES = [3, 7, 15, 31, 63, 127, 255];

/** Works out an operand inside a setting. It reports why it cannot, and then gives undefined. */
export function operandValue(
  tokens: readonly Token[],
  setting: Setting,
  settings: Settings,
  report: Diagnostics,
): number | undefined {
  try {
    return Number(evaluate(tokens, settings.scope));
  } catch (error) {
    if (error instanceof ExpressionError)
      return void report.error(setting, `${setting.name}: ${error.message}`);
    if (!(error instanceof UnknownValue)) throw error;
    return void report.warn(setting, `cannot work out ${spell(tokens)}: ${error.message}; using the default`);
  }
}

/** The schedulers in the order of their indices. Never empty. */
export function readSchedulerTable(settings: Settings, report: Diagnostics): SchedulerEntry[] {
  const table = settings.get('CONFIGURE_SCHEDULER_TABLE_ENTRIES');
  const listed = table && listedSchedulers(table, settings, report);
  const entries = listed ?? [defaultScheduler(settings, report)];

  const priority = settings.get('CONFIGURE_MAXIMUM_PRIORITY');
  const fixedPriorities = entries.some(hasFixedPriorities);
  if (priority && fixedPriorities && !MAXIMUM_PRIORITIES.includes(Number(priority.value))) {
    const allowed = alternatives(MAXIMUM_PRIORITIES.map(String));
    report.error(
      priority,
      `${priority.name} is ${priority.value}, which is out of range: it must be ${allowed}`,
    );
  }
  checkInitPriority(entries[0], settings, report);
  if (settings.has('VIRTEMS_SCHEDULER')) return entries;
  const user = settings.get('CONFIGURE_SCHEDULER_USER');
  if (user)
    report.warn(
      user,
      `${user.name}: its C code cannot run here; name a plug-in with -D VIRTEMS_SCHEDULER=NAME`,
    );
  for (const { algorithm, origin } of entries) {
    if (origin && algorithm.standIn) {
      report.warn(
        origin,
        `the ${algorithm.suffix} scheduler is not modelled, so ${algorithm.name} runs in its place`,
      );
    }
  }
  return entries;
}

function hasFixedPriorities({ algorithm }: SchedulerEntry): boolean {
  return !algorithm.name.startsWith('edf');
}

/** The initialization task is made by rtems_task_create(), in the boot processor's scheduler. */
function checkInitPriority(scheduler: SchedulerEntry, settings: Settings, report: Diagnostics): void {
  const priority = settings.get('CONFIGURE_INIT_TASK_PRIORITY');
  // With clusters, that need not be the first of the table.
  if (!priority || settings.has('CONFIGURE_SCHEDULER_ASSIGNMENTS')) return;
  const isSystemTask = settings.get('CONFIGURE_INIT_TASK_ATTRIBUTES')?.text.includes('RTEMS_SYSTEM_TASK');
  const [least, most] = [
    isSystemTask ? 0 : 1,
    hasFixedPriorities(scheduler) ? scheduler.maximumPriority : EDF_MAXIMUM_PRIORITY,
  ];
  if (Number(priority.value) >= least && Number(priority.value) <= most) return;
  report.error(
    priority,
    `${priority.name} is ${priority.value}, which is out of range: ${least} to ${most}, ` +
      'so the boot ends in INTERNAL_ERROR_RTEMS_INIT_TASK_CREATE_FAILED',
  );
}

function defaultScheduler(settings: Settings, report: Diagnostics): SchedulerEntry {
  const chosen = algorithms.filter((algorithm) => settings.has(flagOf(algorithm)));
  const [origin, rival] = chosen.flatMap((algorithm) => settings.get(flagOf(algorithm)) ?? []);
  if (rival && !settings.has('CONFIGURE_SCHEDULER_TABLE_ENTRIES')) {
    reportConflict(
      report,
      origin,
      rival,
      'choose one scheduler, or list several in CONFIGURE_SCHEDULER_TABLE_ENTRIES',
    );
  }
  const usual = settings.number('CONFIGURE_MAXIMUM_PROCESSORS') > 1 ? 'edf-smp' : 'priority';
  const [algorithm] = [
    ...algorithms.filter(({ name }) => name === settings.get('VIRTEMS_SCHEDULER')?.value),
    ...chosen,
    ...algorithms.filter(({ name }) => name === usual),
  ];
  const name = settings.get('CONFIGURE_SCHEDULER_NAME');
  return {
    name: name ? nameCharacters(Number(name.value)) : algorithm.objectName,
    algorithm,
    maximumPriority: settings.number('CONFIGURE_MAXIMUM_PRIORITY'),
    origin,
  };
}

/** Reads a macro call such as `RTEMS_SCHEDULER_TABLE_EDF_SMP(main, NAME)`. `prefix` matches up to the algorithm. */
function parseSchedulerMacro(
  tokens: readonly Token[],
  prefix: RegExp,
): { algorithm: Algorithm; instance: string; operand?: Token[] } | undefined {
  const call = parseCall(tokens);
  const algorithm = algorithms.find(({ suffix }) => suffix === call?.name.replace(prefix, ''));
  if (!call || !algorithm || call.operands.length === 0) return undefined;
  return { algorithm, instance: spell(call.operands[0]), operand: call.operands.at(1) };
}

/** The maximum priority of each declared instance, by algorithm and instance name. */
function declaredInstances(settings: Settings, report: Diagnostics): Map<string, number> {
  const instances = new Map<string, number>();
  const setting = settings.get('CONFIGURE_SCHEDULER');
  if (!setting) return instances;
  const usualCount = settings.number('CONFIGURE_MAXIMUM_PRIORITY') + 1;
  for (const statement of splitList(setting.tokens, ';')) {
    const declared = parseSchedulerMacro(statement, /^RTEMS_SCHEDULER_(CONTEXT_)?/);
    if (!declared) continue;
    const { algorithm, instance, operand = [] } = declared;
    let count = algorithm.countsPriorities ? operandValue(operand, setting, settings, report) : undefined;
    if (count !== undefined && (count < 2 || count > MOST_PRIORITIES)) {
      report.error(
        setting,
        `scheduler ${instance} has ${count} priorities, which is out of range: 2 to ${MOST_PRIORITIES}`,
      );
      count = undefined;
    }
    // The simple schedulers keep no table of priorities, and take all there are.
    instances.set(
      `${algorithm.suffix} ${instance}`,
      (count ?? (algorithm.countsPriorities ? usualCount : MOST_PRIORITIES)) - 1,
    );
  }
  return instances;
}

/** Undefined when the table cannot be read. */
function listedSchedulers(
  table: Setting,
  settings: Settings,
  report: Diagnostics,
): SchedulerEntry[] | undefined {
  const instances = declaredInstances(settings, report);
  const entries = new Map<string, SchedulerEntry>();
  for (const item of splitList(table.tokens, ',')) {
    const { algorithm, instance, operand } =
      parseSchedulerMacro(item, /^RTEMS_SCHEDULER_(TABLE|CONTROL)_/) ?? {};
    if (!algorithm || !operand) {
      const expected = 'an entry is RTEMS_SCHEDULER_TABLE_<ALGORITHM>(instance, name)';
      return void report.warn(
        table,
        `cannot work out ${spell(item)}: ${expected}; using the default scheduler`,
      );
    }
    const key = `${algorithm.suffix} ${instance}`;
    const maximumPriority = instances.get(key);
    if (entries.has(key)) report.error(table, `scheduler ${instance} is in the table twice`);
    if (!settings.has(flagOf(algorithm)))
      report.error(table, `scheduler ${instance} needs ${flagOf(algorithm)} to be defined`);
    if (maximumPriority === undefined) {
      const declaration = `RTEMS_SCHEDULER_${algorithm.suffix}(${instance}${algorithm.countsPriorities ? ', 256' : ''});`;
      report.error(table, `scheduler ${instance} is not declared; add ${declaration}`);
    }
    const name = operandValue(operand, table, settings, report);
    entries.set(key, {
      name: name === undefined ? algorithm.objectName : nameCharacters(name),
      algorithm,
      maximumPriority: maximumPriority ?? MOST_PRIORITIES - 1,
      origin: table,
    });
  }
  if (entries.size === 0) return void report.error(table, `${table.name} lists no scheduler`);
  return [...entries.values()];
}
