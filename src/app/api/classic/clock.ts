import type { Job } from '../../../base/job.js';
import { UINT32_MAX } from '../../../base/numbers.js';
import { NS_PER_SECOND, NS_PER_US } from '../../../clock/clock.js';
import { FIRST_YEAR, millisecondsOf, timeOfDayAt, type Timespec } from '../../../clock/time-of-day.js';
import type { Kernel } from '../../../kernel/kernel.js';
import { failed, type Outcome, type Status } from '../../../kernel/status.js';
import type { Application } from '../../application.js';
import { call, type Call, type CallGroup } from '../../call.js';
import type { Memory } from '../../memory.js';
import { struct } from '../../struct.js';
import { directive, store, timespecOf, writeTimespec } from './arguments.js';

const LAST_YEAR = 4095;
const MS_PER_SECOND = 1000;

const timeOfDay = struct({
  year: 'u32',
  month: 'u32',
  day: 'u32',
  hour: 'u32',
  minute: 'u32',
  second: 'u32',
  ticks: 'u32',
});

const ticksPerSecond = ({ tickNs }: Kernel): number => Math.floor(NS_PER_SECOND / tickNs);

function readTime({ kernel, memory }: Application, address: number, checksTicks: boolean): Outcome<Timespec> {
  if (address === 0) return 'RTEMS_INVALID_ADDRESS';
  const time = timeOfDay.read(memory, address);
  const ms = time.year >= FIRST_YEAR && time.year <= LAST_YEAR ? millisecondsOf(time) : undefined;
  if (ms === undefined || (checksTicks && time.ticks >= ticksPerSecond(kernel))) return 'RTEMS_INVALID_CLOCK';
  return { seconds: ms / MS_PER_SECOND, nanoseconds: time.ticks * kernel.tickNs };
}

/** A time to wait for: whole seconds that have not come yet, and that fit in 32 bits. */
export function readFutureTime(
  app: Application,
  address: number,
  { checksTicks = true } = {},
): Outcome<Timespec> {
  const { timeOfDay: clock } = app.kernel;
  const time = clock.isSet ? readTime(app, address, checksTicks) : 'RTEMS_NOT_DEFINED';
  if (failed(time)) return time;
  const { seconds } = time;
  return seconds > UINT32_MAX || seconds <= clock.now().seconds
    ? 'RTEMS_INVALID_CLOCK'
    : { seconds, nanoseconds: 0 };
}

/** RTEMS's monotonic clock begins at one second. Its coarse clocks stand still between ticks. */
const monotonicNs = ({ clock }: Kernel): number => clock.nowNs + NS_PER_SECOND;
const sinceTickNs = ({ clock, tickNs }: Kernel): number => clock.nowNs % tickNs;

function timeOfDayBefore(kernel: Kernel, durationNs: number): Timespec {
  const now = kernel.timeOfDay.now();
  const ns = now.nanoseconds - durationNs;
  const borrowed = Math.floor(ns / NS_PER_SECOND);
  return { seconds: now.seconds + borrowed, nanoseconds: ns - borrowed * NS_PER_SECOND };
}

const CLOCKS: Record<string, (kernel: Kernel) => Timespec> = {
  realtime: (kernel) => kernel.timeOfDay.now(),
  realtime_coarse: (kernel) => timeOfDayBefore(kernel, sinceTickNs(kernel)),
  monotonic: (kernel) => timespecOf(monotonicNs(kernel)),
  monotonic_coarse: (kernel) => timespecOf(monotonicNs(kernel) - sinceTickNs(kernel)),
  boot_time: (kernel) => timeOfDayBefore(kernel, monotonicNs(kernel)),
};

/** Nanoseconds as a binary fraction of a second, rounded up so that they convert back. */
function fraction(nanoseconds: number, bits: bigint): bigint {
  return ((BigInt(nanoseconds) << bits) + BigInt(NS_PER_SECOND - 1)) / BigInt(NS_PER_SECOND);
}

function writeTimeval(memory: Memory, address: number, { seconds, nanoseconds }: Timespec): void {
  writeTimespec(memory, address, { seconds, nanoseconds: Math.floor(nanoseconds / NS_PER_US) });
}

function writeBintime(memory: Memory, address: number, { seconds, nanoseconds }: Timespec): void {
  memory.setI64(address, seconds);
  memory.setI64(address + 8, fraction(nanoseconds, 64n));
}

const FORMATS = [
  ['', 'timespec', writeTimespec],
  ['_timeval', 'timeval', writeTimeval],
  ['_bintime', 'bintime', writeBintime],
] as const;

const snapshotCalls = Object.entries(CLOCKS).flatMap(([name, read]) =>
  FORMATS.map(([suffix, type, write]) =>
    call(`void rtems_clock_get_${name}${suffix}(struct ${type} *time)`, ({ kernel, memory }, address) =>
      write(memory, address, read(kernel)),
    ),
  ),
);

/** One that needs the time of day to be set. */
function timeOfDayCall(
  declaration: string,
  write: (app: Application, address: number, now: Timespec) => Status | void,
): Call {
  return directive(`rtems_clock_get_${declaration}`, (app, address) => {
    const { timeOfDay: clock } = app.kernel;
    if (address === 0) return 'RTEMS_INVALID_ADDRESS';
    return clock.isSet ? (write(app, address, clock.now()) ?? 'RTEMS_SUCCESSFUL') : 'RTEMS_NOT_DEFINED';
  });
}

export const calendarCalls: CallGroup = {
  name: 'rtems/clockimpl',
  title: "The core's calendar",
  calls: [
    directive(
      '_TOD_Validate(const rtems_time_of_day *time, TOD_Ticks_validation ticks)',
      (app, address, ticks) => {
        const time = readTime(app, address, ticks !== 0);
        return failed(time) ? time : 'RTEMS_SUCCESSFUL';
      },
    ),
    call('time_t _TOD_To_seconds(const rtems_time_of_day *time)', ({ memory }, address) => {
      const { year, month, day, hour, minute, second } = timeOfDay.read(memory, address);
      return Date.UTC(year, month - 1, day, hour, minute, second) / MS_PER_SECOND || 0;
    }),
  ],
};

export const clockCalls: CallGroup = {
  name: 'rtems/clock',
  title: 'The clock',
  calls: [
    directive('rtems_clock_set(const rtems_time_of_day *time)', (app, address) => {
      const time = readTime(app, address, true);
      if (failed(time)) return time;
      app.kernel.timeOfDay.set(time);
      return 'RTEMS_SUCCESSFUL';
    }),
    timeOfDayCall('tod(rtems_time_of_day *time)', ({ kernel, memory }, address, { seconds, nanoseconds }) =>
      timeOfDay.write(memory, address, {
        ...timeOfDayAt(seconds * MS_PER_SECOND),
        ticks: Math.floor(nanoseconds / kernel.tickNs),
      }),
    ),
    timeOfDayCall('tod_timeval(struct timeval *time)', ({ memory }, address, now) =>
      writeTimeval(memory, address, now),
    ),
    // In spite of its documentation, RTEMS counts from 1970.
    timeOfDayCall('seconds_since_epoch(rtems_interval *seconds)', (app, address, { seconds }) =>
      store(app, address, seconds),
    ),
    ...snapshotCalls,
    call('int64_t rtems_clock_get_monotonic_sbintime(void)', ({ kernel }) => {
      const { seconds, nanoseconds } = CLOCKS.monotonic(kernel);
      return (BigInt(seconds) << 32n) + fraction(nanoseconds, 32n);
    }),
    call('rtems_interval rtems_clock_get_ticks_per_second(void)', ({ kernel }) => ticksPerSecond(kernel)),
    call('rtems_interval rtems_clock_get_ticks_since_boot(void)', ({ kernel }) => kernel.ticks),
    directive('rtems_clock_get_uptime(struct timespec *uptime)', ({ kernel, memory }, address) => {
      if (address === 0) return 'RTEMS_INVALID_ADDRESS';
      writeTimespec(memory, address, timespecOf(kernel.clock.nowNs));
      return 'RTEMS_SUCCESSFUL';
    }),
    call('void rtems_clock_get_uptime_timeval(struct timeval *uptime)', ({ kernel, memory }, address) =>
      writeTimeval(memory, address, timespecOf(kernel.clock.nowNs)),
    ),
    call(
      'time_t rtems_clock_get_uptime_seconds(void)',
      ({ kernel }) => timespecOf(kernel.clock.nowNs).seconds,
    ),
    call('uint64_t rtems_clock_get_uptime_nanoseconds(void)', ({ kernel }) => kernel.clock.nowNs),
    call(
      'rtems_interval rtems_clock_tick_later(rtems_interval ticks)',
      ({ kernel }, ticks) => kernel.ticks + ticks,
    ),
    // The present tick is partly over, so one more makes sure of the whole time.
    call(
      'rtems_interval rtems_clock_tick_later_usec(rtems_interval microseconds)',
      ({ kernel }, microseconds) => kernel.ticks + 1 + Math.ceil((microseconds * NS_PER_US) / kernel.tickNs),
    ),
    call(
      'bool rtems_clock_tick_before(rtems_interval tick)',
      ({ kernel }, tick) => ((tick - kernel.ticks) | 0) > 0,
    ),
    call('void __virtems_spend(uint64_t nanoseconds)', (app, durationNs) => app.spend(durationNs)),
    // Ticks come from the clock alone, so the caller stays busy until the next.
    directive('rtems_clock_tick(void)', function* (app): Job<Status> {
      if (app.kernel.executing.kind === 'task') yield* app.kernel.tasks.work(1);
      return 'RTEMS_SUCCESSFUL';
    }),
  ],
};
