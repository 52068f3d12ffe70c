import { PosixError } from '../../../../base/errno.js';
import { NS_PER_SECOND, NS_PER_US } from '../../../../clock/clock.js';
import type { Timespec } from '../../../../clock/time-of-day.js';
import type { Thread } from '../../../../kernel/thread.js';
import type { Application } from '../../../application.js';
import { call, type CallGroup } from '../../../call.js';
import { timespec } from './layouts.js';

const TIME_UTC = 1;
const RUSAGE = { CHILDREN: -1, SELF: 0, THREAD: 1 } as const;

function momentOf(ns: number): Timespec {
  return { seconds: Math.floor(ns / NS_PER_SECOND), nanoseconds: Math.floor(ns % NS_PER_SECOND) };
}

/** As a `timespec`, or with `unitNs` 1000 as a `timeval`. */
function give(app: Application, address: number, { seconds, nanoseconds }: Timespec, unitNs = 1): number {
  timespec.write(app.memory, address, { tv_sec: seconds, tv_nsec: Math.floor(nanoseconds / unitNs) });
  return 0;
}

function cpuTimeNs({ kernel }: Application, threads: Thread[] = [kernel.executing]): number {
  return threads.reduce((sum, thread) => sum + kernel.processors.cpuTimeNs(thread), 0);
}

function requireAddress(address: number): void {
  if (address === 0) throw new PosixError('EFAULT');
}

export const clockCalls = [
  call('time_t time(time_t *result)', (app, result) => {
    const { seconds } = app.kernel.timeOfDay.now();
    if (result !== 0) app.memory.setI64(result, seconds);
    return seconds;
  }),
  call('clock_t clock(void)', (app) => Math.floor(app.kernel.clock.nowNs / NS_PER_US)),
  call('int timespec_get(struct timespec *time, int base)', (app, time, base) => {
    if (base !== TIME_UTC || time === 0) return 0;
    give(app, time, app.kernel.timeOfDay.now());
    return base;
  }),
];

export const timeOfDayCall = call('int gettimeofday(struct timeval *time, void *zone)', (app, time) => {
  requireAddress(time);
  return give(app, time, app.kernel.timeOfDay.now(), NS_PER_US);
});

export const timesCalls: CallGroup = {
  name: 'sys/times',
  title: 'Processor time in ticks',
  calls: [
    call('clock_t times(struct tms *usage)', (app, usage) => {
      requireAddress(usage);
      const ticks = [cpuTimeNs(app), app.kernel.clock.nowNs, 0, 0].map((ns) =>
        Math.floor(ns / app.kernel.tickNs),
      );
      for (const [index, count] of ticks.entries()) app.memory.setI64(usage + 8 * index, count);
      return ticks[1];
    }),
  ],
};

export const resourceCalls: CallGroup = {
  name: 'sys/resource',
  title: 'Processor time',
  calls: [
    // RTEMS counts the idle tasks' time as the system's, with the second that its uptime starts at.
    call('int getrusage(int who, struct rusage *usage)', (app, who, usage) => {
      requireAddress(usage);
      if (who !== RUSAGE.SELF && who !== RUSAGE.THREAD)
        throw new PosixError(who === RUSAGE.CHILDREN ? 'ENOSYS' : 'EINVAL');
      const threads = who === RUSAGE.SELF ? app.kernel.tasks.all() : [app.kernel.executing];
      for (const [index, isIdle] of [false, true].entries()) {
        const usedNs = cpuTimeNs(
          app,
          threads.filter(({ kind }) => (kind === 'idle') === isIdle),
        );
        give(
          app,
          usage + index * timespec.bytes,
          momentOf(usedNs + (isIdle && who === RUSAGE.SELF ? NS_PER_SECOND : 0)),
          NS_PER_US,
        );
      }
      return 0;
    }),
  ],
};
