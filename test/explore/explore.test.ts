import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { UserError } from '../../src/base/errors.js';
import { formatToken, parseToken } from '../../src/system/schedule/token.js';
import { needsCompiler, sourceFile } from '../support/app.js';
import { projectPath, scratch, virtems } from '../support/programs.js';
import { check } from '../support/property.js';
import { Client, serve } from '../support/server.js';
import { expectFailure, expectNoFailure, explore, tokenIn } from './support.js';

const cwd = projectPath('examples/races');
const UART = ['--app', 'check-then-act.c'];

const script = (kind, highTakes) => `
sem create BUS ${kind}; sem create FILE ${kind}; sem create DONE
task create HIGH 10; task create LOW 20
task start HIGH "task sleep 2; ${highTakes}; sem release BUS; sem release FILE; sem release DONE"
task start LOW "sem obtain BUS; sem obtain FILE; sem release FILE; sem release BUS; sem release DONE"
sem obtain DONE
sem obtain DONE
`;

describe('a script of shell tasks', () => {
  const folderOf = (text) => scratch({ 'locks.sh': text });
  const opposite = 'sem obtain FILE; sem obtain BUS';

  test('hangs on semaphores that are taken in opposite orders', () => {
    const folder = folderOf(script('-s -V 1', opposite));
    const report = expectFailure(['locks.sh'], /locks.sh:6: .* nothing can ever wake it/, folder);
    expect(report).toMatch(/task LOW +is INTERRUPTED by tick 2 after 'sem obtain BUS'/);
    expect(report).toContain('task HIGH waits for semaphore BUS');
  });

  test('is stopped where RTEMS refuses a mutex', () => {
    expectFailure(
      ['locks.sh'],
      /task LOW: deadlock: it asks for mutex FILE/,
      folderOf(script('-b', opposite)),
    );
  });

  test('passes with one order', () => {
    const folder = folderOf(script('-b', 'sem obtain BUS; sem obtain FILE'));
    expect(expectNoFailure(['locks.sh'], folder)).toContain('there are no other schedules');
  });

  test('does not go on while a task is held up', () => {
    const lines = 'task create NAP 10; task start NAP "task sleep 1"; task create T 20\n';
    expectNoFailure(['-c', `${lines}task start T "echo a; echo b > /done"\ncat /done`]);
  });

  test('that fails anyway needs no preemption', () => {
    const { stdout, status } = explore(['-c', 'sem obtain NONE']);
    expect(stdout).toMatch(/^The plain run fails[^]*RTEMS_INVALID_NAME[^]*-c 'sem obtain NONE' --schedule/);
    expect(status).toBe(1);
  });
});

describe('an application', { timeout: 180_000 }, () => {
  test('has its story told', (context) => {
    needsCompiler(context);
    expect(explore(UART, cwd).stdout).toMatch(
      /UI1 +reads is_busy +in put .*\n.*UI1 +is INTERRUPTED by tick 3 [^]*IRQ 7 +writes is_busy +in on_transmitted at check-then-act.c:\d+/,
    );
  });

  test('is searched alike by any number of jobs', (context) => {
    needsCompiler(context);
    const args = ['--app', 'double-buffer.c', '-D', 'FIXED', '--jobs'];
    expect(expectNoFailure([...args, '3'], cwd)).toBe(expectNoFailure([...args, '1'], cwd));
  });

  test('is shared out among shards', (context) => {
    needsCompiler(context);
    const args = ['--app', 'nested-scratch.c', '-D', 'FIXED'];
    const countOf = (...more) => Number(/\d+/.exec(expectNoFailure([...args, ...more], cwd)));
    const shares = ['1/2', '2/2'].map((shard) => countOf('--shard', shard));
    const whole = countOf();
    expect(Math.max(...shares)).toBeLessThan(whole);
    expect(shares[0] + shares[1]).toBeGreaterThan(whole);
  });

  test('gets random schedules beyond the bound', (context) => {
    needsCompiler(context);
    const { stdout } = explore(['--app', 'nested-scratch.c', '--preemptions', '1', '--seconds', '100'], cwd);
    expect(stdout).toMatch(/^Found a failure with 2 preemptions/);
  });

  test('is not preempted while preemption is off', (context) => {
    const file = sourceFile(
      context,
      `static volatile int inside;
      static rtems_task look(rtems_task_argument argument) { rtems_task_wake_after(1); assert(!inside); rtems_task_exit(); }
      static rtems_task work(rtems_task_argument argument) {
        rtems_mode mode;
        rtems_task_mode(RTEMS_NO_PREEMPT, RTEMS_PREEMPT_MASK, &mode);
        inside = 1; inside = 0;
        rtems_task_mode(mode, RTEMS_PREEMPT_MASK, &mode);
        rtems_task_exit();
      }
      static rtems_task Init(rtems_task_argument argument) {
        spawn("HIGH", 10, look); spawn("WORK", 20, work); spawn("LOW ", 30, look);
        rtems_task_wake_after(50);
        exit(0);
      }`,
    );
    expectNoFailure(['--app', 'app.c'], path.dirname(file));
  });

  test('meets the tick on a second processor, whose own interrupts are off', (context) => {
    const source = `
      static volatile int inside;
      static void look(rtems_id timer, void *argument) { assert(!inside); }
      static rtems_task work(rtems_task_argument argument) {
        rtems_interrupt_level level;
        rtems_interrupt_local_disable(level);
        inside = rtems_scheduler_get_processor();
        inside = 0;
        rtems_interrupt_local_enable(level);
        rtems_task_exit();
      }
      static rtems_task Init(rtems_task_argument argument) {
        rtems_id timer;
        rtems_timer_create(1, &timer);
        rtems_timer_fire_after(timer, 3, look, NULL);
        spawn("ONE ", 20, work); spawn("TWO ", 20, work);
        rtems_task_wake_after(30);
        exit(0);
      }`;
    const args = ['--app', 'app.c', '-D', 'CONFIGURE_MAXIMUM_PROCESSORS=2'];
    expectFailure(args, /"!inside" failed/, path.dirname(sourceFile(context, source)));
  });

  test('meets an interrupt from the board', (context) => {
    const file = sourceFile(
      context,
      `#include <rtems/irq-extension.h>
      #define PIOA ((volatile uint32_t *) 0x400e0e00)
      static volatile int pending, lost;
      static void on_edge(void *argument) { if (PIOA[0x4c / 4]) { pending++; lost++; } }
      static rtems_task Init(rtems_task_argument argument) {
        rtems_interrupt_handler_install(10, "PIOA", RTEMS_INTERRUPT_UNIQUE, on_edge, NULL);
        PIOA[0x40 / 4] = 1u << 9;
        for (;;) {
          rtems_task_wake_after(1);
          int taken = pending;
          pending = 0;
          __atomic_fetch_sub(&lost, taken, __ATOMIC_SEQ_CST);
          rtems_interrupt_level level;
          rtems_interrupt_local_disable(level);
          assert(lost == pending);
          rtems_interrupt_local_enable(level);
        }
      }`,
    );
    const args = ['--app', 'app.c', '-c', 'sim press SW0 20ms --after 15ms; clock tick 6'];
    expect(expectFailure(args, /"lost == pending" failed/, path.dirname(file))).toContain('by an interrupt');
  });

  test('is halted at the failure by a server, for a post-mortem', async (context) => {
    needsCompiler(context);
    const token = tokenIn(explore(UART, cwd).stdout);
    const server = await serve([...UART, '--schedule', token], { cwd });
    const client = await Client.open(server.port);
    await expect.poll(() => server.stderr).toContain('deadlock');
    expect(await client.run('print queued')).toMatch(/\b1\n/);
    expect(await client.run('print is_busy')).toMatch(/false|\b0\n/);
  });

  test('refuses a token for something else', (context) => {
    needsCompiler(context);
    const token = tokenIn(explore(UART, cwd).stdout);
    const refusalOf = (...args) => {
      const { status, stderr } = virtems(['run', ...UART, ...args], { cwd });
      return `${status} ${stderr}`;
    };
    expect(refusalOf('--schedule', token, '-D', 'FIXED')).toMatch(/^2 .*another build/);
    expect(refusalOf('--schedule', token, '-c', 'task')).toMatch(/^2 .*another script/);
    expect(refusalOf('--schedule', token.replace(/^1/, '2'))).toMatch(/^2 .*has format 2/);
    expect(refusalOf('--schedule', 'soon')).toMatch(/^2 .*'soon' is not a schedule/);
  });
});

test.for([
  [[], /needs --app, a script, or both/],
  [['-c', 'task', '--jobs', '0'], /whole number from 1/],
  [['-c', 'task', '--state', 'kept'], /unknown option '--state'/],
  [['-c', 'task', '--mount', '.:/host:rw'], /each run has to find the same files/],
])('explore %j is refused', ([args, message]) => {
  const { status, stderr } = explore(args, scratch());
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

describe('a token', () => {
  const digits = (count) => fc.stringMatching(new RegExp(`^[0-9a-f]{${count}}$`));
  const count = fc.integer({ min: 0, max: 10 ** 14 });
  const kind = fc.constantFrom('events', 'turns', 'time');
  const preemption = fc.record({ task: fc.nat(2 ** 32 - 1), point: count, kind, amount: count });
  const token = fc.record({
    build: digits(8),
    setting: digits(4),
    schedule: fc.array(preemption),
    hangNs: fc.option(count, { nil: undefined }),
  });

  test('is read back as it was written', () =>
    check(fc.property(token, (each) => void expect(parseToken(formatToken(each))).toEqual(each))));

  test('is refused with a stray character in it', () =>
    check(
      fc.property(token, fc.nat(), (each, place) => {
        const text = formatToken(each);
        const at = place % text.length;
        expect(() => parseToken(`${text.slice(0, at)}x${text.slice(at)}`)).toThrow(UserError);
      }),
    ));
});
