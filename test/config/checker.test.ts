import { describe, expect, test } from 'vitest';
import { unlimitedConfiguration } from '../../src/config/configuration.js';
import { loadConfiguration } from '../../src/config/load.js';
import { needsPublic } from '../support/programs.js';
import { defines, read } from './support.js';

describe('mistakes', () => {
  test.for([
    [['MICROSECONDS_PER_TICK 0'], '1: error: CONFIGURE_MICROSECONDS_PER_TICK is 0, which is out of range'],
    [['MICROSECONDS_PER_TICK 300'], '1: warning: CONFIGURE_MICROSECONDS_PER_TICK is 300, so the ticks'],
    [['MAXIMUM_TASKS -1'], '1: error: CONFIGURE_MAXIMUM_TASKS is -1, which is out of range: 0 to 65535'],
    [['MAXIMUM_TASKS rtems_resource_unlimited(0)'], '1: error: CONFIGURE_MAXIMUM_TASKS grows by 0'],
    [['MAXIMUM_USER_EXTENSIONS rtems_resource_unlimited(4)'], 'cannot be unlimited'],
    [['MAXIMUM_PROCESSORS 33'], 'out of range: 1 to 32'],
    [['MAXIMUM_PRIORITY 100'], 'must be 3, 7, 15, 31, 63, 127 or 255'],
    [['MAXIMUM_PRIORITY 511'], 'must be 3, 7, 15, 31, 63, 127 or 255'],
    [
      ['INIT_TASK_PRIORITY 0'],
      '1: error: CONFIGURE_INIT_TASK_PRIORITY is 0, which is out of range: 1 to 255',
    ],
    [['MAXIMUM_PRIORITY 15', 'INIT_TASK_PRIORITY 16'], 'INTERNAL_ERROR_RTEMS_INIT_TASK_CREATE_FAILED'],
    [['IMFS_MEMFILE_BYTES_PER_BLOCK (3 * 64)'], 'is 192, and must be a power of two from 16 to 1024'],
    [
      ['APPLICATION_DISABLE_FILESYSTEM', 'FILESYSTEM_RFS'],
      '2: error: CONFIGURE_FILESYSTEM_RFS conflicts with',
    ],
    [['MAXIMUM_TASKS (OS_TASKS + 1)'], 'using the default (0). Give it with -D OS_TASKS=VALUE'],
    [['INTERRUPT_STACK_SIZE 4100'], 'must be a multiple of 32'],
    [['EXECUTIVE_RAM_SIZE 100'], 'INTERNAL_ERROR_NO_MEMORY_FOR_IDLE_TASK_STORAGE'],
    [
      ['MAXIMUM_TASKS 60000', 'MINIMUM_TASK_STACK_SIZE (1 << 20)'],
      '2: error: CONFIGURE_MINIMUM_TASK_STACK_SIZE makes',
    ],
    [['INIT_TASK_STACK_SIZE 1024'], 'less than CONFIGURE_MINIMUM_TASK_STACK_SIZE (4096)'],
    [
      ['SCHEDULER_EDF', 'SCHEDULER_SIMPLE'],
      '2: error: CONFIGURE_SCHEDULER_SIMPLE conflicts with CONFIGURE_SCHEDULER_EDF (init.c:1)',
    ],
    [
      ['EXECUTIVE_RAM_SIZE 65536', 'EXTRA_TASK_STACKS 1'],
      '2: error: CONFIGURE_EXTRA_TASK_STACKS conflicts with',
    ],
    [['EXECUTIVE_RAM_SIZE 65536', 'MEMORY_OVERHEAD 1'], '2: warning: CONFIGURE_MEMORY_OVERHEAD is ignored'],
    [['APPLICATION_NEEDS_CLOCK_DRIVER', 'APPLICATION_DOES_NOT_NEED_CLOCK_DRIVER'], '2: error:'],
    [['UNLIMITED_OBJECTS'], '1: warning: CONFIGURE_UNLIMITED_OBJECTS: on a board, unlimited objects need'],
    [['STACK_CHECKER_ENABLED 0'], 'is on even when it is 0'],
    [['MAXIMUM_TASKS 1', 'MAXIMUM_TASKS 2'], '2: warning: CONFIGURE_MAXIMUM_TASKS is redefined'],
    [
      ['ENABLE_CLASSIC_API_NOTEPADS'],
      'warning: CONFIGURE_ENABLE_CLASSIC_API_NOTEPADS is obsolete: task notepads were removed; use POSIX keys',
    ],
    [['HAS_OWN_MOUNT_TABLE'], '1: error: CONFIGURE_HAS_OWN_MOUNT_TABLE is obsolete'],
    [['LIBIO_MAXIMUM_FILE_DESCRIPTORS 9'], 'was renamed to CONFIGURE_MAXIMUM_FILE_DESCRIPTORS'],
    [['MAXIMUM_SEMAPHORE 1'], 'did you mean CONFIGURE_MAXIMUM_SEMAPHORES?'],
    [['MAX_TASKS 1'], 'did you mean CONFIGURE_MAXIMUM_TASKS?'],
    [['SCHEDULER_CBS'], 'the CBS scheduler is not modelled, so edf runs in its place'],
  ] as const)('%j', ([options, problem]) => {
    expect(read(defines(...options)).problems).toEqual([expect.stringContaining(problem)]);
  });

  test('a misspelt prefix', () => {
    expect(read(`${defines('DIRTY_MEMORY')}#define CONFIGUER_MAXIMUM_TASKS 2`).problems).toEqual([
      expect.stringContaining('did you mean CONFIGURE_MAXIMUM_TASKS?'),
    ]);
  });

  test('a forgotten prefix after -D', () => {
    expect(read(defines('DIRTY_MEMORY'), { defines: ['MAXIMUM_TASKS=2'] }).problems).toEqual([
      expect.stringContaining('did you mean CONFIGURE_MAXIMUM_TASKS?'),
    ]);
  });

  test("the application's own CONFIGURE_ helpers are no mistake", () => {
    expect(read(defines('MY_TASKS 3', 'MAXIMUM_TASKS CONFIGURE_MY_TASKS'))).toMatchObject({
      tasks: 3,
      problems: [],
    });
  });

  test('RTEMS sees only what comes before <rtems/confdefs.h>', () => {
    const { problems, tasks } = read(
      `${defines('RTEMS_INIT_TASKS_TABLE')}#include <rtems/confdefs.h>\n${defines('MAXIMUM_TASKS 4', 'SHELL_COMMANDS_ALL')}`,
    );
    expect(tasks).toBe(0);
    expect(problems).toEqual([
      expect.stringContaining(
        '1: warning: CONFIGURE_RTEMS_INIT_TASKS_TABLE starts a thread, but CONFIGURE_MAXIMUM_TASKS is 0',
      ),
      expect.stringContaining(
        '2: warning: RTEMS will not build without one of CONFIGURE_APPLICATION_NEEDS_CLOCK_DRIVER',
      ),
      expect.stringContaining('3: warning: CONFIGURE_MAXIMUM_TASKS comes after <rtems/confdefs.h>'),
    ]);
  });
});

describe('what RTEMS accepts is no error', () => {
  test.for([
    ['EDF with many priorities', defines('SCHEDULER_EDF', 'MAXIMUM_PRIORITY 512', 'INIT_TASK_PRIORITY 900')],
    [
      'a system task at priority 0',
      defines('INIT_TASK_PRIORITY 0', 'INIT_TASK_ATTRIBUTES RTEMS_SYSTEM_TASK'),
    ],
    ['a port constant', defines('INTERRUPT_STACK_SIZE (100 * CPU_INTERRUPT_STACK_ALIGNMENT)')],
  ])('%s', ([, source]) => {
    expect(read(source).problems).toEqual([]);
  });

  test.for([
    ['a floor', defines('MINIMUM_TASK_STACK_SIZE SMALL', 'INIT_TASK_STACK_SIZE 1024')],
    [
      'the processors',
      defines(
        'MAXIMUM_PROCESSORS BOARD_CPUS',
        'SCHEDULER_ASSIGNMENTS RTEMS_SCHEDULER_ASSIGN(0, 1), RTEMS_SCHEDULER_ASSIGN(0, 1)',
      ),
    ],
    ["the toolchain's macro", `${defines('DIRTY_MEMORY')}#if CPU_HARDWARE_FP\n#else\n#error no FPU\n#endif`],
    ['a header', `#include "board.h"\n${defines('DIRTY_MEMORY')}#include <rtems/confdefs.h>`],
  ])('not knowing %s gives one warning', ([, source]) => {
    expect(read(source).problems).toEqual([expect.stringContaining('warning:')]);
  });

  test('a header without a guard may come twice', () => {
    const options = defines('APPLICATION_NEEDS_CLOCK_DRIVER', 'RTEMS_INIT_TASKS_TABLE', 'MAXIMUM_TASKS 1');
    const files = { 'system.h': `${options}#include <rtems/confdefs.h>` };
    expect(read('#include "system.h"\n#include "system.h"', { files }).problems).toEqual([]);
  });
});

describe('defaults', () => {
  test('each thread has a value for each POSIX key', () => {
    const { settings } = read(defines('MAXIMUM_POSIX_KEYS 2', 'MAXIMUM_TASKS 3', 'MAXIMUM_POSIX_THREADS 1'));
    expect(settings.number('CONFIGURE_MAXIMUM_POSIX_KEY_VALUE_PAIRS')).toBe(8);
  });

  test('with no file, -D changes only what it names', async () => {
    expect(await loadConfiguration({})).toBe(unlimitedConfiguration);
    expect(await loadConfiguration({ defines: ['CONFIGURE_MAXIMUM_TASKS=2'] })).toEqual({
      ...unlimitedConfiguration,
      maximums: { ...unlimitedConfiguration.maximums, tasks: { count: 2, unlimited: false } },
    });
  });

  test("with a file, RTEMS's apply", () => {
    expect(read(defines('MAXIMUM_TASKS 2')).configuration).toMatchObject({
      maximums: { semaphores: { count: 0, unlimited: false } },
      maximumFileDescriptors: 3,
      workspaceBytes: 3 * (4096 + 16) + 16,
    });
  });

  test('unlimited objects leave a maximum of its own alone', () => {
    const source = defines('UNLIMITED_OBJECTS', 'UNLIMITED_ALLOCATION_SIZE 3', 'MAXIMUM_TASKS 0');
    expect(read(source).configuration.maximums).toMatchObject({
      tasks: { count: 0, unlimited: false },
      barriers: { count: 3, unlimited: true },
      userExtensions: { count: 0, unlimited: false },
    });
  });
});

describe('clusters', () => {
  const mandatory = (index: number) =>
    `RTEMS_SCHEDULER_ASSIGN(${index}, RTEMS_SCHEDULER_ASSIGN_PROCESSOR_MANDATORY)`;
  const optional = (index: number) => `RTEMS_SCHEDULER_ASSIGN(${index}, RTEMS_SCHEDULER_ASSIGN_DEFAULT)`;
  const none = 'RTEMS_SCHEDULER_ASSIGN_NO_SCHEDULER';
  const clustered = (...assignments: string[]) => `
    ${defines('MAXIMUM_PROCESSORS 3', 'SCHEDULER_PRIORITY_SMP', 'SCHEDULER_EDF_SMP')}
    #define DECLARE(name) RTEMS_SCHEDULER_EDF_SMP(name)
    RTEMS_SCHEDULER_PRIORITY_SMP(io,
      64);
    DECLARE(work);
    #define CONFIGURE_SCHEDULER_TABLE_ENTRIES \\
      RTEMS_SCHEDULER_TABLE_PRIORITY_SMP(io, rtems_build_name('I', 'O', ' ', ' ')), \\
      RTEMS_SCHEDULER_TABLE_EDF_SMP(work, rtems_build_name('W', 'O', 'R', 'K'))
    #define CONFIGURE_SCHEDULER_ASSIGNMENTS ${assignments.join(', ')}`;
  const usual = clustered(mandatory(0), none, optional(1));
  const schedulers = [
    { name: 'IO  ', algorithm: 'priority-smp', maximumPriority: 63, processors: [0] },
    { name: 'WORK', algorithm: 'edf-smp', processors: [2] },
  ];

  test('each processor goes to its scheduler', () => {
    expect(read(usual)).toMatchObject({ problems: [], configuration: { processors: 3, schedulers } });
  });

  test('the old spellings mean the same', () => {
    const { configuration, problems } = read(
      usual
        .replace('CONFIGURE_SCHEDULER_TABLE_ENTRIES', 'CONFIGURE_SCHEDULER_CONTROLS')
        .replace('CONFIGURE_SCHEDULER_ASSIGNMENTS', 'CONFIGURE_SMP_SCHEDULER_ASSIGNMENTS')
        .replaceAll('RTEMS_SCHEDULER_TABLE', 'RTEMS_SCHEDULER_CONTROL')
        .replace('RTEMS_SCHEDULER_EDF_SMP(name)', 'RTEMS_SCHEDULER_CONTEXT_EDF_SMP(name, 3)'),
    );
    expect(configuration.schedulers).toMatchObject(schedulers);
    expect(problems).toEqual(Array(2).fill(expect.stringContaining('was renamed to')));
  });

  test.for(['VIRTEMS_PROCESSORS=2', 'VIRTEMS_FAILING_PROCESSORS=4'])(
    'with %s an optional processor stays out',
    (define) => {
      const { problems, configuration } = read(usual, { defines: [define] });
      expect([problems, configuration.schedulers[1].processors]).toEqual([[], []]);
    },
  );

  const strict = clustered(mandatory(0), none, mandatory(1));
  test.for([
    [
      'SMP_FATAL_BOOT_PROCESSOR_NOT_ASSIGNED_TO_SCHEDULER: processor 0',
      clustered(none, optional(0), optional(1)),
    ],
    ['SMP_FATAL_MANDATORY_PROCESSOR_NOT_PRESENT: processor 2', strict, 'VIRTEMS_PROCESSORS=2'],
    ['SMP_FATAL_START_OF_MANDATORY_PROCESSOR_FAILED: processor 2', strict, 'VIRTEMS_FAILING_PROCESSORS=4'],
    [
      'SMP_FATAL_MULTITASKING_START_ON_UNASSIGNED_PROCESSOR: processor 1',
      strict,
      'VIRTEMS_RELEASED_PROCESSORS=6',
    ],
    ['SMP_FATAL_SCHEDULER_REQUIRES_EXACTLY_ONE_PROCESSOR', defines('MAXIMUM_PROCESSORS 2', 'SCHEDULER_EDF')],
    ['RTEMS_SCHEDULER_INVALID_INDEX: processor 2', clustered(optional(0), none, optional(2))],
    ['has 2 assignments, and needs one for each of the 3', clustered(optional(0), optional(1))],
    [
      'scheduler work is not declared; add RTEMS_SCHEDULER_EDF_SMP(work);',
      usual.replace('DECLARE(work);', ''),
    ],
    ['needs CONFIGURE_SCHEDULER_EDF_SMP', usual.replace('#define CONFIGURE_SCHEDULER_EDF_SMP', '')],
    [
      'io is in the table twice',
      clustered(optional(0), none, none).replace('TABLE_EDF_SMP(work', 'TABLE_PRIORITY_SMP(io'),
    ],
  ])('%s', ([problem, source, ...defines]) => {
    expect(read(source, { defines }).problems).toEqual([expect.stringContaining(problem)]);
  });

  test.for([
    [['CONFIGURE_MAXIMUM_PROCESSORS=2'], { name: 'MEDF', algorithm: 'edf-smp', processors: [0, 1] }],
    [['VIRTEMS_SCHEDULER=simple-smp'], { name: 'MPS ', algorithm: 'simple-smp' }],
    [
      ['VIRTEMS_SCHEDULER=lottery', "CONFIGURE_SCHEDULER_NAME=rtems_build_name('L','U','C','K')"],
      { name: 'LUCK', algorithm: 'lottery' },
    ],
  ] as const)('-D %j', async ([defines, scheduler]) => {
    expect((await loadConfiguration({ defines })).schedulers).toMatchObject([scheduler]);
  });

  test("the scheduler simulator's own configuration boots without a word", async (context) => {
    const file = needsPublic(context, 'schedsim/cluster/cluster.h');
    const { schedulers } = await loadConfiguration({ file }, (warning) => expect.fail(warning));
    expect(schedulers.map(({ name, processors }) => `${name} ${processors}`)).toEqual([
      'PLAN 0,1',
      'PIND 2,3',
    ]);
  });
});
