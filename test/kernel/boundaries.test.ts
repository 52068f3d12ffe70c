// Each test stands on both sides of one comparison, where `<` for `<=` would pass every other test.
import { describe, expect, onTestFinished, test } from 'vitest';
import { limits } from '../../src/base/limits.js';
import { NS_PER_SECOND } from '../../src/clock/clock.js';
import { Arena } from '../../src/kernel/arena.js';
import { CallLog } from '../../src/kernel/call-log.js';
import { BandwidthServer, BandwidthServers } from '../../src/kernel/managers/bandwidth-servers.js';
import { NameTable } from '../../src/kernel/objects.js';
import { ClockAdjustment } from '../../src/kernel/posix/clock-adjustment.js';
import { Posix } from '../../src/kernel/posix/index.js';
import {
  DEFAULT_SCHEDULE,
  isPriority,
  Policy,
  Scheduling,
  usesTimeslices,
} from '../../src/kernel/posix/scheduling.js';
import { isSignal, signalName, Signals } from '../../src/kernel/posix/signals.js';
import { Namespace, posixTable } from '../../src/kernel/posix/tables.js';
import { refusalOf, timespecOf, waitOn } from '../../src/kernel/posix/waiting.js';
import { Quota } from '../../src/kernel/quota.js';
import { percent } from '../../src/kernel/reports/figures.js';
import { createSignal } from '../../src/kernel/signal.js';
import { SpinGuard } from '../../src/kernel/spin-guard.js';
import { drawTimeline } from '../../src/kernel/tracing/chart.js';
import { OpenSpan, SpanRing } from '../../src/kernel/tracing/span-ring.js';
import { projectPath } from '../support/programs.js';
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

/** Starts a task on a job. It runs with the next command. */
function spawn(kernel, job, priority = 10) {
  const task = kernel.tasks.create('T', priority);
  kernel.tasks.start(task, job);
  return task;
}

test('a scheduler keeps its last processor only for tasks of its own', async () => {
  const { kernel, run } = await start({ config: projectPath('test/kernel/clusters.h') });
  const { processors, tasks } = kernel;
  const work = processors.ownerOf(1);
  const remove = (index) => processors.remove(work, index, tasks.all());
  await run('task create HOME 10; task create AWAY 10; task scheduler AWAY WORK');
  expect([2, 1].map(remove)).toEqual(['RTEMS_SUCCESSFUL', 'RTEMS_RESOURCE_IN_USE']);
  await run('task delete AWAY');
  expect(remove(1)).toBe('RTEMS_SUCCESSFUL');
  expect([1, 1].map((index) => processors.add(work, index))).toEqual([
    'RTEMS_SUCCESSFUL',
    'RTEMS_RESOURCE_IN_USE',
  ]);
});

describe('time', () => {
  test('a task cannot sleep until this very moment', async () => {
    const { kernel } = await start();
    expect(kernel.tasks.sleepUntil(kernel.timeOfDay.now()).next().value).toBe('RTEMS_INVALID_CLOCK');
  });

  test('a budget that is used up does not run out again', async () => {
    const { kernel, run } = await start();
    let overruns = 0;
    await run('task create T 10');
    kernel.tasks.table.ident('T').budget = { ticksLeft: 2, exhausted: () => overruns++ };
    await run('task start T "work 3; work 1"; clock tick');
    expect(overruns).toBe(0);
    await run('clock tick 3');
    expect(overruns).toBe(1);
  });

  test('a period tells of 100 misses in a row, and counts the rest in silence', async () => {
    const { kernel, run } = await start();
    let told = 0;
    kernel.periods.missed.on(() => told++);
    await run('period create P; period next P 1; clock tick 150');
    expect([told, kernel.periods.postponedJobs(kernel.periods.table.ident('P'))]).toEqual([100, 150]);
  });

  test.for([
    [5, true],
    [6, false],
  ])(
    'a server with half its budget wakes after %i ticks of 10, and keeps its deadline: %s',
    async ([ticks, keeps]) => {
      const { kernel, run } = await start({ define: { VIRTEMS_SCHEDULER: 'edf' } });
      const server = new BandwidthServer(kernel, 10, 4, undefined);
      await run('task create T 10');
      new BandwidthServers(kernel).attach(server, kernel.tasks.table.ident('T'));
      await run(
        `task start T "period create OWN; period next OWN 10; work 2; task sleep ${ticks - 2}; work 9"`,
      );
      await run(`clock tick ${ticks}`);
      expect(server.deadline !== undefined).toBe(keeps);
    },
  );

  test("a session's timeout comes in its own tick, though a task keeps interrupts off", async () => {
    const { target, kernel, run } = await start();
    await run('sem create S');
    (await target.session()).send('sem obtain S 3');
    spawn(kernel, function* () {
      yield* kernel.tasks.sleep(1);
      kernel.interrupts.setLevel(1);
      yield* kernel.tasks.work(100);
    });
    await run('true');
    const { queue } = kernel.semaphores.table.ident('S');
    await target.clock.tick(2);
    expect([kernel.interrupts.masked, queue.size]).toEqual([true, 1]);
    await target.clock.tick(1);
    expect([kernel.interrupts.masked, queue.size]).toEqual([true, 0]);
  });

  test('compiled code moves the clock by itself up to a tick, but not onto it', async () => {
    const { kernel } = await start();
    const passes = (durationNs) => kernel.processorTime.passAtOnce(undefined, durationNs);
    expect([kernel.tickNs, kernel.tickNs - 1, 1].map(passes)).toEqual([false, true, false]);
    kernel.clock.skip(1);
    expect(kernel.processorTime.untilEventNs()).toBe(kernel.tickNs);
  });

  test("a task's time is paid at once only if it ends before the tick", async () => {
    const { kernel, run } = await start();
    const task = spawn(kernel, () => kernel.tasks.work(1));
    await run('true');
    task.workTicks = 0;
    const canPass = (durationNs) => {
      kernel.processorTime.keepBusy(task, durationNs);
      return kernel.processorTime.canPass;
    };
    expect([kernel.tickNs - 1, kernel.tickNs].map(canPass)).toEqual([true, false]);
    kernel.processorTime.crossesTicksUntilNs = 2 * kernel.tickNs;
    expect([2 * kernel.tickNs, 2 * kernel.tickNs + 1].map(canPass)).toEqual([true, false]);
  });

  test("a waiter that has timed out is not woken by a driver's later signal", async () => {
    const { kernel, run } = await start();
    const signal = createSignal(kernel, 'a device', false);
    const task = spawn(kernel, function* () {
      yield* signal.wait(1);
      yield* kernel.tasks.sleep(10);
    });
    await run('clock tick 2');
    signal.notify();
    expect(task.ready).toBe(false);
  });
});

describe('the run loop', () => {
  test('takes as many steps as it is given, and lets a command hold the clock for 10,000', async () => {
    const { kernel } = await start();
    let steps = 0;
    function* count() {
      for (;;) yield steps++;
    }
    const stop = kernel.spawnService('count', count());
    const after = (total) => {
      kernel.loop.run(total - steps);
      return [steps, kernel.loop.holdsTime];
    };
    expect([32, 33].map(after)).toEqual([
      [32, false],
      [33, true],
    ]);
    expect([10_000, 10_001].map(after)).toEqual([
      [10_000, true],
      [10_001, false],
    ]);
    stop();
  });

  test('lets interrupts in again when a service is ended with them off', async () => {
    const { kernel, run } = await start();
    const service = kernel.startService('masks', createSignal(kernel, 'nothing', false).wait());
    await run('true');
    kernel.interrupts.setLevel(1, service);
    expect(kernel.interrupts.masked).toBe(true);
    kernel.life.end(service);
    kernel.loop.run(10);
    expect(kernel.interrupts.masked).toBe(false);
  });
});

describe('the spin guard', () => {
  /** How many steps the task gets before it has to work. */
  function shareOf(guard, task, afterEach = () => {}) {
    let steps = 0;
    for (; !guard.hasHadItsShare(task); steps++) afterEach();
    return steps;
  }

  test('allows 10,000 steps without progress, and a million with it', () => {
    const [idle, busy] = [new SpinGuard(), new SpinGuard()];
    expect(shareOf(idle, { steps: 0, spins: false })).toBe(10_000);
    expect(shareOf(busy, { steps: 0, spins: false }, () => busy.progress())).toBe(1_000_000);
  });

  test('allows a known spinner 16, and forgets one that blocks within them', () => {
    expect(shareOf(new SpinGuard(), { steps: 0, spins: true })).toBe(16);
    const stillSpins = (steps) => {
      const guard = new SpinGuard();
      const task = { steps: 0, spins: true, workTicks: 0 };
      for (let step = 0; step < steps; step++) guard.hasHadItsShare(task);
      guard.settled();
      return task.spins;
    };
    expect([16, 17].map(stillSpins)).toEqual([false, true]);
  });
});

describe('POSIX', () => {
  test('starts a thread on a given stack of just the minimum size', async () => {
    const { kernel } = await start({ define: { CONFIGURE_MAXIMUM_POSIX_THREADS: 1 } });
    const { threads } = new Posix(kernel, { *cleanUp() {} });
    const create = (stackBytes) =>
      threads.create(
        { stackAddress: 0x1000, stackBytes, schedule: DEFAULT_SCHEDULE, affinity: 1 },
        function* () {},
      );
    const least = kernel.configuration.minimumTaskStackBytes;
    expect([create(least - 1), create(least)]).toMatchObject(['EINVAL', { ready: true }]);
  });

  test('destroys a named object at the last close after its unlink', async () => {
    const { kernel } = await start({ define: { CONFIGURE_MAXIMUM_POSIX_MESSAGE_QUEUES: 1 } });
    const names = new Namespace(posixTable(kernel, 'posixMessageQueues'), 'ENFILE');
    const item = names.open('/q', { create: (id) => ({ id, name: '/q', destroy() {} }) });
    names.open('/q', {});
    names.unlink('/q');
    names.close(item);
    expect(names.table.size).toBe(1);
    names.close(item);
    expect(names.table.size).toBe(0);
  });

  test('keeps a named object that is closed but not unlinked', async () => {
    const { kernel } = await start({ define: { CONFIGURE_MAXIMUM_POSIX_MESSAGE_QUEUES: 1 } });
    const names = new Namespace(posixTable(kernel, 'posixMessageQueues'), 'ENFILE');
    names.close(names.open('/q', { create: (id) => ({ id, name: '/q', destroy() {} }) }));
    expect(names.table.size).toBe(1);
  });

  test('slices time under SCHED_OTHER and SCHED_RR only', () => {
    expect(Object.keys(Policy).filter((name) => usesTimeslices(Policy[name]))).toEqual(['OTHER', 'RR']);
  });

  test('names up to three signals that a thread waits for', async () => {
    const { kernel, run } = await start();
    const signals = new Signals(kernel, {});
    const tasks = [0b111, 0b1111].map((set) => spawn(kernel, () => signals.take(set, Infinity)));
    await run('true');
    expect(tasks.map((task) => task.waitDescription)).toEqual(['SIGHUP or SIGINT or SIGQUIT', 'a signal']);
  });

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
    const tasks = [{ seconds, nanoseconds: 0 }, seconds * NS_PER_SECOND].map((deadline) =>
      spawn(kernel, () => waitOn(kernel, { state: 'TIME', description: 'time' }, deadline)),
    );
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
  test('shows a task at a ceiling of 0 as raised', async () => {
    const { run } = await start();
    await run(
      'sem create C -b -p -C 0; task create A 10; task start A "sem obtain C; work 1; sem release C"',
    );
    expect(await run('clock tick; trace timeline')).toMatch(/^A +\*{5}$/m);
  });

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

describe('the timeline', () => {
  /** Each run is a name, its first tick and its last. */
  function draw(runs, options) {
    const spans = runs.map(([taskName, startNs, endNs]) => ({
      taskName,
      taskId: taskName.charCodeAt(0),
      state: 'running',
      processor: 0,
      startNs,
      endNs,
    }));
    return drawTimeline({ spans, tickNs: 1, processors: [0], completeFromNs: 0 }, { width: 80, ...options });
  }

  test('leaves out runs that only touch its ends, but shows brief ones there', () => {
    const runs = [
      ['A', 0, 2],
      ['B', 2, 2],
      ['C', 2, 4],
      ['D', 4, 4],
      ['E', 4, 6],
    ];
    expect(draw(runs, { fromTick: 2, toTick: 4 }).slice(4, -1)).toEqual([
      'B       !',
      'C       ##########',
      'D                 !',
    ]);
  });

  test('keeps its last column for the end, and takes the finest scale that allows it', () => {
    const bar = (width) => draw([['A', 0, 4]], { width })[4].slice(8).length;
    expect([30, 29].map(bar)).toEqual([20, 16]);
    const scale = (ticks) => draw([['A', 0, ticks]], { width: 31 }).at(-1);
    expect([20, 21].map(scale)).toEqual(['# running', '# running   2 ticks a column']);
  });

  test('gives a run of one column its first letter, and a longer one a bar before it', () => {
    expect(
      draw(
        [
          ['A', 0, 1],
          ['B', 1, 3],
          ['C', 3, 20],
        ],
        { width: 31 },
      )[2],
    ).toBe(`CPU 0   A|B|C${'='.repeat(15)}`);
  });

  test("does not let a brief run cut another task's bar in two", () => {
    expect(
      draw([
        ['A', 0, 1],
        ['B', 1, 1],
        ['A', 1, 2],
      ])[2],
    ).toBe('CPU 0   |A========');
  });

  test('fills a line with its legend to the last column', () => {
    const legend = (width) =>
      draw(
        [
          ['A', 0, 1],
          ['B', 1, 1],
        ],
        { width },
      ).slice(6);
    expect([25, 24].map(legend)).toEqual([['# running   ! ran briefly'], ['# running', '! ran briefly']]);
  });
});
