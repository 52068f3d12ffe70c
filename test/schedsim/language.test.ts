import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runScript } from '../../src/schedsim/script.js';
import { check } from '../support/property.js';
import { seating, simulate } from './simulate.js';

const switchTo = (id: string, priority: number): string[] =>
  ['Heir', 'Executing'].map((role) => `  Thread ${role}: ${id} priority=${priority}`);
const toIdle = switchTo('0x09010001', 255);

/** What the last command prints. */
async function last(before: string, command: string): Promise<string[]> {
  return (await simulate(`${before}; ${command}`)).slice((await simulate(before)).length);
}

test('a task is created, starts, takes the processor and gives it back when deleted', async () => {
  const life = (id: string): string[] => [
    `Task (one) created: id=${id}, priority=3`,
    `Task (one) starting: id=${id}, priority=3`,
    ...switchTo(id, 3),
    ...toIdle,
    `Task (${id}) deleted`,
  ];
  const script = 'rtems_init; task_create one 3; task_delete one; task_create one 3; task_delete 0x0a010002';
  expect(await simulate(`echo "two  lives" now; ${script}; # a comment; exit; echo unreached`)).toEqual([
    'two  lives now',
    ...toIdle,
    ...life('0x0a010001'),
    ...life('0x0a010002'),
  ]);
});

test.for([
  ['task_priority A 5', ['Task (0x0a010001) Change Priority from 1 to 5']],
  ['task_set_priority SELF 0', ['Task (0x0a010001) Current Priority is 1']],
  ['task_suspend A', ['Suspending task (0x0a010001)', ...toIdle]],
  ['task_wake_after 2', ['Task (0x0a010001) sleeping for 2 ticks', ...toIdle]],
  ['task_mode', ['Previous Mode: Preemption: yes Timeslicing: no']],
  [
    'task_mode -Tp',
    ['Previous Mode: Preemption: yes Timeslicing: no', 'Current Mode:  Preemption: no Timeslicing: yes'],
  ],
  ['semaphore_create -s -V 1 S', ['Semaphore (S) created: id=0x1a010001']],
  ['heir; executing', switchTo('0x0a010001', 1)],
  ['current_cpu', ['Current CPU is 0']],
  ['task_get_affinity A', ['Task (0x0a010001) Get affinity=0x00000001']],
] as const)('%s', async ([command, output]) => {
  expect(await last('rtems_init; task_create A 1', command)).toEqual(output);
});

test('a wait for a semaphore ends at its timeout', async () => {
  expect(
    await last('rtems_init; task_create A 1; semaphore_create S; semaphore_obtain S 2', 'clock_tick 3'),
  ).toEqual(['ClockTick (1) ...', 'ClockTick (2) ...', ...switchTo('0x0a010001', 1), 'ClockTick (3) ...']);
});

test("a mutex's owner runs at its waiter's priority", async () => {
  const before =
    'rtems_init; task_create LOW 9; semaphore_create -bpi M; task_create MID 5; task_create HIGH 2';
  expect((await last(before, 'semaphore_obtain M 0')).slice(1)).toEqual(switchTo('0x0a010001', 2));
});

test('timeslices rotate equals', async () => {
  const script =
    'rtems_init; task_create -T A 5; task_create -T B 5; clock_tick 49; cpus; clock_tick 1; cpus';
  expect(await seating(script)).toEqual(['A', 'B']);
});

test('deleting another task waits until that one has run', async () => {
  const before = 'rtems_init; task_create A 5; task_create B 5; task_create C 5';
  expect((await last(before, 'task_delete C')).at(-1)).toBe(
    'Task (0x0a010003) will be deleted when it next runs',
  );
  expect(await seating(`${before}; task_delete C; cpus; task_suspend B; cpus`)).toEqual(['B', 'A']);
});

test('help lists topics and describes commands', async () => {
  expect(await simulate('help misc')).toHaveLength(3);
  expect((await simulate('help semaphore_create')).join('\n')).toContain('-C CEILING');
});

test.for([
  ['task_create A 1', '1: task_create: RTEMS is not initialized yet: start with rtems_init'],
  ['rtems_init; rtems_init', '2: rtems_init: RTEMS is already initialized'],
  ['rtems_init 33', "1: rtems_init: PROCESSORS '33' is not between 1 and 32"],
  ['task_craete A 1', "1: unknown command 'task_craete'; did you mean 'task_create'?"],
  ['rtems_init; task_resume', '2: task_resume: TASK is missing; usage: task_resume TASK'],
  ['rtems_init; task_resume A', "2: task_resume: no task has the name 'A'"],
  ['rtems_init; task_create A 256', '2: task_create: RTEMS_INVALID_PRIORITY'],
  ['rtems_init; task_wake_after 1', '2: task_wake_after: no task is executing on CPU 0'],
  ['rtems_init; current_cpu 1', '2: current_cpu: CPU 1 is not online'],
  ['rtems_init; task_create A 1; cpus IDLE', '3: cpus: not as expected on 1 processor'],
  ['rtems_init 2; task_create A 1 -a 4', '2: task_create: RTEMS_INVALID_NUMBER'],
])('%s fails, and ends the script', async ([script, message]) => {
  expect((await simulate(`${script}; echo unreached`)).at(-1)).toBe(`test.scen:${message}`);
});

test('no script ends in anything but output or a message with its line', async () => {
  const name = fc.constantFrom('A', 'B', 'C', 'SELF', 'IDLE', '0x0a010001', '0', '__proto__');
  const number = fc.constantFrom('0', '1', '2', '3', '7', '255', '-1', 'x');
  const option = fc.constantFrom('', '', '-T', '-p', '-P', '-a 1', '-bpi', '-bp -C 2 -V 1', '-s', '-V 1');
  const words = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((all) => all.join(' '));
  const verb = (prefix: string, list: string) =>
    fc.constantFrom(...list.split(' ').map((end) => prefix + end));
  const line = fc.oneof(
    { weight: 3, arbitrary: words(fc.constant('task_create'), name, number, option) },
    words(fc.constant('semaphore_create'), name, option),
    words(verb('task_', 'priority set_affinity set_scheduler'), name, number),
    words(verb('task_', 'delete suspend resume'), name),
    words(fc.constant('semaphore_obtain'), name, number),
    words(verb('semaphore_', 'release flush delete'), name),
    words(verb('', 'clock_tick current_cpu task_wake_after'), number),
    words(fc.constant('task_mode'), option),
    fc.string(),
  );
  const machine = fc.constantFrom(['priority', 1], ['edf', 1], ['edf-smp', 2], ['priority-affinity-smp', 3]);
  await check(
    fc.asyncProperty(
      machine,
      fc.array(line, { maxLength: 80, size: 'max' }),
      async ([scheduler, count], lines) => {
        const script = { file: 'f', lines: [`rtems_init ${count}`, ...lines], interactive: true };
        for await (const item of runScript(script, { scheduler })) {
          if (typeof item !== 'string') expect(item.message).toMatch(/^f:\d+: .+$/);
        }
      },
    ),
  );
});
