import type { Job } from '../../../base/job.js';
import { NS_PER_SECOND, NS_PER_US } from '../../../clock/clock.js';
import { FIRST_YEAR, type Timespec } from '../../../clock/time-of-day.js';
import { ClockAdjustment } from '../../../kernel/posix/clock-adjustment.js';
import { isSignal } from '../../../kernel/posix/signals.js';
import type { PosixTimer, TimerSetting } from '../../../kernel/posix/timers.js';
import { MONOTONIC_AT_BOOT_NS, type PosixStatus, timespecOf } from '../../../kernel/posix/waiting.js';
import type { Application } from '../../application.js';
import { call, type CallGroup } from '../../call.js';
import { timespec } from '../libc/time/layouts.js';
import { readTimespec, writeTimespec } from '../classic/arguments.js';
import {
  canWaitOn,
  CLOCK,
  deadlineAfter,
  deadlineAt,
  fail,
  giveIfWanted,
  readDuration,
  readTime,
  TIMER_ABSTIME,
  withErrno,
} from './arguments.js';
import { signalEvent } from './signals.js';
import { posixOf } from './state.js';

/** The times that RTEMS lets its clock be set to. */
const [FIRST_SECOND, LAST_SECOND] = [FIRST_YEAR, 2400].map((year) => Date.UTC(year, 0) / 1000);
const [SIGEV_NONE, SIGEV_SIGNAL] = [1, 2];
const LAST_INTERVAL_TIMER = 2;
const US_PER_SECOND = 1_000_000;

const clocks: Record<number, ((app: Application) => Timespec) | undefined> = {
  [CLOCK.REALTIME]: ({ kernel }) => kernel.timeOfDay.now(),
  [CLOCK.MONOTONIC]: ({ kernel }) => timespecOf(kernel.clock.nowNs + MONOTONIC_AT_BOOT_NS),
  [CLOCK.PROCESS_CPUTIME]: ({ kernel }) => timespecOf(kernel.clock.nowNs),
  [CLOCK.THREAD_CPUTIME]: ({ kernel }) => timespecOf(kernel.processors.cpuTimeNs(kernel.executing)),
};

/** libc++'s archive names a clock by the address of its number. */
function clockOf(app: Application, id: number): number {
  if (id in clocks) return id;
  return ['_CLOCK_REALTIME', '_CLOCK_MONOTONIC'].some((name) => app.addressOf(name) === id)
    ? app.memory.i32(id)
    : id;
}

function* sleepFor(app: Application, durationNs: number): Job<number | undefined> {
  const { clock } = app.kernel;
  const endNs = clock.nowNs + durationNs;
  return (yield* posixOf(app).threads.sleep(endNs)) === 0 ? undefined : Math.max(endNs - clock.nowNs, 0);
}

function* sleepOnClock(
  app: Application,
  clock: number,
  flags: number,
  request: number,
  remainder: number,
): Job<PosixStatus> {
  const { threads } = posixOf(app);
  if (!canWaitOn(clock)) return 'ENOTSUP';
  if (flags & TIMER_ABSTIME) return yield* threads.sleep(deadlineAt(app, request, clock));
  const endNs = deadlineAfter(app, request);
  const status = yield* threads.sleep(endNs);
  const leftNs = status === 'EINTR' ? Math.max((endNs as number) - app.kernel.clock.nowNs, 0) : 0;
  if (remainder !== 0) writeTimespec(app.memory, remainder, timespecOf(leftNs));
  return status;
}

function createTimer(app: Application, clock: number, event: number, id: number): PosixStatus {
  if (!canWaitOn(clock)) return 'EINVAL';
  if (clock === CLOCK.REALTIME && app.kernel.configuration.options?.get('POSIX_TIMERS_FACE_BEHAVIOR'))
    return 'EPERM';
  const { kind = SIGEV_NONE, signal = 0 } = event === 0 ? {} : signalEvent.read(app.memory, event);
  if (id === 0 || (kind !== SIGEV_NONE && kind !== SIGEV_SIGNAL) || (event !== 0 && !isSignal(signal)))
    return 'EINVAL';
  const timer = posixOf(app).timers.create(clock === CLOCK.MONOTONIC, signal);
  return timer ? giveIfWanted(app, id, timer.id) : 'EAGAIN';
}

/** RTEMS takes an absolute time for a time of day, whatever the timer's clock. */
function readSetting(app: Application, address: number, flags: number): TimerSetting | undefined {
  const interval = readDuration(app, address);
  const value = interval && readDuration(app, address + timespec.bytes);
  if (!interval || !value) return undefined;
  if (flags === 0) return { interval, value };
  const leftNs = app.kernel.timeOfDay.nsUntil(value);
  return flags === TIMER_ABSTIME && leftNs >= 0 ? { interval, value: timespecOf(leftNs) } : undefined;
}

function writeSetting(app: Application, address: number, { interval, value }: TimerSetting): void {
  if (address === 0) return;
  writeTimespec(app.memory, address, interval);
  writeTimespec(app.memory, address + timespec.bytes, value);
}

function withTimer(app: Application, id: number, isValid: boolean, use: (timer: PosixTimer) => void): number {
  const timer = posixOf(app).timers.table.get(id);
  if (!timer || !isValid) return fail(app, 'EINVAL');
  use(timer);
  return 0;
}

export const timeCalls: CallGroup = {
  name: 'posix/time',
  title: 'POSIX clocks and timers',
  calls: [
    call('int clock_gettime(clockid_t clock, struct timespec *time)', (app, id, time) => {
      const read = clocks[clockOf(app, id)];
      return read && time !== 0 ? writeTimespec(app.memory, time, read(app)) : fail(app, 'EINVAL');
    }),
    call('int clock_settime(clockid_t clock, const struct timespec *time)', (app, id, address) => {
      if (address !== 0 && (id === CLOCK.PROCESS_CPUTIME || id === CLOCK.THREAD_CPUTIME))
        return fail(app, 'ENOSYS');
      const time = id === CLOCK.REALTIME ? readTime(app, address) : undefined;
      return time && time.seconds >= FIRST_SECOND && time.seconds <= LAST_SECOND
        ? app.kernel.timeOfDay.set(time)
        : fail(app, 'EINVAL');
    }),
    // RTEMS leaves the monotonic clock out.
    call('int clock_getres(clockid_t clock, struct timespec *resolution)', (app, id, resolution) =>
      id in clocks && id !== CLOCK.MONOTONIC && resolution !== 0
        ? writeTimespec(app.memory, resolution, timespecOf(app.kernel.tickNs))
        : fail(app, 'EINVAL'),
    ),
    call('int clock_getcpuclockid(pid_t process, clockid_t *clock)', (app) => fail(app, 'ENOSYS')),
    call(
      'int clock_nanosleep(clockid_t clock, int flags, const struct timespec *request, struct timespec *remainder)',
      sleepOnClock,
    ),
    call(
      'int nanosleep(const struct timespec *request, struct timespec *remainder)',
      (app, request, remainder) => withErrno(app, sleepOnClock(app, CLOCK.MONOTONIC, 0, request, remainder)),
    ),
    call(
      'int timer_create(clockid_t clock, struct sigevent *event, timer_t *timer)',
      (app, clock, event, id) => withErrno(app, createTimer(app, clock, event, id)),
    ),
    call('int timer_delete(timer_t timer)', (app, id) =>
      withTimer(app, id, true, (timer) => posixOf(app).timers.delete(timer)),
    ),
    call(
      'int timer_settime(timer_t timer, int flags, const struct itimerspec *setting, struct itimerspec *previous)',
      (app, id, flags, address, previous) => {
        const setting = readSetting(app, address, flags);
        if (!setting) return fail(app, 'EINVAL');
        return withTimer(app, id, true, (timer) =>
          writeSetting(app, previous, posixOf(app).timers.set(timer, setting)),
        );
      },
    ),
    call('int timer_gettime(timer_t timer, struct itimerspec *setting)', (app, id, setting) =>
      withTimer(app, id, setting !== 0, (timer) =>
        writeSetting(app, setting, posixOf(app).timers.get(timer)),
      ),
    ),
    // RTEMS clears the count in the same tick in which it raises it.
    call('int timer_getoverrun(timer_t timer)', (app, id) =>
      posixOf(app).timers.table.get(id) ? 0 : fail(app, 'EINVAL'),
    ),
  ],
};

/** RTEMS checks the arguments, and has no such timers. */
function refuseIntervalTimer(app: Application, which: number, ...pointers: number[]): number {
  return fail(
    app,
    pointers.includes(0) ? 'EFAULT' : which >= 0 && which <= LAST_INTERVAL_TIMER ? 'ENOSYS' : 'EINVAL',
  );
}

const adjustmentOf = (app: Application): ClockAdjustment => new ClockAdjustment(app.kernel);

export const intervalTimerCalls: CallGroup = {
  name: 'posix/sys/time',
  title: 'Adjusting the clock, and interval timers',
  calls: [
    call('int adjtime(const struct timeval *change, struct timeval *left)', (app, change, left) => {
      const adjustment = app.part(adjustmentOf);
      const { leftUs } = adjustment;
      const wanted = change === 0 ? undefined : readTimespec(app.memory, change);
      // A `struct timeval` has microseconds in the place of the nanoseconds.
      if (wanted) adjustment.set(wanted.seconds * US_PER_SECOND + wanted.nanoseconds);
      const seconds = Math.floor(leftUs / US_PER_SECOND);
      if (left !== 0)
        writeTimespec(app.memory, left, { seconds, nanoseconds: leftUs - seconds * US_PER_SECOND });
      return 0;
    }),
    call('int getitimer(int which, struct itimerval *setting)', refuseIntervalTimer),
    call(
      'int setitimer(int which, const struct itimerval *setting, struct itimerval *previous)',
      refuseIntervalTimer,
    ),
  ],
};

export const sleepAndAlarmCalls = [
  call('unsigned sleep(unsigned seconds)', function* (app, seconds) {
    const leftNs = yield* sleepFor(app, seconds * NS_PER_SECOND);
    if (leftNs !== undefined) app.setErrno('EINTR');
    return Math.floor((leftNs ?? 0) / NS_PER_SECOND);
  }),
  call('int usleep(useconds_t microseconds)', function* (app, microseconds) {
    return (yield* sleepFor(app, microseconds * NS_PER_US)) === undefined ? 0 : fail(app, 'EINTR');
  }),
  call('unsigned alarm(unsigned seconds)', (app, seconds) => {
    const ticksPerSecond = Math.max(Math.floor(NS_PER_SECOND / app.kernel.tickNs), 1);
    return Math.ceil(posixOf(app).timers.alarm.set(seconds * ticksPerSecond) / ticksPerSecond);
  }),
  call('useconds_t ualarm(useconds_t microseconds, useconds_t interval)', (app, microseconds, interval) => {
    const tickUs = app.kernel.tickNs / NS_PER_US;
    return (
      posixOf(app).timers.microsecondAlarm.set(
        Math.ceil(microseconds / tickUs),
        Math.ceil(interval / tickUs),
      ) * tickUs
    );
  }),
];
