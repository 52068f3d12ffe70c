import fs from 'node:fs';
import { expect, test } from 'vitest';
import { obsoleteOptions } from '../../src/config/options/obsolete.js';
import { defines } from '../config/support.js';
import { needsCompiler, testFolder } from '../support/app.js';
import { projectPath, scratch, virtems } from '../support/programs.js';

testFolder('test/app/configuration');

function run(context, source: string, ...args: string[]) {
  needsCompiler(context);
  return virtems(['run', ...args, '--app', 'app.c'], { cwd: scratch({ 'app.c': source }) });
}

const SOUND = ['APPLICATION_NEEDS_CLOCK_DRIVER', 'RTEMS_INIT_TASKS_TABLE', 'MAXIMUM_TASKS 1'];
const program = (options: string[]) =>
  `#include <rtems.h>\n#include <stdlib.h>\nvoid Init(rtems_task_argument a) { exit(0); }\n` +
  `${defines(...options, 'INIT')}#include <rtems/confdefs.h>\n`;

test('what RTEMS refuses to build is refused, each fault by name', (context) => {
  const faults = {
    'MICROSECONDS_PER_TICK 0': 'CONFIGURE_MICROSECONDS_PER_TICK must be above 0',
    'MAXIMUM_PRIORITY 100': 'CONFIGURE_MAXIMUM_PRIORITY must be',
    'INTERRUPT_STACK_SIZE 4100': 'CONFIGURE_INTERRUPT_STACK_SIZE must be a multiple',
    'INIT_TASK_STACK_SIZE sizeof(int)': 'CONFIGURE_INIT_TASK_STACK_SIZE may not be less',
    'INIT_TASK_ENTRY_POINT NULL': 'CONFIGURE_INIT_TASK_ENTRY_POINT may not be NULL',
    'TASK_STACK_ALLOCATOR malloc': 'need each other',
    'SCHEDULER_ASSIGNMENTS RTEMS_SCHEDULER_ASSIGN(0, 0), RTEMS_SCHEDULER_ASSIGN(0, 0)': 'one entry for each',
    HAS_OWN_MOUNT_TABLE: 'CONFIGURE_HAS_OWN_MOUNT_TABLE is obsolete',
    UNLIMITED_OBJECTS: 'to grow into',
    RTEMS_INIT_TASKS_TABLE: 'Define exactly one of CONFIGURE_APPLICATION_NEEDS_CLOCK_DRIVER',
    'MAXIMUM_TASKS 0': 'it needs CONFIGURE_MAXIMUM_TASKS',
    'MAXIMUM_POSIX_THREADS 0': 'or CONFIGURE_MAXIMUM_POSIX_THREADS',
  };
  const { status, stderr } = run(context, program(Object.keys(faults)));
  expect(status).toBe(2);
  for (const message of Object.values(faults)) expect(stderr).toContain(message);
});

test.for([
  [['MAXIMUM_PROCESSORS 2', 'SCHEDULER_PRIORITY'], 'SMP_FATAL_SCHEDULER_REQUIRES_EXACTLY_ONE_PROCESSOR'],
  [['SCHEDULER_ASSIGNMENTS RTEMS_SCHEDULER_ASSIGN(1, 0)'], 'RTEMS_SCHEDULER_INVALID_INDEX'],
  [['EXECUTIVE_RAM_SIZE 100'], 'INTERNAL_ERROR_NO_MEMORY_FOR_IDLE_TASK_STORAGE'],
  [['MEMORY_OVERHEAD 100000'], 'needs a workspace of'],
  [['MAXIMUM_TIMERS -1'], 'CONFIGURE_MAXIMUM_TIMERS'],
])('%s builds, and does not boot', ([options, message], context) => {
  expect(run(context, program([...SOUND, ...options]))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test('-D reaches the block, and an old name still works', (context) => {
  const source = program([...SOUND, 'SMP_MAXIMUM_PROCESSORS CORES']);
  expect(
    run(context, source, '-D', 'CORES=4', '-D', 'VIRTEMS_PROCESSORS=3', '-c', 'rtems ver'),
  ).toMatchObject({
    stdout: expect.stringContaining('SMP:3 cores'),
    stderr: expect.stringContaining('was renamed to CONFIGURE_MAXIMUM_PROCESSORS'),
  });
});

test('--config is refused with --app', (context) => {
  expect(run(context, program(SOUND), '--config', 'app.c')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--config cannot be used with --app'),
  });
});

test('a program with only main() runs, with the boot arguments', (context) => {
  expect(run(context, 'int main(void) { return 3; }').status).toBe(3);
  const echo =
    '#include <stdio.h>\nint main(int count, char **words) { printf("%d %s\\n", count, words[1]); }';
  expect(run(context, echo, '--bootargs', ' a  b c')).toMatchObject({ status: 0, stdout: '3 b\n' });
});

test('the header and the checker agree on the obsolete options that stop a build', () => {
  const header = fs.readFileSync(projectPath('runtime/include/rtems/confdefs/obsolete.h'), 'utf8');
  const refused = Array.from(
    header.matchAll(/^_CONFIGURE_REFUSE\((\w+)/gm),
    ([, name]) => `CONFIGURE_${name}`,
  );
  const expected = [...obsoleteOptions].filter(([, { refused }]) => refused).map(([name]) => name);
  expect(refused.sort()).toEqual(expected.sort());
});
