import { expect, test } from 'vitest';
import { scratch, virtems } from '../support/programs.js';
import { defines } from './support.js';

const files = {
  'good.c': `#include <limits.h>\n#include "sizes.h"\n${defines('MAXIMUM_TASKS WORKERS', 'FILESYSTEM_ALL')}`,
  'bad.c': defines('MAXIMUM_TASK 1', 'MAXIMUM_PROCESSORS 0'),
  'no-clock.c': `${defines('RTEMS_INIT_TASKS_TABLE', 'MAXIMUM_TASKS 1')}#include <rtems/confdefs.h>\n`,
  'include/sizes.h': '#define WORKERS 3',
};
const run = (line: string) => virtems(line.split(' '), { cwd: scratch(files) });

test('check is quiet about a sound file, unless asked', () => {
  expect(run('config check -I include good.c')).toMatchObject({ status: 0, stdout: '' });
  expect(run('config check --verbose -I include good.c').stdout).toBe(
    'good.c:4: note: CONFIGURE_FILESYSTEM_ALL matters to an application, and not to --config\n',
  );
});

test('check fails a whole configuration that RTEMS would stop, and the other uses take it', () => {
  expect(run('config check no-clock.c -D CONFIGURE_INIT')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('no-clock.c:3: error: RTEMS will not build without one of'),
  });
  expect(run('config check no-clock.c').status).toBe(0);
  expect(run('config header no-clock.c -D CONFIGURE_INIT').status).toBe(0);
  expect(run('run --config no-clock.c -D CONFIGURE_INIT -c pwd')).toMatchObject({ status: 0, stderr: '' });
});

test('check exits 1 on an error, and 2 on a file that it cannot read', () => {
  expect(run('config check bad.c')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^bad.c:1: warning: .*\nbad.c:2: error: .*\n$/),
    stderr: '1 error and 1 warning\n',
  });
  expect(run('config check gone.c')).toMatchObject({
    status: 2,
    stderr: 'virtems: gone.c: No such file or directory\n',
  });
});

test('show tells where each value came from', () => {
  const { stdout } = run('config show good.c -I include -D CONFIGURE_DIRTY_MEMORY');
  expect(stdout).toMatch(/CONFIGURE_MAXIMUM_TASKS +3 +good.c:3\n/);
  expect(stdout).toMatch(/CONFIGURE_DIRTY_MEMORY +on +command line/);
  expect(stdout).toMatch(/CONFIGURE_TICKS_PER_TIMESLICE +50 +default\n/);
});

test('show --json', () => {
  const { options, diagnostics } = JSON.parse(run('config show --json good.c -D WORKERS=5').stdout);
  expect(options.CONFIGURE_MAXIMUM_TASKS).toMatchObject({
    value: 5,
    default: 0,
    source: 'file',
    file: 'good.c',
    line: 3,
  });
  expect(diagnostics[0]).toMatchObject({ severity: 'warning', file: 'good.c', line: 2 });
});

test('header and show --ini convert a sound file, and no other', () => {
  expect(run('config header -I include good.c').stdout).toContain('#define CONFIGURE_MAXIMUM_TASKS 3\n');
  expect(run('config show --ini -I include good.c').stdout).toContain('CONFIGURE_MAXIMUM_TASKS = 3\n');
  expect(run('config header bad.c')).toMatchObject({ status: 1, stdout: '' });
});

test('a target does not boot from a faulty configuration', () => {
  expect(run('run --config bad.c -c pwd')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('bad.c:2: error:'),
  });
});

test('edit needs a terminal', () => {
  expect(run('config edit good.c')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('needs a terminal'),
  });
});
