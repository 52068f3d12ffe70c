import type { Errno } from '../../../base/errno.js';
import type { Job } from '../../../base/job.js';
import { toBytes } from '../../../base/text.js';
import { DEFAULT_SCHEDULE } from '../../../kernel/posix/scheduling.js';
import type { ThreadAttributes } from '../../../kernel/posix/threads.js';
import type { PosixStatus } from '../../../kernel/posix/waiting.js';
import type { Thread } from '../../../kernel/thread.js';
import type { Application } from '../../application.js';
import { call, type CallGroup, type CallResult, type Handler } from '../../call.js';
import { struct } from '../../struct.js';
import { readCpuSet, selfOf, threadOf, writeCpuSet } from '../classic/arguments.js';
import { claimConstructors, constructGlobals } from '../classic/start.js';
import { restartArguments, stackAllocator } from '../classic/tasks.js';
import { fail, giveIfWanted } from './arguments.js';
import { popCleanUpHandler, pushCleanUpHandler } from './clean-up.js';
import { readSchedule, writeParameters } from './scheduling.js';
import { posixOf } from './state.js';

const [PTHREAD_INHERIT_SCHED, PTHREAD_EXPLICIT_SCHED] = [1, 2];
const PTHREAD_CREATE_DETACHED = 0;
const CPU_SET_WORD_BYTES = 4;

/** A `pthread_attr_t` is these, a `struct sched_param`, and then the others. */
const head = struct({
  initialized: 'u32',
  stackAddress: 'u32',
  stackBytes: 'u32',
  scope: 'u32',
  inherit: 'u32',
  policy: 'i32',
});
const TAIL_OFFSET = 72;
const tail = struct({
  guardBytes: 'u32',
  cpuClock: 'u32',
  detachState: 'u32',
  setBytes: 'u32',
  set: 'u32',
  ownSet: 'u32',
});

const DEFAULT_ATTRIBUTES: ThreadAttributes = {
  schedule: undefined,
  detached: false,
  affinity: -1,
  stackBytes: 0,
  stackAddress: 0,
};

function readAttributes(app: Application, address: number): ThreadAttributes | Errno {
  if (address === 0) return DEFAULT_ATTRIBUTES;
  const { initialized, stackAddress, stackBytes, scope, inherit, policy } = head.read(app.memory, address);
  const { detachState, setBytes, set } = tail.read(app.memory, address + TAIL_OFFSET);
  if (!initialized || (inherit !== PTHREAD_INHERIT_SCHED && inherit !== PTHREAD_EXPLICIT_SCHED))
    return 'EINVAL';
  if (scope !== 0) return 'ENOTSUP';
  if (set === 0) return 'EINVAL';
  return {
    schedule:
      inherit === PTHREAD_EXPLICIT_SCHED ? readSchedule(app, policy, address + head.bytes) : undefined,
    detached: detachState === PTHREAD_CREATE_DETACHED,
    affinity: readCpuSet(app.memory, set, setBytes) ?? 0,
    stackBytes,
    stackAddress,
  };
}

function writeAttributes(app: Application, thread: Thread, address: number): 0 {
  const { scheduling, threads } = posixOf(app);
  const schedule = scheduling.get(thread);
  head.write(app.memory, address, {
    initialized: 1,
    stackAddress: thread.stack?.address,
    // A stack that the application supplied holds the thread's own variables too.
    stackBytes: thread.stackBytes + (thread.stack?.release ? 0 : app.kernel.threadStorageBytes),
    inherit: threads.inheritors.has(thread) ? PTHREAD_INHERIT_SCHED : PTHREAD_EXPLICIT_SCHED,
    policy: schedule.policy,
  });
  writeParameters(app, address + head.bytes, schedule);
  tail.write(app.memory, address + TAIL_OFFSET, {
    cpuClock: 1,
    detachState: Number(!thread.life.detached),
    setBytes: CPU_SET_WORD_BYTES,
    set: address + TAIL_OFFSET + tail.offsets.ownSet,
    ownSet: thread.affinity,
  });
  return 0;
}

function create(
  app: Application,
  attributes: ThreadAttributes,
  entry: number,
  argument: number,
): Thread | Errno {
  return posixOf(app).threads.create({ ...attributes, allocateStack: stackAllocator(app) }, function* () {
    yield* constructGlobals(app);
    return (yield* app.call(entry, restartArguments.get(app.kernel.executing) ?? argument)) >>> 0;
  });
}

/** A handler whose first argument is a thread's id. */
function onThread(
  use: (app: Application, thread: Thread, ...args: number[]) => CallResult | Job<CallResult>,
): Handler {
  return (app, id, ...args) => {
    const thread = threadOf(app, id);
    return thread ? use(app, thread, ...args) : 'ESRCH';
  };
}

/** The same for one whose last argument must not be null, which RTEMS checks first. */
function onThreadWith(whenNull: Errno, use: Parameters<typeof onThread>[0]): Handler {
  const handler = onThread(use);
  return (app, ...args) => (args.at(-1) === 0 ? whenNull : handler(app, ...args));
}

/** `on` is the value of `PTHREAD_CANCEL_DISABLE` or `PTHREAD_CANCEL_DEFERRED`. */
function guardSetter(guard: 'protected' | 'deferred', on: number): Handler {
  return (app, value, previous) => {
    const { life, executing, interrupts } = app.kernel;
    if (interrupts.inProgress) return 'EPROTO';
    if (value !== 0 && value !== 1) return 'EINVAL';
    return giveIfWanted(app, previous, life.setGuard(executing, guard, value === on) ? on : 1 - on);
  };
}

function getName(app: Application, id: number, buffer: number, room: number): PosixStatus {
  const thread = threadOf(app, id);
  // A Classic name keeps the spaces that fill it up.
  const name = toBytes(
    thread && thread.name !== '' && thread.label === thread.name
      ? thread.name.padEnd(4)
      : (thread?.label ?? ''),
  );
  if (room > 0) app.memory.write(buffer, Uint8Array.of(...name.subarray(0, room - 1), 0));
  return thread ? (name.length < room ? 0 : 'ERANGE') : 'ESRCH';
}

export const threadCalls: CallGroup = {
  name: 'posix/pthread',
  title: 'POSIX threads',
  calls: [
    call(
      'int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*routine)(void *), void *argument)',
      (app, id, address, routine, argument) => {
        const attributes = routine === 0 ? 'EFAULT' : readAttributes(app, address);
        if (typeof attributes === 'string') return attributes;
        return app.kernel.allocator.holding(() => {
          const thread = create(app, attributes, routine, argument);
          return typeof thread === 'string' ? thread : app.memory.setU32(id, thread.id);
        });
      },
    ),
    call(
      'int __virtems_start_posix_init(void *(*routine)(void *), size_t stack_size)',
      (app, routine, stackBytes) => {
        const thread =
          routine === 0
            ? 'EFAULT'
            : create(app, { ...DEFAULT_ATTRIBUTES, schedule: DEFAULT_SCHEDULE, stackBytes }, routine, 0);
        return typeof thread === 'string' ? thread : claimConstructors(app, thread);
      },
    ),
    call(
      'size_t __virtems_minimum_posix_stack_size(void)',
      (app) => app.kernel.configuration.minimumPosixStackBytes,
    ),
    call('pthread_t pthread_self(void)', (app) => selfOf(app.kernel).id),
    call('_Noreturn void pthread_exit(void *result)', (app, result) => app.kernel.life.exit(result)),
    call(
      'int pthread_join(pthread_t thread, void **result)',
      onThread(function* (app, thread, result) {
        return (yield* posixOf(app).threads.join(thread)) || giveIfWanted(app, result, thread.life.exitValue);
      }),
    ),
    call(
      'int pthread_detach(pthread_t thread)',
      onThread((app, thread) => posixOf(app).threads.detach(thread)),
    ),
    call(
      'int pthread_cancel(pthread_t thread)',
      onThread((app, thread) => posixOf(app).threads.cancel(thread)),
    ),
    call('int pthread_setcancelstate(int state, int *previous)', guardSetter('protected', 1)),
    call('int pthread_setcanceltype(int type, int *previous)', guardSetter('deferred', 0)),
    call('void pthread_testcancel(void)', (app) => posixOf(app).threads.testCancel()),
    call(
      'void _pthread_cleanup_push(struct _pthread_cleanup_context *record, void (*routine)(void *), void *argument)',
      (app, record, routine, argument) => {
        // The handlers are run by the extension that this installs.
        posixOf(app);
        pushCleanUpHandler(app, record, routine, argument);
      },
    ),
    call(
      'void _pthread_cleanup_pop(struct _pthread_cleanup_context *record, int execute)',
      (app, record, execute) => popCleanUpHandler(app, record, execute),
    ),
    call(
      'int pthread_getschedparam(pthread_t thread, int *policy, struct sched_param *parameters)',
      onThreadWith('EINVAL', (app, thread, policy, parameters) => {
        if (policy === 0) return 'EINVAL';
        const schedule = posixOf(app).scheduling.get(thread);
        writeParameters(app, parameters, schedule);
        return giveIfWanted(app, policy, schedule.policy);
      }),
    ),
    call(
      'int pthread_setschedparam(pthread_t thread, int policy, const struct sched_param *parameters)',
      (app, id, policy, parameters) => {
        const { scheduling } = posixOf(app);
        const schedule = parameters === 0 ? undefined : readSchedule(app, policy, parameters);
        if (!schedule || !scheduling.isWellFormed(schedule)) return 'EINVAL';
        const thread = threadOf(app, id);
        return thread ? scheduling.set(thread, schedule) : 'ESRCH';
      },
    ),
    call(
      'int pthread_setschedprio(pthread_t thread, int priority)',
      onThread((app, thread, priority) => posixOf(app).scheduling.setPriority(thread, priority)),
    ),
    call(
      'int pthread_getaffinity_np(pthread_t thread, size_t size, cpu_set_t *processors)',
      onThreadWith('EFAULT', (app, thread, bytes, set) =>
        writeCpuSet(app.memory, set, bytes, thread.affinity) ? 0 : 'EINVAL',
      ),
    ),
    call(
      'int pthread_setaffinity_np(pthread_t thread, size_t size, const cpu_set_t *processors)',
      onThreadWith('EFAULT', (app, thread, bytes, set) =>
        app.kernel.tasks.setAffinity(thread, readCpuSet(app.memory, set, bytes) ?? 0) === 'RTEMS_SUCCESSFUL'
          ? 0
          : 'EINVAL',
      ),
    ),
    call('int pthread_getattr_np(pthread_t thread, pthread_attr_t *attributes)', (app, id, attributes) => {
      if (attributes === 0) return 'EINVAL';
      app.memory.fill(attributes, TAIL_OFFSET + tail.bytes, 0);
      const thread = threadOf(app, id);
      return thread ? writeAttributes(app, thread, attributes) : 'ESRCH';
    }),
    call('int pthread_getname_np(pthread_t thread, char *name, size_t size)', getName),
    call(
      'int pthread_setname_np(pthread_t thread, const char *name)',
      onThread((app, thread, name) =>
        app.kernel.tasks.setLabel(thread, app.memory.string(name)) ? 0 : 'ERANGE',
      ),
    ),
    call('int pthread_getcpuclockid(pthread_t thread, clockid_t *clock)', (app) => fail(app, 'ENOSYS')),
  ],
};

export const keyCalls: CallGroup = {
  name: 'posix/key',
  title: 'POSIX keys',
  calls: [
    call('int pthread_key_create(pthread_key_t *key, void (*destructor)(void *))', (app, key, destructor) => {
      const id = posixOf(app).keys.create(
        destructor === 0 ? undefined : (value) => app.call(destructor, value),
      );
      return id === undefined ? 'EAGAIN' : app.memory.setU32(key, id);
    }),
    call('pthread_key_t __virtems_library_key(void (*destructor)(void *))', (app, destructor) =>
      posixOf(app).keys.createUncounted((value) => app.call(destructor, value)),
    ),
    call('uint32_t __virtems_used_key_pairs(void)', (app) => posixOf(app).keys.usedPairs),
    call('int pthread_key_delete(pthread_key_t key)', (app, key) => posixOf(app).keys.delete(key)),
    call('void *pthread_getspecific(pthread_key_t key)', (app, key) => posixOf(app).keys.get(key)),
    call('int pthread_setspecific(pthread_key_t key, const void *value)', (app, key, value) =>
      posixOf(app).keys.set(key, value),
    ),
  ],
};
