// As boundaries.test.ts, for the comparisons that decide who has a processor and for how long.
import { expect, test } from 'vitest';
import { Clock } from '../../src/clock/clock.js';
import { loadConfiguration } from '../../src/config/load.js';
import { Kernel } from '../../src/kernel/kernel.js';
import { SporadicServer } from '../../src/kernel/posix/sporadic-server.js';

async function kernelWith(...defines) {
  return new Kernel(new Clock(), await loadConfiguration({ defines }));
}

function busyTask(kernel, name, priority) {
  const task = kernel.tasks.create(name, priority);
  kernel.tasks.start(task);
  kernel.processors.dispatch();
  return task;
}

test('a scheduler for one processor takes one when it has none, and no second', async () => {
  const { processors } = await kernelWith('CONFIGURE_MAXIMUM_PROCESSORS=2');
  const single = await kernelWith();
  const [donor] = processors.instances;
  const [taker] = single.processors.instances;
  expect(single.processors.remove(taker, 0, [])).toBe('RTEMS_SUCCESSFUL');
  expect([0, 1].map((index) => processors.remove(donor, index, []))).not.toContain('RTEMS_INVALID_NUMBER');
  expect([0, 1].map((index) => processors.add(taker, index))).toEqual([
    'RTEMS_SUCCESSFUL',
    'RTEMS_RESOURCE_IN_USE',
  ]);
});

test('a sporadic thread with no budget left is lowered as soon as it runs', async () => {
  const priorities = [];
  for (const budgetTicks of [0, 1]) {
    const kernel = await kernelWith();
    const task = busyTask(kernel, 'SPOR', 10);
    new SporadicServer(kernel, task, { lowPriority: 50, periodTicks: 10, budgetTicks });
    priorities.push(task.priority);
  }
  expect(priorities).toEqual([50, 10]);
});

test("C pays at once up to an alarm's time, but not at it", async () => {
  const kernel = await kernelWith();
  const task = busyTask(kernel, 'WORK', 10);
  kernel.clock.after(1000, () => {});
  expect([1000, 999].map((ns) => kernel.processorTime.passAtOnce(task, ns))).toEqual([false, true]);
  expect(kernel.clock.nowNs).toBe(999);
});

test("C pays at once up to another processor's next step, and no further", async () => {
  const kernel = await kernelWith('CONFIGURE_MAXIMUM_PROCESSORS=2');
  const [task, other] = ['ONE', 'TWO'].map((name) => busyTask(kernel, name, 10));
  other.workTicks = 0;
  kernel.processorTime.keepBusy(other, 1000);
  expect([1001, 1000].map((ns) => kernel.processorTime.passAtOnce(task, ns))).toEqual([false, true]);
});
