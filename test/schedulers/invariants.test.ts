import fc from 'fast-check';
import { expect, test } from 'vitest';
import { schedulerAlgorithms } from '../../src/kernel/schedulers/index.js';
import { acceptsAffinity, maskHas, type SchedulerAlgorithm } from '../../src/kernel/schedulers/scheduler.js';
import { check } from '../support/property.js';

const IDLE_PRIORITY = 255;

const operation = fc.record({
  kind: fc.constantFrom('toggle', 'toggle', 'append', 'prepend', 'yield', 'affinity'),
  task: fc.nat(7),
  priority: fc.integer({ min: 1, max: 3 }),
  mask: fc.oneof(fc.constantFrom(1, 2, 4, 8, 15), fc.nat(15)),
});

/** The kernel's half of the scheduler interface, and no more. */
function machine(algorithm: SchedulerAlgorithm, count: number) {
  const online = 2 ** count - 1;
  const thread = (name: string, priority: number) => ({
    name,
    priority,
    preemptible: true,
    affinity: online,
  });
  const processors = Array.from({ length: count }, (_, index) => {
    const idle = thread('IDLE', IDLE_PRIORITY);
    return { index, idle, heir: idle, executing: idle };
  });
  const scheduler = algorithm.create(processors, online);
  const tasks = Array.from({ length: 8 }, (_, index) => thread(`T${index}`, 2));
  const ready = new Set<(typeof tasks)[number]>();

  function apply({ kind, task: index, priority, mask }): void {
    const task = tasks[index];
    if (kind === 'toggle') {
      if (ready.delete(task)) scheduler.block(task);
      else if (ready.add(task)) scheduler.unblock(task);
    } else if (kind === 'yield') {
      if (processors.some(({ executing }) => executing === task)) scheduler.yield(task);
    } else if (kind === 'affinity') {
      if (!acceptsAffinity(scheduler, mask & online, online)) return;
      task.affinity = mask & online;
      if (ready.has(task)) scheduler.updateAffinity?.(task);
    } else if (priority !== task.priority) {
      task.priority = priority;
      if (ready.has(task)) scheduler.updatePriority(task, kind);
    }
    for (const processor of processors) processor.executing = processor.heir;
  }
  return { processors, ready, online, apply };
}

test.for(schedulerAlgorithms)('$name seats ready tasks once each, where they may run', (algorithm) => {
  const counts = fc.integer({ min: 1, max: algorithm.smp ? 4 : 1 });
  check(
    fc.property(counts, fc.array(operation, { maxLength: 100, size: 'max' }), (count, operations) => {
      const { processors, ready, online, apply } = machine(algorithm, count);
      let restricted = false;
      for (const step of operations) {
        apply(step);
        const heirs = processors.map(({ heir }) => heir);
        expect(new Set(heirs).size).toBe(count);
        for (const { heir, index } of processors) {
          expect((heir.name === 'IDLE' || ready.has(heir)) && maskHas(heir.affinity, index)).toBe(true);
        }
        // Priority Affinity SMP stops looking for moves at the first task that cannot make one.
        if (algorithm.name === 'priority-affinity-smp' && [...ready].some((t) => t.affinity !== online))
          restricted = true;
        if (restricted) continue;
        for (const task of [...ready].filter((one) => !heirs.includes(one))) {
          const rivals = processors.filter(({ index }) => maskHas(task.affinity, index));
          expect(Math.max(...rivals.map(({ heir }) => heir.priority))).toBeLessThanOrEqual(task.priority);
        }
      }
    }),
  );
});
