import { isPolicy, LOWEST_PRIORITY, type Schedule } from '../../../kernel/posix/scheduling.js';
import { timespecOf } from '../../../kernel/posix/waiting.js';
import type { Application } from '../../application.js';
import { call, type CallGroup } from '../../call.js';
import { readTimespec, writeTimespec } from '../classic/arguments.js';
import { fail, PROCESS_ID } from './arguments.js';

/** In a `struct sched_param`. */
const at = { priority: 0, lowPriority: 4, period: 8, budget: 24, maximumReplenishments: 40 } as const;

export function readSchedule(app: Application, policy: number, address: number): Schedule {
  const { memory } = app;
  return {
    policy,
    priority: memory.i32(address + at.priority),
    lowPriority: memory.i32(address + at.lowPriority),
    period: readTimespec(app.memory, address + at.period),
    budget: readTimespec(app.memory, address + at.budget),
    maximumReplenishments: memory.i32(address + at.maximumReplenishments),
  };
}

export function writeParameters(app: Application, address: number, schedule: Schedule): void {
  for (const name of ['priority', 'lowPriority', 'maximumReplenishments'] as const)
    app.memory.setU32(address + at[name], schedule[name]);
  for (const name of ['period', 'budget'] as const)
    writeTimespec(app.memory, address + at[name], schedule[name]);
}

/** RTEMS has no processes to schedule. */
const withoutProcesses = [
  'int sched_getparam(pid_t process, struct sched_param *parameters)',
  'int sched_setparam(pid_t process, const struct sched_param *parameters)',
  'int sched_getscheduler(pid_t process)',
  'int sched_setscheduler(pid_t process, int policy, const struct sched_param *parameters)',
];

export const schedulingCalls: CallGroup = {
  name: 'posix/sched',
  title: 'POSIX scheduling',
  calls: [
    call('int sched_get_priority_min(int policy)', (app, policy) =>
      isPolicy(policy) ? LOWEST_PRIORITY : fail(app, 'EINVAL'),
    ),
    call('int sched_get_priority_max(int policy)', (app, policy) =>
      isPolicy(policy) ? app.kernel.executing.instance.maximumPriority - 1 : fail(app, 'EINVAL'),
    ),
    call('int sched_rr_get_interval(pid_t process, struct timespec *interval)', (app, process, interval) => {
      if (process !== 0 && process !== PROCESS_ID) return fail(app, 'ESRCH');
      const { configuration, tickNs } = app.kernel;
      return interval === 0
        ? fail(app, 'EINVAL')
        : writeTimespec(app.memory, interval, timespecOf(configuration.ticksPerTimeslice * tickNs));
    }),
    call('int sched_yield(void)', (app) => app.kernel.tasks.sleep(0)),
    ...withoutProcesses.map((prototype) => call(prototype, (app) => fail(app, 'ENOSYS'))),
  ],
};
