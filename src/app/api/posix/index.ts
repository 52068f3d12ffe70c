import { call, type Call, type CallGroup } from '../../call.js';
import { descriptorsOf } from '../libc/files/descriptors.js';
import { filesOf } from '../libc/files/user-environment.js';
import { fail } from './arguments.js';
import { barrierCalls } from './barriers.js';
import { mappingCalls } from './mappings.js';
import { messageQueueCalls } from './message-queues.js';
import { conditionCalls, mutexCalls } from './mutexes.js';
import { pollCalls, selectCalls } from './readiness.js';
import { readWriteLockCalls } from './rwlocks.js';
import { schedulingCalls } from './scheduling.js';
import { semaphoreCalls } from './semaphores.js';
import { pauseCall, signalCalls } from './signals.js';
import { keyCalls, threadCalls } from './threads.js';
import { intervalTimerCalls, sleepAndAlarmCalls, timeCalls } from './time.js';

const pipeCall = call('int pipe(int *descriptors)', function* (app, address) {
  if (address === 0) return fail(app, 'EFAULT');
  const descriptors = descriptorsOf(app).adopt(yield* filesOf(app).pipe());
  for (const [index, descriptor] of descriptors.entries()) app.memory.setU32(address + 4 * index, descriptor);
  return 0;
});

/** RTEMS has one process. It has these functions, and they fail with `ENOSYS`. */
function withoutProcesses(...prototypes: string[]): Call[] {
  return prototypes.map((prototype) => call(prototype, (app) => fail(app, 'ENOSYS')));
}

const processCalls = withoutProcesses(
  'pid_t fork(void)',
  'pid_t vfork(void)',
  'int execl(const char *path, const char *argument, ...)',
  'int execle(const char *path, const char *argument, ...)',
  'int execlp(const char *file, const char *argument, ...)',
  'int execv(const char *path, char *const *arguments)',
  'int execve(const char *path, char *const *arguments, char *const *environment)',
  'int execvp(const char *file, char *const *arguments)',
);

export const groups: CallGroup[] = [
  threadCalls,
  keyCalls,
  schedulingCalls,
  mutexCalls,
  conditionCalls,
  readWriteLockCalls,
  barrierCalls,
  semaphoreCalls,
  messageQueueCalls,
  signalCalls,
  timeCalls,
  intervalTimerCalls,
  {
    name: 'posix/unistd',
    title: 'Sleeps, alarms, pipes and processes',
    calls: [...sleepAndAlarmCalls, pauseCall, pipeCall, ...processCalls],
  },
  {
    name: 'posix/sys/wait',
    title: 'Child processes',
    calls: withoutProcesses(
      'pid_t wait(int *status)',
      'pid_t waitpid(pid_t process, int *status, int options)',
    ),
  },
  pollCalls,
  selectCalls,
  mappingCalls,
];
