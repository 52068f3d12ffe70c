import { expect, test } from 'vitest';
import { runC } from '../support/app.js';

test('a thread-local variable gets the alignment that it asks for, in every task', (context) => {
  const source = `static _Thread_local _Alignas(512) char wide[3] = {7};
    static rtems_task show(rtems_task_argument argument) {
      volatile uintptr_t address = (uintptr_t) wide;
      printf("%d %d\\n", (int) (address % 512), wide[0]);
      rtems_task_exit();
    }
    static rtems_task Init(rtems_task_argument argument) { spawn("A   ", 5, show); spawn("B   ", 5, show); show(0); }`;
  expect(runC(context, source).stdout).toBe('0 7\n'.repeat(3));
});

test("ARM's barriers and hints compile, and other assembly does not", (context) => {
  const using = (code: string) =>
    runC(
      context,
      `static rtems_task Init(rtems_task_argument a) { __asm__ volatile("${code}" ::: "memory"); exit(0); }`,
    ).status;
  expect([using('dsb 0xF\\n\\tisb; nop'), using('cpsid i')]).toEqual([0, 2]);
});
