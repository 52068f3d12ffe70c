import type { Job } from '../../../base/job.js';
import type { Ceiling } from '../../../kernel/mutex.js';
import { Condition, PosixMutex } from '../../../kernel/posix/mutexes.js';
import { isPriority, mirrorPriority } from '../../../kernel/posix/scheduling.js';
import type { Deadline, Patience, PosixStatus } from '../../../kernel/posix/waiting.js';
import type { Application } from '../../application.js';
import { call, type CallGroup } from '../../call.js';
import { struct } from '../../struct.js';
import { canWaitOn, CLOCK, deadlineAt, giveIfWanted, isUsable } from './arguments.js';
import { residents } from './residents.js';
import { posixOf } from './state.js';

const PTHREAD_PRIO_PROTECT = 2;
const MUTEX_TYPE = { RECURSIVE: 1, DEFAULT: 3 } as const;
/** The ceiling of new attributes, which stands for the highest priority. */
const HIGHEST_CEILING = 0x7fff_ffff;
/** In a mutex's attribute bits, above its protocol. */
const RECURSIVE = 4;
/** In a `pthread_mutex_t`. */
const [CEILING_OFFSET, SCHEDULER_OFFSET] = [48, 56];

const mutexAttributes = struct({
  initialized: 'u32',
  shared: 'u32',
  ceiling: 'i32',
  protocol: 'u32',
  type: 'u32',
});
const conditionAttributes = struct({ initialized: 'u32', clock: 'i64', shared: 'u32' });

function storeCeiling(
  { memory, kernel }: Application,
  address: number,
  { priority, instance }: Ceiling,
): void {
  memory.setU32(address + CEILING_OFFSET, priority);
  memory.setU32(address + SCHEDULER_OFFSET, kernel.processors.instances.indexOf(instance));
}

function loadCeiling({ memory, kernel }: Application, address: number): Ceiling {
  const { instances } = kernel.processors;
  const instance = instances.at(memory.u32(address + SCHEDULER_OFFSET)) ?? instances[0];
  return { instance, priority: Math.min(memory.u32(address + CEILING_OFFSET), instance.maximumPriority) };
}

const mutexesOf = residents({
  noun: 'mutexes',
  magic: 0x961c_13b8,
  bytes: 64,
  startsAsZeros: true,
  load(app, address, name, bits) {
    // This installs the check that no thread ends with a mutex locked.
    posixOf(app);
    const protocol = Math.min(bits & ~RECURSIVE, PTHREAD_PRIO_PROTECT);
    const ceiling = protocol === PTHREAD_PRIO_PROTECT ? loadCeiling(app, address) : undefined;
    return new PosixMutex(app.kernel, name, { protocol, recursive: (bits & RECURSIVE) !== 0, ceiling });
  },
});

/** Its attribute bits hold its clock. */
const conditionsOf = residents({
  noun: 'condition variables',
  magic: 0x18df_b1fe,
  bytes: 28,
  startsAsZeros: true,
  load: (app, _address, name) => new Condition(app.kernel, name),
});

function initializeMutex(app: Application, address: number, attributes: number): PosixStatus {
  if (address === 0 || !isUsable(app, attributes)) return 'EINVAL';
  if (attributes === 0) return mutexesOf(app).initialize(address);
  const { protocol, type, ceiling } = mutexAttributes.read(app.memory, attributes);
  if (protocol > PTHREAD_PRIO_PROTECT || type > MUTEX_TYPE.DEFAULT) return 'EINVAL';
  const { instance } = app.kernel.executing;
  const priority = ceiling === HIGHEST_CEILING ? instance.maximumPriority - 1 : ceiling;
  if (protocol === PTHREAD_PRIO_PROTECT && !isPriority(instance, priority)) return 'EINVAL';
  mutexesOf(app).initialize(address, protocol | (type === MUTEX_TYPE.RECURSIVE ? RECURSIVE : 0));
  if (protocol === PTHREAD_PRIO_PROTECT)
    storeCeiling(app, address, { instance, priority: mirrorPriority(instance, priority) });
  return 0;
}

function lock(app: Application, address: number, patience: Patience): PosixStatus | Job<PosixStatus> {
  return mutexesOf(app).find(address)?.lock(patience) ?? 'EINVAL';
}

function ceilingOf({ ceiling }: PosixMutex): number {
  return ceiling ? mirrorPriority(ceiling.instance, ceiling.priority) : 0;
}

function* setCeiling(
  app: Application,
  address: number,
  priority: number,
  previous: number,
): Job<PosixStatus> {
  const mutex = mutexesOf(app).find(address);
  if (previous === 0 || !mutex || (yield* mutex.lockWaiting()) !== 0) return 'EINVAL';
  app.memory.setU32(previous, ceilingOf(mutex));
  const instance = mutex.ceiling?.instance;
  const isValid = !instance || isPriority(instance, priority);
  if (instance && isValid) {
    mutex.setCeiling(instance, mirrorPriority(instance, priority));
    storeCeiling(app, address, mutex.ceiling as Ceiling);
  }
  mutex.unlock(app.kernel.executing);
  return isValid ? 0 : 'EINVAL';
}

export const mutexCalls: CallGroup = {
  name: 'posix/mutex',
  title: 'POSIX mutexes',
  calls: [
    call(
      'int pthread_mutex_init(pthread_mutex_t *mutex, const pthread_mutexattr_t *attributes)',
      initializeMutex,
    ),
    call('int pthread_mutex_destroy(pthread_mutex_t *mutex)', (app, mutex) => mutexesOf(app).destroy(mutex)),
    call('int pthread_mutex_lock(pthread_mutex_t *mutex)', (app, mutex) => lock(app, mutex, Infinity)),
    call('int pthread_mutex_trylock(pthread_mutex_t *mutex)', (app, mutex) => lock(app, mutex, 'nowait')),
    call(
      'int pthread_mutex_timedlock(pthread_mutex_t *mutex, const struct timespec *deadline)',
      (app, mutex, deadline) => lock(app, mutex, deadlineAt(app, deadline)),
    ),
    call(
      'int pthread_mutex_clocklock(pthread_mutex_t *mutex, clockid_t clock, const struct timespec *deadline)',
      (app, mutex, clock, deadline) =>
        canWaitOn(clock) ? lock(app, mutex, deadlineAt(app, deadline, clock)) : 'EINVAL',
    ),
    call(
      'int pthread_mutex_unlock(pthread_mutex_t *mutex)',
      (app, mutex) => mutexesOf(app).find(mutex)?.unlock(app.kernel.executing) ?? 'EINVAL',
    ),
    call(
      'int pthread_mutex_getprioceiling(const pthread_mutex_t *mutex, int *ceiling)',
      (app, address, ceiling) => {
        const mutex = mutexesOf(app).find(address);
        return mutex && ceiling !== 0 ? giveIfWanted(app, ceiling, ceilingOf(mutex)) : 'EINVAL';
      },
    ),
    call('int pthread_mutex_setprioceiling(pthread_mutex_t *mutex, int ceiling, int *previous)', setCeiling),
  ],
};

function wait(
  app: Application,
  condition: number,
  mutex: number,
  deadline: () => Deadline,
): Job<PosixStatus> | 'EINVAL' {
  return (
    conditionsOf(app)
      .find(condition)
      ?.wait(mutex, () => mutexesOf(app).find(mutex), deadline()) ?? 'EINVAL'
  );
}

function waitUntil(
  app: Application,
  condition: number,
  mutex: number,
  deadline: number,
): Job<PosixStatus> | 'EINVAL' {
  if (deadline === 0) return 'EINVAL';
  return wait(app, condition, mutex, () =>
    deadlineAt(app, deadline, conditionsOf(app).attributesOf(condition) || CLOCK.REALTIME),
  );
}

export const conditionCalls: CallGroup = {
  name: 'posix/cond',
  title: 'POSIX condition variables',
  calls: [
    call(
      'int pthread_cond_init(pthread_cond_t *condition, const pthread_condattr_t *attributes)',
      (app, condition, attributes) => {
        if (condition === 0 || !isUsable(app, attributes, conditionAttributes.offsets.shared))
          return 'EINVAL';
        const isMonotonic =
          attributes !== 0 && conditionAttributes.read(app.memory, attributes).clock === CLOCK.MONOTONIC;
        return conditionsOf(app).initialize(condition, isMonotonic ? CLOCK.MONOTONIC : 0);
      },
    ),
    call('int pthread_cond_destroy(pthread_cond_t *condition)', (app, condition) =>
      conditionsOf(app).destroy(condition),
    ),
    call(
      'int pthread_cond_wait(pthread_cond_t *condition, pthread_mutex_t *mutex)',
      (app, condition, mutex) => wait(app, condition, mutex, () => Infinity),
    ),
    call(
      'int pthread_cond_timedwait(pthread_cond_t *condition, pthread_mutex_t *mutex, const struct timespec *deadline)',
      waitUntil,
    ),
    // RTEMS checks the clock, and then uses the condition variable's own.
    call(
      'int pthread_cond_clockwait(pthread_cond_t *condition, pthread_mutex_t *mutex, clockid_t clock, const struct timespec *deadline)',
      (app, condition, mutex, clock, deadline) =>
        canWaitOn(clock) ? waitUntil(app, condition, mutex, deadline) : 'EINVAL',
    ),
    call('int pthread_cond_signal(pthread_cond_t *condition)', (app, condition) =>
      conditionsOf(app).find(condition)?.signal() === undefined ? 'EINVAL' : 0,
    ),
    call(
      'int pthread_cond_broadcast(pthread_cond_t *condition)',
      (app, condition) => conditionsOf(app).find(condition)?.broadcast() ?? 'EINVAL',
    ),
  ],
};
