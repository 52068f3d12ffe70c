import type { Job } from '../../../base/job.js';
import { type Access, ReadWriteLock } from '../../../kernel/posix/rwlock.js';
import type { Patience, PosixStatus } from '../../../kernel/posix/waiting.js';
import type { Application } from '../../application.js';
import { call, type Call, type CallGroup } from '../../call.js';
import { canWaitOn, deadlineAt, isUsable } from './arguments.js';
import { residents } from './residents.js';

const locksOf = residents({
  noun: 'read-write locks',
  magic: 0x9621_dabd,
  bytes: 32,
  startsAsZeros: true,
  load: (app, _address, name) => new ReadWriteLock(app.kernel, name),
});

function lockingCalls(access: Access, verb: string): Call[] {
  const lock = (app: Application, address: number, patience: Patience): PosixStatus | Job<PosixStatus> =>
    locksOf(app).find(address)?.lock(access, patience) ?? 'EINVAL';
  return [
    call(`int pthread_rwlock_${verb}(pthread_rwlock_t *lock)`, (app, address) =>
      lock(app, address, Infinity),
    ),
    call(`int pthread_rwlock_try${verb}(pthread_rwlock_t *lock)`, (app, address) =>
      lock(app, address, 'nowait'),
    ),
    call(
      `int pthread_rwlock_timed${verb}(pthread_rwlock_t *lock, const struct timespec *deadline)`,
      (app, address, deadline) => lock(app, address, deadlineAt(app, deadline)),
    ),
    call(
      `int pthread_rwlock_clock${verb}(pthread_rwlock_t *lock, clockid_t clock, const struct timespec *deadline)`,
      (app, address, clock, deadline) =>
        canWaitOn(clock) ? lock(app, address, deadlineAt(app, deadline, clock)) : 'EINVAL',
    ),
  ];
}

export const readWriteLockCalls: CallGroup = {
  name: 'posix/rwlock',
  title: 'POSIX read-write locks',
  calls: [
    call(
      'int pthread_rwlock_init(pthread_rwlock_t *lock, const pthread_rwlockattr_t *attributes)',
      (app, lock, attributes) =>
        lock !== 0 && isUsable(app, attributes) ? locksOf(app).initialize(lock) : 'EINVAL',
    ),
    // RTEMS destroys one that is locked, so long as nobody waits.
    call('int pthread_rwlock_destroy(pthread_rwlock_t *lock)', (app, lock) =>
      locksOf(app).destroy(lock, ({ queue }) => queue.size > 0),
    ),
    ...lockingCalls('read', 'rdlock'),
    ...lockingCalls('write', 'wrlock'),
    call('int pthread_rwlock_unlock(pthread_rwlock_t *lock)', (app, address) => {
      const lock = locksOf(app).find(address);
      lock?.unlock();
      return lock ? 0 : 'EINVAL';
    }),
  ],
};
