import { formatPosition } from '../base/errors.js';
import { alternatives } from '../base/format.js';
import { tryEvaluate } from './c/expression.js';
import type { Diagnostics } from './diagnostics.js';
import { belongsToAnotherHeader } from './options/unmodelled.js';
import type { Setting, Settings } from './settings.js';
import { growsWithoutMemory, isWorkspaceCalculated, WORKSPACE_TERMS } from './workspace.js';

export const withPrefix = (names: string): string[] => names.split(' ').map((name) => `CONFIGURE_${name}`);

export const CLOCK_CHOICES = withPrefix(
  'APPLICATION_NEEDS_CLOCK_DRIVER APPLICATION_DOES_NOT_NEED_CLOCK_DRIVER APPLICATION_NEEDS_TIMER_DRIVER',
);

/** Sets of options of which RTEMS takes one at most. */
const EXCLUSIVE = [
  CLOCK_CHOICES,
  ...[
    'APPLICATION_NEEDS_CONSOLE_DRIVER APPLICATION_NEEDS_SIMPLE_CONSOLE_DRIVER APPLICATION_NEEDS_SIMPLE_TASK_CONSOLE_DRIVER',
    'APPLICATION_DISABLE_FILESYSTEM USE_DEVFS_AS_BASE_FILESYSTEM USE_MINIIMFS_AS_BASE_FILESYSTEM',
    'INIT_TASK_STACK_SIZE INIT_TASK_CONSTRUCT_STORAGE_SIZE',
    'IDLE_TASK_STORAGE_SIZE TASK_STACK_ALLOCATOR_FOR_IDLE',
    ...['DOSFS', 'FATFS', 'FTPFS', 'IMFS', 'JFFS2', 'NFS', 'RFS', 'TFTPFS'].map(
      (name) => `APPLICATION_DISABLE_FILESYSTEM FILESYSTEM_${name}`,
    ),
  ].map(withPrefix),
];

/** The first option of each pair needs the second. */
const NEEDS = [
  'TASK_STACK_ALLOCATOR TASK_STACK_DEALLOCATOR',
  'TASK_STACK_DEALLOCATOR TASK_STACK_ALLOCATOR',
  'IDLE_TASK_INITIALIZES_APPLICATION IDLE_TASK_BODY',
].map(withPrefix);

/** The first option of each pair may not be less than the second. */
const AT_LEAST = [
  'IDLE_TASK_STACK_SIZE MINIMUM_TASK_STACK_SIZE',
  'INIT_TASK_STACK_SIZE MINIMUM_TASK_STACK_SIZE',
  'MAXIMUM_POSIX_KEY_VALUE_PAIRS MAXIMUM_POSIX_KEYS',
].map(withPrefix);

/** Options with no effect here, whose value RTEMS still requires to be a power of two in a range. */
const POWERS_OF_TWO: readonly [name: string, least: number, most: number][] = [
  ['CONFIGURE_IMFS_MEMFILE_BYTES_PER_BLOCK', 16, 1024],
  ['CONFIGURE_RECORD_PER_PROCESSOR_ITEMS', 16, 2 ** 31],
];

export function reportConflict(report: Diagnostics, first: Setting, second: Setting, why: string): void {
  const [earlier, later] = [first, second].sort(
    (a, b) => (a.position.line ?? Infinity) - (b.position.line ?? Infinity),
  );
  const where = formatPosition(earlier.position);
  report.error(later, `${later.name} conflicts with ${earlier.name} (${where}): ${why}`, earlier);
}

/** Finds what is wrong between options. Those of the schedulers are left to clusters.ts. */
export function checkConflicts(settings: Settings, isWhole: boolean, report: Diagnostics): void {
  for (const names of EXCLUSIVE) {
    const [first, second] = names.flatMap((name) => settings.defined.get(name) ?? []);
    if (second) reportConflict(report, first, second, 'choose one of them');
  }
  for (const [name, needed] of NEEDS) {
    const setting = settings.get(name);
    if (setting && !settings.has(needed)) report.error(setting, `${name} needs ${needed} too`);
  }
  for (const [name, floor] of AT_LEAST) {
    const setting = settings.get(name);
    if (setting && !settings.isUnknown(floor) && settings.number(name) < settings.number(floor)) {
      report.error(setting, `${name} is ${setting.value}, less than ${floor} (${settings.number(floor)})`);
    }
  }
  for (const [name, least, most] of POWERS_OF_TWO) {
    const setting = settings.get(name);
    const value = setting && tryEvaluate(setting.tokens, settings.scope);
    // No items is how recording is turned off.
    if (!setting || value === undefined || (value === 0n && name.endsWith('ITEMS'))) continue;
    if (value < least || value > most || (value & (value - 1n)) !== 0n)
      report.error(setting, `${name} is ${value}, and must be a power of two from ${least} to ${most}`);
  }
  const tick = settings.get('CONFIGURE_MICROSECONDS_PER_TICK');
  if (tick && 1_000_000 % Number(tick.value) !== 0) {
    report.warn(tick, `${tick.name} is ${tick.value}, so the ticks per second are not an integer`);
  }
  checkMemory(settings, isWhole, report);
}

function checkMemory(settings: Settings, isWhole: boolean, report: Diagnostics): void {
  const size = settings.get('CONFIGURE_EXECUTIVE_RAM_SIZE');
  for (const term of WORKSPACE_TERMS.flatMap((name) => settings.get(name) ?? [])) {
    if (term.value === 0) continue;
    if (size && term.name === 'CONFIGURE_EXTRA_TASK_STACKS') {
      reportConflict(report, size, term, 'a workspace of a fixed size cannot be added to');
    } else if (size) {
      report.warn(term, `${term.name} is ignored, because ${size.name} fixes the size of the workspace`);
    } else if (settings.file === undefined) {
      report.warn(term, `${term.name} changes nothing without --config, as the workspace is all memory`);
    }
  }

  const growing = growsWithoutMemory(settings);
  if (growing) {
    const remedies = alternatives(withPrefix('UNIFIED_WORK_AREAS EXECUTIVE_RAM_SIZE MEMORY_OVERHEAD'));
    report.warnForBoard(
      growing,
      `${growing.name}: on a board, unlimited objects need ${remedies} to grow into`,
      isWhole && growing.name === 'CONFIGURE_UNLIMITED_OBJECTS',
    );
  }
  const queues = settings.get('CONFIGURE_MAXIMUM_MESSAGE_QUEUES');
  if (
    queues?.value &&
    isWorkspaceCalculated(settings) &&
    !WORKSPACE_TERMS.some((name) => settings.has(name))
  ) {
    report.note(
      queues,
      'the queues have no CONFIGURE_MESSAGE_BUFFER_MEMORY, so a create may give RTEMS_UNSATISFIED',
    );
  }
  const allocation = settings.get('CONFIGURE_UNLIMITED_ALLOCATION_SIZE');
  if (allocation && settings.file !== undefined && !settings.has('CONFIGURE_UNLIMITED_OBJECTS')) {
    report.warn(allocation, `${allocation.name} is ignored without CONFIGURE_UNLIMITED_OBJECTS`);
  }
}

export function noteIdleOptions(settings: Settings, report: Diagnostics): void {
  const idle = [...settings.defined.values()].filter(({ option }) => !option.effect);
  const others = idle.filter(({ name }) => belongsToAnotherHeader(name));
  for (const setting of idle) {
    if (setting === others[0] && others.length > 1) {
      report.note(
        setting,
        `${setting.name} and ${others.length - 1} more like it matter to an application, and not to --config`,
      );
    } else if (setting === others[0] || !belongsToAnotherHeader(setting.name)) {
      report.note(setting, `${setting.name} matters to an application, and not to --config`);
    }
  }
}
