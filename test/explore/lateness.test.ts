// Correct programs that rely on time. Only the time that exploring adds could make them fail.
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { sourceFile } from '../support/app.js';
import { expectFailure, expectNoFailure, explore } from './support.js';

const WORKER = `
  static volatile int first, second;
  static rtems_id done;
  static rtems_task worker(rtems_task_argument argument) {
    first = 1;
    second = 1;
    rtems_semaphore_release(done);
    rtems_task_exit();
  }
  static void start(void) {
    rtems_semaphore_create(1, 0, RTEMS_COUNTING_SEMAPHORE, 0, &done);
    spawn("WORK", 20, worker);
  }`;
const init = (body) =>
  `${WORKER}\nstatic rtems_task Init(rtems_task_argument argument) { ${body}; exit(0); }`;
const SLEEPER = init('start(); rtems_task_wake_after(5); assert(first); assert(second)');

const CORRECT = {
  'a sleep that is long enough': SLEEPER,
  'a timeout of one tick': init(
    'start(); assert(rtems_semaphore_obtain(done, RTEMS_WAIT, 1) == RTEMS_SUCCESSFUL)',
  ),
  'a period of one tick': init(`
    rtems_id period;
    rtems_rate_monotonic_create(1, &period);
    for (int lap = 0; lap < 3; lap++) { assert(rtems_rate_monotonic_period(period, 1) == RTEMS_SUCCESSFUL); first++; }`),
  'a period that is left to run out': init(`
    rtems_id period;
    rtems_rate_monotonic_create(1, &period);
    rtems_rate_monotonic_period(period, 1);
    rtems_task_wake_after(30)`),
  'a watchdog around some work': `static void bark(rtems_id timer, void *argument) { abort(); }${init(`
    rtems_id timer;
    rtems_timer_create(1, &timer);
    first = 1;
    rtems_timer_fire_after(timer, 4, bark, NULL);
    second = first;
    rtems_timer_cancel(timer)`)}`,
  'a stopwatch, while a far timer is set': `static void nothing(rtems_id timer, void *argument) {}${init(`
    rtems_id timer;
    rtems_timer_create(1, &timer);
    rtems_timer_fire_after(timer, 100, nothing, NULL);
    first = 1;
    rtems_interval before = rtems_clock_get_ticks_since_boot();
    second = 1;
    assert(rtems_clock_get_ticks_since_boot() - before < 3)`)}`,
};

const folderOf = (context, source) => path.dirname(sourceFile(context, source));

describe('added time', { timeout: 180_000 }, () => {
  test.for(Object.keys(CORRECT))('does not accuse %s', (name, context) => {
    expectNoFailure(['--app', 'app.c'], folderOf(context, CORRECT[name]));
  });

  test('is told of, and counts with --late', (context) => {
    const cwd = folderOf(context, SLEEPER);
    expect(expectNoFailure(['--app', 'app.c'], cwd)).toMatch(/Not counted: .* late, by 5 ticks/);
    const { stdout, status } = explore(['--app', 'app.c', '--late', '5'], cwd);
    expect([stdout.includes('"first" failed'), status]).toEqual([true, 1]);
  });

  test('may be one tick, since the next tick can come at any moment', (context) => {
    const cwd = folderOf(context, init('start(); rtems_task_wake_after(1); assert(second)'));
    expectFailure(['--app', 'app.c'], /"second" failed/, cwd);
  });
});
