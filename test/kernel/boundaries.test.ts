// Each test stands on both sides of one comparison, where `<` for `<=` would pass every other test.
import { describe, expect, onTestFinished, test } from 'vitest';
import { limits } from '../../src/base/limits.js';
import { NS_PER_SECOND } from '../../src/clock/clock.js';
import { Arena } from '../../src/kernel/arena.js';
import { CallLog } from '../../src/kernel/call-log.js';
import { NameTable } from '../../src/kernel/objects.js';
import { ClockAdjustment } from '../../src/kernel/posix/clock-adjustment.js';
import { DEFAULT_SCHEDULE, isPriority, Policy, Scheduling } from '../../src/kernel/posix/scheduling.js';
import { isSignal, signalName } from '../../src/kernel/posix/signals.js';
import { refusalOf, timespecOf, waitOn } from '../../src/kernel/posix/waiting.js';
import { Quota } from '../../src/kernel/quota.js';
import { percent } from '../../src/kernel/reports/figures.js';
import { OpenSpan, SpanRing } from '../../src/kernel/tracing/span-ring.js';
import { bootKernel } from './programs.js';

async function start(options = {}) {
  const booted = await bootKernel(options);
  onTestFinished(() => booted.target.close());
  return booted;
}

describe('a heap', () => {
  const sizes = (arena) => [...arena.blocks].map(({ bytes }) => bytes);

  test('hands out its last byte, and keeps no empty block', () => {
    const arena = new Arena(0x1000, 64);
    expect(arena.allocateBlock(65)).toBeUndefined();
    expect(arena.allocateBlock(64)).toMatchObject({ start: 0x1000 });
    expect(sizes(arena)).toEqual([64]);
  });

  test('fits a block exactly between two boundaries', () => {
    const arena = new Arena(0x1000 - 8, 96);
    expect(arena.allocateAligned(65, 0, 64)).toBeUndefined();
    expect(arena.allocateAligned(64, 0, 64)).toMatchObject({ address: 0x1000 });
  });

  test('lets a block keep its size, and grow into all that is free behind it', () => {
    const arena = new Arena(0x1000, 96);
    const [first, second] = [32, 32, 32].map((bytes) => arena.allocateBlock(bytes));
    expect(arena.resizeBlock(first, 32)).toBe(true);
    expect(sizes(arena)).toEqual([32, 32, 32]);
    arena.free(second);
    expect([65, 64].map((bytes) => arena.resizeBlock(first, bytes))).toEqual([false, true]);
    expect(sizes(arena)).toEqual([64, 32]);
  });
});

describe('a limit is reached, and not passed:', () => {
  test('the objects of a class', async () => {
    const { kernel } = await start();
    const table = kernel.ports.table;
    const create = () => table.create('PORT', (id) => ({ id, name: 'PORT' }), false);
    for (let count = 1; count < limits.objectsPerClass; count++) create();
    expect([create(), create()]).toEqual([{ id: 0x3a01_ffff, name: 'PORT' }, 'RTEMS_TOO_MANY']);
  });

  test('the things that go by a name', () => {
    const table = new NameTable();
    const create = (serial) => table.create(serial.toString(36), () => ({}));
    for (let serial = 1; serial < limits.objectsPerClass; serial++) create(serial);
    expect([create(0), create(limits.objectsPerClass)]).toEqual([{}, 'RTEMS_TOO_MANY']);
  });

  test("the kernel's small items", () => {
    const quota = new Quota();
    for (let count = 0; count < limits.kernelItems; count++) quota.take();
    expect(quota.exhausted).toBe(true);
    quota.give();
    expect(quota.exhausted).toBe(false);
  });

  test("a chain's iterators, of which one may still be started over", async () => {
    const { run } = await start();
    const iterators = Array.from({ length: 64 }, (_, serial) => `chain iterate C I${serial}`);
    expect(await run(`chain create C; ${iterators.join('; ')}; chain iterate C I0`)).toBe('');
    expect(await run('chain iterate C MORE')).toBe('RTEMS_TOO_MANY\n');
  });

  test('the end of a region, which must not wrap around to 0', async () => {
    const { kernel } = await start();
    const create = (bytes) => kernel.regions.create('TOP', bytes, 8, false, 0xffff_ff00);
    expect([create(0x100), create(0xff)]).toMatchObject(['RTEMS_INVALID_SIZE', { name: 'TOP' }]);
  });
});

test('a freed id comes back only after the last unused one', async () => {
  const { run } = await start({ define: { CONFIGURE_MAXIMUM_SEMAPHORES: 2 } });
  expect(await run('sem create A; sem delete A; sem create B; sem create C; sem ident B; sem ident C')).toBe(
    '0x1a010002\n0x1a010001\n',
  );
});

describe('POSIX', () => {
  test('has the signals 1 to 32, and counts the real-time ones from the first', () => {
    expect([0, 1, 32, 33].map(isSignal)).toEqual([false, true, true, false]);
    expect([27, 28].map(signalName)).toEqual(['SIGRTMIN', 'SIGRTMIN+1']);
  });

  test("has the priorities from 1 to one below the scheduler's maximum", () => {
    const valid = [0, 1, 254, 255].filter((priority) => isPriority({ maximumPriority: 255 }, priority));
    expect(valid).toEqual([1, 254]);
  });

  test('gives a sporadic server a budget of one tick up to its whole period', async () => {
    const { kernel } = await start();
    const scheduling = new Scheduling(kernel);
    const schedule = { ...DEFAULT_SCHEDULE, policy: Policy.SPORADIC, period: timespecOf(3 * kernel.tickNs) };
    const fits = (ticks) =>
      scheduling.isWellFormed({ ...schedule, budget: timespecOf(ticks * kernel.tickNs) });
    expect([0, 1, 3, 4].filter(fits)).toEqual([1, 3]);
  });

  test('does not wait for a deadline that is now', async () => {
    const { kernel } = await start();
    const { nowNs } = kernel.clock;
    expect([nowNs, nowNs + 1].map((deadline) => refusalOf(kernel, deadline))).toEqual(['ETIMEDOUT', 0]);
    expect(waitOn(kernel, { state: 'TIME' }, nowNs).next()).toEqual({ done: true, value: 'ETIMEDOUT' });
  });

  test.for([
    [2 ** 34 - 1, true],
    [2 ** 34, false],
  ])('sets a watchdog for a deadline in second %i: %s', async ([seconds, isSet]) => {
    const { kernel, run } = await start();
    const tasks = [{ seconds, nanoseconds: 0 }, seconds * NS_PER_SECOND].map((deadline) => {
      const task = kernel.tasks.create('T', 10);
      kernel.tasks.start(task, () => waitOn(kernel, { state: 'TIME', description: 'time' }, deadline));
      return task;
    });
    await run('clock tick');
    expect(tasks.map((task) => kernel.threads.timeoutOf(task).active)).toEqual([isSet, isSet]);
  });

  test('adjusts the time faster only while more than a second is left', async () => {
    const { kernel, run } = await start();
    const adjustments = [1_000_000, 1_000_001].map((microseconds) => {
      const adjustment = new ClockAdjustment(kernel);
      adjustment.set(microseconds);
      return adjustment;
    });
    await run(`clock tick ${NS_PER_SECOND / kernel.tickNs}`);
    expect(adjustments.map(({ leftUs }) => leftUs)).toEqual([1_000_000 - 500, 1_000_001 - 5000]);
  });
});

describe('the trace', () => {
  test("keeps a directive's first argument and its last", () => {
    const log = new CallLog(2);
    log.addDirective(0, { title: 'T', id: 1 }, (args) => args.join(''), [1, 2, 3, 4, 5, 6, 7, 8], '');
    expect([...log].map(({ command }) => command)).toEqual(['12345678']);
  });

  test('has dropped nothing when it is just full', () => {
    const ring = new SpanRing(2);
    const dropped = [1, 2, 3].map((endNs) => {
      ring.add(new OpenSpan(), endNs);
      return ring.hasDropped;
    });
    expect(dropped).toEqual([false, false, true]);
  });

  test('gives as many recent spans as are asked for, back to the very start of the time', async () => {
    const { kernel, run } = await start();
    await run('task create A 10; task start A "work 1; task sleep 1; work 1"; clock tick 3');
    const ends = (ticks, most) =>
      kernel.timeline.recentSpans(ticks * kernel.tickNs, most).map(({ endNs }) => endNs / kernel.tickNs);
    expect([ends(1, 9), ends(0.5, 9), ends(9, 2)]).toEqual([[2, 3], [3], [2, 3]]);
  });

  test('counts a share of no time as none', () => {
    expect(percent(0, 0)).toBe('   0.000');
  });
});
