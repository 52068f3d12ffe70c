import assert from 'node:assert';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KeyTree } from '../../src/kernel/posix/key-tree.js';
import { PosixMessageQueue } from '../../src/kernel/posix/message-queue.js';
import { ReadWriteLock } from '../../src/kernel/posix/rwlock.js';
import { check } from '../support/property.js';
import { bootKernel } from './programs.js';

/** The keys in order, and the black nodes on each path. Throws for a tree that is not red-black. */
function inspect(node, parent?) {
  if (!node) return { keys: [], height: 0 };
  const [lesser, greater] = node.children.map((child) => inspect(child, node));
  assert(
    node.parent === parent && lesser.height === greater.height && !(node.isRed && (parent?.isRed ?? true)),
  );
  return { keys: [...lesser.keys, node.key, ...greater.keys], height: lesser.height + Number(!node.isRed) };
}

test('the tree of keys stays ordered and balanced', () => {
  check(
    fc.property(fc.array(fc.integer({ min: 1, max: 30 }), { maxLength: 80, size: 'max' }), (toggles) => {
      const tree = new KeyTree();
      const present = new Set<number>();
      for (const key of toggles) {
        if (present.delete(key)) tree.remove(key);
        else {
          present.add(key);
          tree.insert(key);
        }
        expect(inspect(tree['top']).keys).toEqual([...present].sort((a, b) => a - b));
      }
    }),
    { numRuns: 40 },
  );
});

function* outcomeOf(result) {
  return typeof result === 'object' ? yield* result : result;
}

/** Runs each job as a task of that priority, until all have ended. */
async function runTasks({ kernel, run }, jobs) {
  const tasks = jobs.map(([priority, body]) => {
    const task = kernel.tasks.create('T', priority);
    kernel.tasks.start(task, body);
    return task;
  });
  await run('clock tick 200');
  expect(tasks.filter((task) => !task.deleted)).toEqual([]);
}

const priority = fc.constantFrom(10, 20, 30);
const ticks = fc.integer({ min: 0, max: 3 });

test('a writer has a read-write lock to itself, and everybody gets a turn', async () => {
  const booted = await bootKernel();
  const { kernel } = booted;
  const visits = fc.array(fc.tuple(fc.constantFrom('read', 'write'), ticks, fc.boolean()), { maxLength: 5 });
  await check(
    fc.asyncProperty(fc.array(fc.tuple(priority, visits), { maxLength: 5 }), async (plans) => {
      const lock = new ReadWriteLock(kernel, 'L');
      const inside = { read: 0, write: 0 };
      let overlaps = 0;
      function* follow(plan) {
        for (const [access, stay, givesUp] of plan) {
          const deadline = givesUp ? kernel.clock.nowNs + 2 * kernel.tickNs : Infinity;
          if ((yield* outcomeOf(lock.lock(access, deadline))) !== 0) continue;
          inside[access]++;
          yield* kernel.tasks.sleep(stay);
          if (inside.write > 0 && inside.read + inside.write > 1) overlaps++;
          inside[access]--;
          lock.unlock();
        }
      }
      await runTasks(
        booted,
        plans.map(([level, plan]) => [level, () => follow(plan)]),
      );
      expect([overlaps, lock.isIdle]).toEqual([0, true]);
    }),
    { numRuns: 40 },
  );
  await booted.target.close();
});

test("a queue that fills up loses no message, and keeps each sender's order within a priority", async () => {
  const booted = await bootKernel();
  const { kernel } = booted;
  const sends = fc.array(fc.tuple(fc.integer({ min: 0, max: 2 }), ticks), { maxLength: 6 });
  await check(
    fc.asyncProperty(
      fc.array(fc.tuple(priority, sends), { maxLength: 4 }),
      priority,
      ticks,
      async (plans, level, pause) => {
        const size = { maximumMessages: 2, maximumBytes: 2 };
        const queue = new PosixMessageQueue(
          kernel,
          { id: 1, name: '/q' },
          size,
          kernel.workspace.allocate(64),
          0,
        );
        const sent = plans.flatMap(([, plan], sender) =>
          plan.map(([urgency], serial) => [sender, urgency, serial]),
        );
        const received = [];
        function* send(sender, plan) {
          for (const [serial, [urgency, rest]] of plan.entries()) {
            yield* outcomeOf(
              queue.send({ bytes: Uint8Array.of(sender, serial), priority: urgency }, Infinity),
            );
            yield* kernel.tasks.sleep(rest);
          }
        }
        function* receive() {
          while (received.length < sent.length) {
            const { bytes, priority: urgency } = yield* queue.receive(Infinity);
            received.push([bytes[0], urgency, bytes[1]]);
            yield* kernel.tasks.sleep(pause);
          }
        }
        await runTasks(booted, [
          ...plans.map(([own, plan], sender) => [own, () => send(sender, plan)]),
          [level, receive],
        ]);
        const byLane = (messages) => messages.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
        expect(byLane(received)).toEqual(byLane(sent));
        queue.destroy();
      },
    ),
    { numRuns: 40 },
  );
  await booted.target.close();
});
