import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { ExtensionSet } from '../../src/index.js';
import { Arena, type Block } from '../../src/kernel/arena.js';
import { CallLog } from '../../src/kernel/call-log.js';
import { check } from '../support/property.js';
import { bootKernel } from './programs.js';

const lines = (text: string) => text.trimEnd().split('\n');

describe('the run loop', () => {
  test('sets no alarm while nothing waits for time, and one for a long piece of work', async () => {
    const { kernel, run } = await bootKernel();
    await run('sem create S; task create A 10; task start A "sem obtain S 500; work 1000000"');
    expect(kernel.clock.nextDeadlineNs).toBe(500 * kernel.tickNs);
    await run('sem release S');
    expect(kernel.clock.nextDeadlineNs).toBe(1_000_000 * kernel.tickNs);
    await run('task suspend A');
    expect(kernel.clock.nextDeadlineNs).toBeUndefined();
  });

  test('keeps the schedule while a task waits for the host', async () => {
    const slow = {
      name: 'slow',
      topic: 'misc',
      summary: '',
      *run(shell) {
        shell.println(
          yield* shell.kernel.awaitHost(new Promise((resolve) => setTimeout(resolve, 20, 'loaded'))),
        );
      },
    };
    const { run } = await bootKernel({ plugin: { commands: [slow] } });
    await run('task create HIGH 10; task create LOW 20; task start LOW "echo low"; task start HIGH slow');
    expect(lines(await run('log'))).toEqual(['0 HIGH: loaded', '0 LOW: low']);
  });

  test('runs tasks beside a session whose command never ends', async () => {
    const { target, run } = await bootKernel();
    (await target.session()).send('cat /dev/zero > /dev/null');
    await run('task create A 10; task start A "echo done"');
    expect(await run('log')).toBe('0 A: done\n');
    await target.close();
  });

  test('gives a caught spinner only a few commands in each tick', async () => {
    const { kernel, run } = await bootKernel();
    await run('task create A 10; task start A true --loop');
    await run('trace clear; clock tick 100');
    expect(kernel.calls.length).toBeGreaterThanOrEqual(100);
    expect(kernel.calls.length).toBeLessThan(2000);
  });

  test('passes a priority down a long chain of owners', async () => {
    const { run } = await bootKernel();
    const count = 300;
    for (let i = 0; i < count; i++) {
      const waitForPrevious = i > 0 ? `sem obtain M${i - 1}` : 'task sleep 9';
      await run(
        `sem create M${i} -b -p -i; task create T${i} 200; task start T${i} "sem obtain M${i}; ${waitForPrevious}"`,
      );
    }
    await run(`task priority T${count - 1} 7`);
    expect(await run('task priority T0')).toBe('7\n');
    expect(lines(await run(`task why T${count - 1}`))).toHaveLength(count);
  });
});

test('the log of calls keeps the latest', () => {
  const calls = new CallLog(3);
  for (let tick = 0; tick < 5; tick++)
    calls.add(tick, { id: 1, name: 'A' }, 'true', 'RTEMS_SUCCESSFUL', undefined);
  expect([[...calls].map(({ tick }) => tick), calls.dropped]).toEqual([[2, 3, 4], 2]);
});

describe('user extensions', () => {
  function recorder(name: string, seen: string[]): ExtensionSet {
    return {
      name,
      create: (task) => (seen.push(`${name} create ${task.name}`), task.name !== 'NO'),
      delete: (task) => void seen.push(`${name} delete ${task.name}`),
    };
  }

  test('are called in order, and in reverse for a deletion', async () => {
    const seen: string[] = [];
    const { run } = await bootKernel({
      plugin: { extensions: [recorder('one', seen), recorder('two', seen)] },
    });
    await run('task create A 10; task delete A');
    expect(seen).toEqual(['one create A', 'two create A', 'two delete A', 'one delete A']);
  });

  test('can refuse a task', async () => {
    const { kernel, run } = await bootKernel({ plugin: { extensions: [recorder('one', [])] } });
    const { freeBytes } = kernel.workspace.statistics;
    expect(await run('task create NO 10')).toBe('RTEMS_UNSATISFIED\n');
    expect(kernel.workspace.statistics.freeBytes).toBe(freeBytes);
  });

  test('of the configuration log their calls', async () => {
    const { run } = await bootKernel({ define: { CONFIGURE_INITIAL_EXTENSIONS: 'MY_SET' } });
    expect(await run('task create A 10; log')).toBe('0 MY_SET: create A\n');
  });

  test('of the configuration log only the events that their initializer names', async () => {
    const { run } = await bootKernel({
      define: { CONFIGURE_INITIAL_EXTENSIONS: '{ .thread_exitted = bye }' },
    });
    await run('task create A 10; task start A true');
    expect(await run('log')).toMatch(/^0 .*: exit A\n$/);
  });
});

describe('the workspace', () => {
  test('runs out, and has room again after a deletion', async () => {
    const { run } = await bootKernel({ define: { CONFIGURE_EXECUTIVE_RAM_SIZE: 32768 } });
    expect(await run('task create A 10 -s 20000')).toBe('');
    expect(await run('task create B 10 -s 20000')).toBe('RTEMS_UNSATISFIED\n');
    expect(await run('queue create Q 100 100')).toBe('RTEMS_UNSATISFIED\n');
    expect(await run('task delete A; task create B 10 -s 20000')).toBe('');
  });

  test.each([
    [[], '00', '00'],
    [['CONFIGURE_DIRTY_MEMORY'], 'CF', 'CF'],
    [['CONFIGURE_MALLOC_DIRTY'], '00', 'CF'],
  ])('is filled as %j says', async (define, free, allocated) => {
    const { run } = await bootKernel({ define });
    const firstByte = async (address: string) => (await run(`mdump ${address} 1`)).split(' ')[1];
    const buffer = (await run('part create P 64 16; part get P')).trim();
    expect([await firstByte('0xb8000000'), await firstByte(buffer)]).toEqual([free, allocated]);
    await run(`medit ${buffer} 0x42`);
    expect(await firstByte(buffer)).toBe('42');
  });

  test('lets an unlimited table grow by its allocation size, and reuses a freed id last', async () => {
    const { kernel, run } = await bootKernel({
      define: { CONFIGURE_MAXIMUM_SEMAPHORES: 'rtems_resource_unlimited(3)' },
    });
    await run('sem create A; sem delete A; sem create B; sem create C; sem create D; sem create E');
    const indices = ['B', 'C', 'D', 'E'].map((name) => kernel.semaphores.table.ident(name)!.id & 0xffff);
    expect(indices).toEqual([2, 3, 1, 4]);
    expect(kernel.semaphores.table.capacity).toBe(6);
  });

  test('is an arena whose blocks tile it, and that is whole again when all are freed', () => {
    check(
      fc.property(fc.array(fc.integer({ min: -20, max: 300 }), { maxLength: 60 }), (requests) => {
        const arena = new Arena(0x1000, 2048);
        const used: Block[] = [];
        for (const request of requests) {
          const block = request > 0 ? arena.allocate(request) : undefined;
          if (block) used.push(block);
          else if (used.length > 0) arena.free(used.splice(Math.abs(request) % used.length, 1)[0]);
          let end = arena.start;
          for (const each of arena.blocks) {
            expect(each.start).toBe(end);
            expect(each.free).toBe(!used.includes(each));
            end += each.bytes;
          }
          expect(end).toBe(0x1000 + 2048);
        }
        for (const block of used) arena.free(block);
        expect([arena.blocks.length, arena.statistics.freeBytes]).toEqual([1, 2048]);
      }),
    );
  });
});
