import { describe, expect, test } from 'vitest';
import { runC, sourceFile, testFolder } from '../../support/app.js';
import { virtems } from '../../support/programs.js';
import { Client, serve } from '../../support/server.js';

const INIT = 'static rtems_task Init(rtems_task_argument argument)';

testFolder('test/app/core');
describe('the thermostat example', () => testFolder('examples/thermostat'));
describe('the logger example', () => testFolder('examples/logger'));

test("run gives exit's status, and only the application's output", (context) => {
  expect(runC(context, `${INIT} { printf("%d\\n", VALUE); exit(3); }`, '-D', 'VALUE=42')).toMatchObject({
    status: 3,
    stdout: '42\n',
    stderr: '',
  });
  expect(runC(context, `${INIT} { exit(256); }`).status).toBe(1);
});

test.for([
  ['*(volatile int *) 8 = 1', 'write of 4 bytes at 0x00000008: a null pointer'],
  ['(void) *(volatile char *) 0x90000000', 'read of 1 byte at 0x90000000: nothing is mapped'],
  ['((void (*)(void)) zero)()', 'call through a null pointer'],
  ['((void (*)(void)) 0x12345)()', 'which leads to no function'],
  ['printf("%d", 7 / zero)', 'by zero'],
  ['memset((void *) 0x70100000, 0, (size_t) -1 - argument)', 'nothing is mapped'],
  ['assert(argument == 5)', 'argument == 5'],
  ['{ volatile char big[20000]; big[argument] = 1; }', 'stack overflow'],
])('a fault names its cause, its task and its frames: %s', ([statement, cause], context) => {
  const source = `#include <string.h>
    static volatile int zero;    __attribute__((noinline)) static void act(rtems_task_argument argument) { ${statement}; puts("after"); }
    ${INIT} { puts("before"); act(argument); exit(0); }`;
  const { status, stdout, stderr } = runC(context, source);
  expect([status, stdout]).toEqual([1, 'before\n']);
  expect(stderr).toContain(cause);
  expect(stderr).toMatch(/in task UI1: [^]*act .*app\.c:3\n.*Init .*app\.c:4\n/);
});

test('when every task waits for ever, run says who waits where', (context) => {
  const { status, stderr } = runC(
    context,
    `${INIT} { rtems_event_set events;
    rtems_event_receive(RTEMS_EVENT_1, RTEMS_WAIT, RTEMS_NO_TIMEOUT, &events); }`,
  );
  expect(status).toBe(1);
  expect(stderr).toMatch(/task UI1 waits for all of the events 0x00000002, in Init at app\.c:3\n/);
});

test('--speed sets how long C takes', (context) => {
  const source = `${INIT} { for (volatile int i = 0; i < 1000000; i++); printf("%u", (unsigned) rtems_clock_get_ticks_since_boot()); exit(0); }`;
  const [usual, slow] = ['100M', '10M'].map((speed) =>
    Number(runC(context, source, '--speed', speed).stdout),
  );
  expect(usual).toBeGreaterThan(2);
  expect(Math.floor(slow / 10)).toBe(usual);
  expect(runC(context, source, '--speed', 'fast').stderr).toContain('is not a number of steps a second');
});

test.for([
  ['an endless loop', 'for (;;);'],
  [
    'an endless loop with interrupts off',
    'rtems_interrupt_level level; rtems_interrupt_local_disable(level); for (;;);',
  ],
  ['an endless loop of directives', 'for (;;) rtems_task_wake_after(0);'],
  [
    'an endless timer routine',
    'rtems_id id; rtems_timer_create(1, &id); rtems_timer_fire_after(id, 1, (void *) spin, NULL); rtems_task_exit();',
  ],
  [
    'an endless extension',
    'rtems_id id; rtems_extensions_table set = {.thread_create = (void *) spin}; rtems_extension_create(1, &set, &id); spawn("NEXT", 9, (void *) spin);',
  ],
  ['endless recursion', 'recurse(0);'],
  ['a wild pointer', 'for (volatile char *at = (char *) 0x70000000;; at++) *at = 0xa5;'],
  ['a flood of output', 'for (;;) puts("flood");'],
  ['using all the memory', 'while (malloc(1000)); while (malloc(1)); for (;;) rtems_task_wake_after(1);'],
])('a server still answers after %s', async ([, body], context) => {
  const file = sourceFile(
    context,
    `static void spin(void) { for (;;); }
    static int recurse(int depth) { static int (*volatile again)(int) = recurse; return again(depth + 1) + 1; }
    ${INIT} { ${body} }`,
  );
  const server = await serve(['--app', file, '--cflags', '-w']);
  const client = await Client.open(server.port);
  await new Promise((resolve) => setTimeout(resolve, 200));
  expect(await client.run('echo alive; sleep 0 20000000; echo awake')).toBe('alive\nawake\n');
  expect(await client.run('task')).toContain('TNTa');
  expect(server.stderr).not.toContain('internal error');
});

test('with no script, tasks read standard input', (context) => {
  const file = sourceFile(
    context,
    `${INIT} { int sum = 0, next; while (scanf("%d", &next) == 1) sum += next; exit(sum); }`,
  );
  expect(virtems(['run', '--app', file], { input: '1 2\n30\n' }).status).toBe(33);
  expect(virtems(['run', '--app', file], { input: '' })).toMatchObject({ status: 0, stderr: '' });
});
