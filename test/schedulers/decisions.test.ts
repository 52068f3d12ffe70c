import path from 'node:path';
import { expect, test } from 'vitest';
import { seating } from '../schedsim/simulate.js';
import { scratch } from '../support/programs.js';

const create = (...tasks: string[]): string => tasks.map((task) => `task_create ${task}`).join('; ');

test.for(['priority', 'simple', 'edf'])('%s: a preempted task keeps its turn', async (scheduler) => {
  const script = `rtems_init; ${create('A 5', 'B 5', 'C 1')}; cpus; task_suspend C; cpus`;
  expect(await seating(script, { scheduler })).toEqual(['C', 'A']);
});

test.for(['priority', 'simple', 'edf'])('%s: a task that is not preemptible runs on', async (scheduler) => {
  const script = `rtems_init; ${create('-p A 5', 'B 1')}; cpus; task_mode -P; cpus`;
  expect(await seating(script, { scheduler })).toEqual(['A', 'B']);
});

test.for([
  ['priority', 'B'],
  ['simple', 'B'],
  ['edf', 'A'],
  ['edf-smp', 'B'],
])('%s: after A yields, %s runs', async ([scheduler, next]) => {
  const script = `rtems_init; ${create('A 5', 'B 5')}; task_wake_after 0; cpus`;
  expect(await seating(script, { scheduler })).toEqual([next]);
});

test("a task at the idle task's priority waits behind it", async () => {
  expect(await seating('rtems_init; task_create A 255; cpus')).toEqual(['-']);
});

test.for(['priority', 'priority-smp', 'edf-smp', 'priority-affinity-smp'])(
  '%s: a task that gives back a ceiling stays ahead of its equals',
  async (scheduler) => {
    const script = `rtems_init; ${create('A 5', 'B 5')}; semaphore_create -bp -C 2 M; semaphore_release M; cpus`;
    expect(await seating(script, { scheduler })).toEqual(['A']);
  },
);

test('edf-smp: a pinned task moves an unpinned one aside, and waits for a pinned one', async () => {
  const script = `rtems_init 2; ${create('A 1', 'B 5 -a 2')}; cpus; task_suspend A; ${create('C 7 -a 2')}; cpus`;
  expect(await seating(script)).toEqual(['A B', '- B']);
});

test.for([
  ['edf-smp', 3, false],
  ['edf-smp', 4, true],
  ['priority-smp', 4, false],
  ['simple-smp', 0xff, true],
  ['priority-affinity-smp', 3, true],
  ['priority-affinity-smp', 8, false],
] as const)('%s on 3 processors: the mask %i is accepted: %s', async ([scheduler, mask, accepted]) => {
  const run = seating(`rtems_init 3; task_create A 1 -a ${mask}; cpus`, { scheduler });
  if (accepted) expect((await run)[0]).toContain('A');
  else await expect(run).rejects.toThrow('RTEMS_INVALID_NUMBER');
});

test('priority-affinity-smp: a displaced task displaces another', async () => {
  const script = `rtems_init 2; ${create('A 3', 'B 9')}; cpus; task_create C 1 -a 2; cpus`;
  expect(await seating(script, { scheduler: 'priority-affinity-smp' })).toEqual(['B A', 'A C']);
});

test('the last of 32 processors can be named', async () => {
  const [seats] = await seating('rtems_init 32; task_create A 1; task_create B 2 -a 0x80000000; cpus');
  expect(seats).toBe(`${'- '.repeat(30)}A B`);
});

test('a cluster keeps its tasks to its own processors', async () => {
  const header = `
    #define CONFIGURE_MAXIMUM_PROCESSORS 3
    #define CONFIGURE_MAXIMUM_TASKS 4
    #define CONFIGURE_SCHEDULER_EDF_SMP
    #define CONFIGURE_SCHEDULER_TABLE_ENTRIES \\
      RTEMS_SCHEDULER_TABLE_EDF_SMP(io, rtems_build_name('I', 'O', ' ', ' ')), \\
      RTEMS_SCHEDULER_TABLE_EDF_SMP(work, rtems_build_name('W', 'O', 'R', 'K'))
    #define ON(index) RTEMS_SCHEDULER_ASSIGN(index, RTEMS_SCHEDULER_ASSIGN_PROCESSOR_OPTIONAL)
    #define CONFIGURE_SCHEDULER_ASSIGNMENTS ON(0), ON(1), ON(1)
    RTEMS_SCHEDULER_EDF_SMP(io);
    RTEMS_SCHEDULER_EDF_SMP(work);`;
  const config = path.join(scratch({ 'init.h': header }), 'init.h');
  const script = `rtems_init; ${create('A 1', 'B 2')}; cpus; task_set_scheduler A WORK; cpus`;
  expect(await seating(script, { config })).toEqual(['A - -', 'B - A']);
});
