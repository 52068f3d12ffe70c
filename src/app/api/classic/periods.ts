import { type Durations, type Period, PeriodStatistics } from '../../../kernel/managers/periods.js';
import type { Application } from '../../application.js';
import { call, type CallGroup } from '../../call.js';
import { directive, Manager, timespecOf, writeTimespec } from './arguments.js';

const STATES = { inactive: 0, active: 1, expired: 2 };
const TIMESPEC_BYTES = 16;
/** Both structures begin with two words. */
const FIRST_TIME_OFFSET = 8;
/** What the minimums are before the first period. */
const LONGEST_TIME = { seconds: 0x7fff_ffff, nanoseconds: 999_999_999 };

const periods = new Manager<Period>('rate_monotonic', (kernel) => kernel.periods.table);

/** Writes two words and some times, and gives the address after them. */
function write({ memory }: Application, address: number, words: number[], timesNs: number[]): number {
  words.forEach((word, index) => memory.setU32(address + 4 * index, word));
  const timeAt = (index: number): number => address + FIRST_TIME_OFFSET + index * TIMESPEC_BYTES;
  timesNs.forEach((ns, index) =>
    writeTimespec(memory, timeAt(index), ns === Infinity ? LONGEST_TIME : timespecOf(ns)),
  );
  return timeAt(timesNs.length);
}

function writeStatus(app: Application, period: Period, address: number): void {
  const { clock, processors, periods: manager } = app.kernel;
  const { owner, state, startedNs, ownerCpuAtStartNs } = period;
  const timesNs =
    state === 'inactive'
      ? [0, 0]
      : [clock.nowNs - startedNs, processors.cpuTimeNs(owner) - ownerCpuAtStartNs];
  app.memory.setU32(write(app, address, [owner.id, STATES[state]], timesNs), manager.postponedJobs(period));
}

function writeStatistics(
  app: Application,
  { statistics: { count, missedCount, cpu, wall } }: Period,
  address: number,
): void {
  const spread = ({ minimumNs, maximumNs, totalNs }: Durations): number[] => [minimumNs, maximumNs, totalNs];
  write(app, address, [count, missedCount], [...spread(cpu), ...spread(wall)]);
}

export const periodCalls: CallGroup = {
  name: 'rtems/ratemon',
  title: 'Rate-monotonic periods',
  calls: [
    directive('rtems_rate_monotonic_create(rtems_name name, rtems_id *id)', (app, code, id) =>
      periods.create(app, code, id, (name) => app.kernel.periods.create(name)),
    ),
    periods.identCall(),
    periods.deleteCall((kernel, period) => kernel.periods.delete(period)),
    periods.simpleCall('cancel', (kernel, period) => kernel.periods.cancel(period)),
    directive('rtems_rate_monotonic_period(rtems_id id, rtems_interval length)', ({ kernel }, id, length) => {
      const period = kernel.periods.table.get(id);
      return period ? kernel.periods.next(period, length) : 'RTEMS_INVALID_ID';
    }),
    periods.resultCall('get_status', 'rtems_rate_monotonic_period_status *status', writeStatus),
    periods.resultCall(
      'get_statistics',
      'rtems_rate_monotonic_period_statistics *statistics',
      writeStatistics,
    ),
    periods.simpleCall('reset_statistics', (_, period) => {
      period.statistics = new PeriodStatistics();
      return 'RTEMS_SUCCESSFUL';
    }),
    call('void rtems_rate_monotonic_reset_all_statistics(void)', ({ kernel }) =>
      kernel.periods.resetAllStatistics(),
    ),
  ],
};
