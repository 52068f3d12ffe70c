// What a file that includes <rtems/confdefs.h> needs in order to build and start, though a target does not.
import type { SourcePosition } from '../base/errors.js';
import { alternatives } from '../base/format.js';
import { tryEvaluate } from './c/expression.js';
import { CLOCK_CHOICES, withPrefix } from './conflicts.js';
import type { Diagnostics } from './diagnostics.js';
import type { Settings } from './settings.js';

const START_CHOICES = withPrefix(
  'RTEMS_INIT_TASKS_TABLE POSIX_INIT_THREAD_TABLE IDLE_TASK_INITIALIZES_APPLICATION',
);
const TASK_STORAGE_ALIGNMENT_BYTES = 8;

/** The options by their names without `CONFIGURE_`. A number that cannot be worked out is NaN. */
interface Options {
  has(name: string): boolean;
  number(name: string): number;
}

type Rule = readonly [option: string, isWrong: (value: number, options: Options) => boolean, why: string];

const isNull = (value: number): boolean => value === 0;
const lacksProcessors = (_: number, { has }: Options): boolean => !has('MAXIMUM_PROCESSORS');

/** Each applies only if its option is defined. */
const RULES: readonly Rule[] = [
  [
    'RTEMS_INIT_TASKS_TABLE',
    (_, { number }) => number('MAXIMUM_TASKS') === 0,
    'starts a thread, but CONFIGURE_MAXIMUM_TASKS is 0',
  ],
  [
    'POSIX_INIT_THREAD_TABLE',
    (_, { number }) => number('MAXIMUM_POSIX_THREADS') === 0,
    'starts a thread, but CONFIGURE_MAXIMUM_POSIX_THREADS is 0',
  ],
  [
    'MINIMUM_TASKS_WITH_USER_PROVIDED_STORAGE',
    (count, { number }) => count > number('MAXIMUM_TASKS'),
    'is more than CONFIGURE_MAXIMUM_TASKS',
  ],
  [
    'INIT_TASK_CONSTRUCT_STORAGE_SIZE',
    (bytes, { has, number }) => has('RTEMS_INIT_TASKS_TABLE') && bytes < number('MINIMUM_TASK_STACK_SIZE'),
    'is less than CONFIGURE_MINIMUM_TASK_STACK_SIZE',
  ],
  [
    'MAXIMUM_THREAD_LOCAL_STORAGE_SIZE',
    (bytes) => bytes % TASK_STORAGE_ALIGNMENT_BYTES > 0,
    `is not a multiple of ${TASK_STORAGE_ALIGNMENT_BYTES}`,
  ],
  [
    'MAXIMUM_POSIX_KEYS',
    (keys, { has, number }) =>
      keys > 0 && !has('MAXIMUM_POSIX_KEY_VALUE_PAIRS') && number('MAXIMUM_POSIX_KEY_VALUE_PAIRS') === 0,
    'needs CONFIGURE_MAXIMUM_POSIX_KEY_VALUE_PAIRS, as there are no threads to work it out from',
  ],
  ['SCHEDULER_EDF_SMP', lacksProcessors, 'needs CONFIGURE_MAXIMUM_PROCESSORS too'],
  ['SCHEDULER_STRONG_APA', lacksProcessors, 'needs CONFIGURE_MAXIMUM_PROCESSORS too'],
  [
    'FILESYSTEM_ALL',
    (_, { has }) => has('APPLICATION_DISABLE_FILESYSTEM'),
    'conflicts with CONFIGURE_APPLICATION_DISABLE_FILESYSTEM',
  ],
  ['MP_APPLICATION', () => true, 'needs an RTEMS that is built for several nodes'],
  ['INIT_TASK_ENTRY_POINT', (value, { has }) => has('RTEMS_INIT_TASKS_TABLE') && isNull(value), 'is NULL'],
  ['TASK_STACK_ALLOCATOR', isNull, 'is NULL'],
  ['TASK_STACK_DEALLOCATOR', isNull, 'is NULL'],
];

function optionsOf(settings: Settings): Options {
  return {
    has: (name) => settings.has(`CONFIGURE_${name}`),
    number(shortName) {
      const name = `CONFIGURE_${shortName}`;
      const setting = settings.defined.get(name);
      if (!setting) return settings.number(name);
      return setting.text === 'NULL' ? 0 : Number(tryEvaluate(setting.tokens, settings.scope) ?? NaN);
    },
  };
}

/** `isWhole` says that the file has `CONFIGURE_INIT`, so no other file can make up for what it lacks. */
export function checkCompleteness(
  settings: Settings,
  position: SourcePosition,
  isWhole: boolean,
  report: Diagnostics,
): void {
  for (const choices of [CLOCK_CHOICES, START_CHOICES]) {
    if (choices.some((name) => settings.has(name))) continue;
    report.warnForBoard(
      { position },
      `RTEMS will not build without one of ${alternatives(choices)}`,
      isWhole,
    );
  }
  const options = optionsOf(settings);
  for (const [name, isWrong, why] of RULES) {
    const setting = settings.get(`CONFIGURE_${name}`);
    if (setting && isWrong(options.number(name), options))
      report.warnForBoard(setting, `${setting.name} ${why}`, isWhole);
  }
}
