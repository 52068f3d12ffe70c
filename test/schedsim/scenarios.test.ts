import path from 'node:path';
import { expect, test } from 'vitest';
import { checkScenario, findScenarios } from '../../src/schedsim/scenarios.js';
import { needsPublic, projectPath, scratch, virtems } from '../support/programs.js';

/** Where RTEMS 7 first decides otherwise than RTEMS did in 2014. docs/schedsim.md has the reasons. */
const outdated = new Map([
  ['cpus4_affinity_create_case1.scen', '==> 33: task_delete smp4'],
  ['cpus4_affinity_overlap_case1.scen', '==> 32: task_set_affinity smp3 0x0e'],
  ['affinity_api_01.scen', '==> 7: task_get_affinity TA1'],
]);

test.for(['priority', 'simple-smp', 'priority-affinity-smp', 'cluster'])(
  'the public scenarios of %s',
  async (name, context) => {
    const folder = needsPublic(context, 'schedsim', name);
    const setup = name === 'cluster' ? { config: path.join(folder, 'cluster.h') } : { scheduler: name };
    for (const file of findScenarios(folder)) {
      const differences = await checkScenario(file, setup);
      const departure = outdated.get(path.basename(file));
      if (departure) expect(differences[2].trim(), file).toBe(departure);
      else expect(differences, file).toEqual([]);
    }
  },
);

test('--check takes either form of output, and shows how a scenario differs', () => {
  const cwd = scratch({
    'plain.scen': 'echo one\r\n',
    'plain.expected': 'one \r\n\r\n',
    'full.scen': 'echo one\n',
    'full.expected':
      'Script File               : full.scen\nverbose                   : 1\n==> 1: echo one\none\n',
    'wrong.scen': 'echo one\necho two\n',
    'wrong.expected': 'one\nthree\n',
    'alone.scen': '',
  });
  const { status, stdout } = virtems(['schedsim', '--check', '.'], { cwd });
  expect(stdout.split('\n')).toEqual([
    'FAIL - alone.scen',
    'alone.expected: No such file or directory',
    'PASS - full.scen',
    'PASS - plain.scen',
    'FAIL - wrong.scen',
    '@@ line 1 @@',
    ' one',
    '-three',
    '+two',
    '2 passed, 2 failed',
    '',
  ]);
  expect(status).toBe(1);
});

test('standard input is a script, and a failure goes to standard error', () => {
  expect(virtems(['schedsim'], { input: 'echo one\nheir\necho two' })).toMatchObject({
    status: 1,
    stdout: 'one\n',
    stderr: '/dev/stdin:2: heir: RTEMS is not initialized yet: start with rtems_init\n',
  });
});

test.for([['missing.scen'], ['--scheduler', 'fastest', '-'], ['--check', 'src']])(
  '%s is a bad argument',
  (args) => {
    const { status, stderr } = virtems(['schedsim', ...args], { input: '', cwd: projectPath() });
    expect([status, stderr.trim().split('\n').length]).toEqual([2, 1]);
  },
);

test("a plug-in's scheduler decides who runs", () => {
  const plugin = ['--plugin', projectPath('examples/plugins/round-robin.ts'), '--scheduler', 'round-robin'];
  const input = 'rtems_init\ntask_create LOW 9\ntask_create HIGH 1\ncpus LOW\ntask_wake_after 0\ncpus HIGH\n';
  expect(virtems(['schedsim', ...plugin], { input })).toMatchObject({ status: 0, stderr: '' });
});
