import fc from 'fast-check';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import type { TargetOptions } from '../../src/index.js';
import type { Kernel } from '../../src/kernel/kernel.js';
import { schedulerAlgorithms } from '../../src/kernel/schedulers/index.js';
import type { Thread } from '../../src/kernel/thread.js';
import { check } from '../support/property.js';
import { bootKernel, objects, programs, taskNames } from './programs.js';

const systems: [string, TargetOptions, string[]][] = [
  ...schedulerAlgorithms.map(({ name, smp }): [string, TargetOptions, string[]] => [
    name,
    {
      define: {
        VIRTEMS_SCHEDULER: name,
        CONFIGURE_MAXIMUM_PROCESSORS: smp ? 3 : 1,
        CONFIGURE_TICKS_PER_TIMESLICE: 2,
      },
    },
    ['0x0f010001'],
  ]),
  ['two clusters', { config: fileURLToPath(new URL('clusters.h', import.meta.url)) }, ['IO', 'WORK']],
];

const tasksOf = (kernel: Kernel) => [...kernel.tasks.table].filter(({ kind }) => kind === 'task');

/** The priority that a thread should have in one instance, worked out afresh from who waits for whom. */
function deserved(kernel: Kernel, thread: Thread, instance: Thread['instance']): number {
  const inherited = tasksOf(kernel)
    .filter(({ wait }) => wait?.owner === thread && (wait.state === 'JOIN' || /M[01]/.test(wait.description)))
    .map((waiter) => deserved(kernel, waiter, instance));
  if (instance !== thread.instance) return Math.min(...inherited);
  const ceilings = [...(thread.mutexes ?? [])].map((mutex) => mutex.ceiling?.priority ?? Infinity);
  const deadlines = [...kernel.periods.table]
    .filter((period) => period.owner === thread && period.state !== 'inactive')
    .map((period) => period.deadline.priority);
  return Math.min(thread.realPriority.priority, ...ceilings, ...deadlines, ...inherited);
}

function checkInvariants(kernel: Kernel): void {
  const executing = kernel.processors.online.map((processor) => processor.executing);
  expect(new Set(executing).size).toBe(executing.length);
  expect(executing.every((thread) => thread.ready)).toBe(true);
  for (const task of tasksOf(kernel)) {
    for (const instance of kernel.processors.instances) {
      const node = [task, ...task.helpers].find((each) => each.instance === instance);
      const priority = deserved(kernel, task, instance);
      expect(node?.priority ?? Infinity).toBe(priority);
      // A ready task is off the processors only because others that matter as much have them.
      if (!task.ready || task.processor || task.affinity !== kernel.processors.onlineMask) continue;
      if (instance.algorithm.name === 'priority-affinity-smp') continue;
      expect(instance.processors.every(({ heir }) => heir.priority <= priority || !heir.preemptible)).toBe(
        true,
      );
    }
  }
}

async function runProgram(options: TargetOptions, lines: string[], checked: boolean): Promise<string> {
  const { target, kernel, run } = await bootKernel(options);
  try {
    const failures: unknown[] = [];
    kernel.failed.on(({ error }) => failures.push(error));
    for (const line of [objects, ...lines]) await run(line);
    const finished = () => tasksOf(kernel).every(({ wait }) => wait?.description.includes('0x00000080'));
    while (!finished()) {
      expect(kernel.ticks).toBeLessThan(2000);
      // As in RTEMS, a task whose deleter was deleted stays until it is deleted again.
      for (const { name, wait } of tasksOf(kernel))
        if (wait?.state === 'JATX') await run(`task delete ${name}`);
      await run(
        kernel.ticks % 16 === 15
          ? `task resume ${taskNames.join('; task resume ')}; clock tick`
          : 'clock tick',
      );
      if (checked) checkInvariants(kernel);
    }
    expect(failures).toEqual([]);
    expect(target.log.filter(({ text }) => text.includes('internal error'))).toEqual([]);
    for (const task of tasksOf(kernel)) expect(task.priority).toBe(task.realPriority.priority);
    expect([...kernel.semaphores.table].filter(({ mutex }) => mutex?.owner)).toEqual([]);
    expect(kernel.clock.nextDeadlineNs).toBeUndefined();
    return JSON.stringify([...kernel.calls]);
  } finally {
    await target.close();
  }
}

describe.each(systems)('random programs on %s', (_name, options, schedulers) => {
  test('lose no task, keep priorities right, and repeat exactly', () =>
    check(
      fc.asyncProperty(programs(schedulers), async (lines) => {
        expect(await runProgram(options, lines, false)).toBe(await runProgram(options, lines, true));
      }),
      { numRuns: 15 },
    ));
});
