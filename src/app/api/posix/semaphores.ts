import { type Errno, PosixError } from '../../../base/errno.js';
import type { Job } from '../../../base/job.js';
import { PosixSemaphore, SEM_VALUE_MAX } from '../../../kernel/posix/semaphore.js';
import { type NamedObject, Namespace, posixTable } from '../../../kernel/posix/tables.js';
import type { PosixStatus } from '../../../kernel/posix/waiting.js';
import type { Application } from '../../application.js';
import { call, type CallGroup } from '../../call.js';
import { deadlineAt, fail, openingOf, readName, unlinkFrom, withErrno } from './arguments.js';
import { residents } from './residents.js';

/** Of a `sem_t`. */
const [COUNT_OFFSET, SEMAPHORE_BYTES] = [24, 28];

interface NamedSemaphore extends NamedObject {
  /** Of its `sem_t`, in the workspace. */
  readonly address: number;
}

const namedOf = (
  app: Application,
): { namespace: Namespace<NamedSemaphore>; at: Map<number, NamedSemaphore> } => ({
  namespace: new Namespace(posixTable(app.kernel, 'posixSemaphores'), 'ENOSPC'),
  at: new Map(),
});

const semaphoresOf = residents({
  noun: 'semaphores',
  magic: 0x5d36_7fe7,
  bytes: SEMAPHORE_BYTES,
  startsAsZeros: false,
  load: (app, address, name) =>
    new PosixSemaphore(
      app.kernel,
      app.part(namedOf).at.get(address)?.name ?? name,
      app.memory.u32(address + COUNT_OFFSET),
    ),
});

function initialize(app: Application, address: number, count: number): 0 {
  semaphoresOf(app).initialize(address);
  app.memory.setU32(address + COUNT_OFFSET, count);
  return 0;
}

function createNamed(app: Application, id: number, name: string, count: number): NamedSemaphore | Errno {
  if (count > SEM_VALUE_MAX) return 'EINVAL';
  const { workspace } = app.kernel;
  const block = workspace.allocate(Math.max(SEMAPHORE_BYTES, Buffer.byteLength(name) + 1));
  if (!block) return 'ENOMEM';
  const { address } = block;
  const { at } = app.part(namedOf);
  const destroy = (): void => {
    semaphoresOf(app).destroy(address, () => false);
    at.delete(address);
    workspace.free(block);
  };
  const semaphore = {
    id,
    name,
    address,
    destroy,
    describe: () => semaphoresOf(app).find(address)?.describe() ?? 'overwritten',
  };
  at.set(address, semaphore);
  initialize(app, address, count);
  return semaphore;
}

function operate(
  app: Application,
  address: number,
  operation: (semaphore: PosixSemaphore) => PosixStatus | Job<PosixStatus>,
): number | Job<number> {
  const semaphore = semaphoresOf(app).find(address);
  if (!semaphore) return fail(app, 'EINVAL');
  const outcome = operation(semaphore);
  app.memory.setU32(address + COUNT_OFFSET, semaphore.count);
  return withErrno(app, outcome);
}

export const semaphoreCalls: CallGroup = {
  name: 'posix/semaphore',
  title: 'POSIX semaphores',
  calls: [
    call('int sem_init(sem_t *semaphore, int shared, unsigned count)', (app, semaphore, _shared, count) =>
      semaphore === 0 || count > SEM_VALUE_MAX ? fail(app, 'EINVAL') : initialize(app, semaphore, count),
    ),
    call('int sem_destroy(sem_t *semaphore)', (app, semaphore) =>
      withErrno(app, app.part(namedOf).at.has(semaphore) ? 'EINVAL' : semaphoresOf(app).destroy(semaphore)),
    ),
    call('sem_t *sem_open(const char *name, int flags, ...)', (app, name, flags, rest) => {
      const path = readName(app, name);
      if (typeof path === 'string') throw new PosixError(path);
      const create = (id: number): NamedSemaphore | Errno =>
        createNamed(app, id, path.name, rest && app.memory.u32(rest + 4));
      const semaphore = app.part(namedOf).namespace.open(path.name, openingOf(flags, create));
      if (typeof semaphore === 'string') throw new PosixError(semaphore);
      return semaphore.address;
    }),
    call('int sem_close(sem_t *semaphore)', (app, address) => {
      const { namespace, at } = app.part(namedOf);
      const semaphore = at.get(address);
      const opens = semaphore ? namespace.openCount(semaphore) : 0;
      if (!semaphore || opens === 0) return fail(app, 'EINVAL');
      if (opens === 1 && semaphoresOf(app).find(address)?.isIdle === false) return fail(app, 'EBUSY');
      namespace.close(semaphore);
      return 0;
    }),
    call('int sem_unlink(const char *name)', (app, name) =>
      unlinkFrom(app, app.part(namedOf).namespace, name),
    ),
    call('int sem_wait(sem_t *semaphore)', (app, address) =>
      operate(app, address, (semaphore) => semaphore.wait(Infinity)),
    ),
    call('int sem_trywait(sem_t *semaphore)', (app, address) =>
      operate(app, address, (semaphore) => semaphore.wait('nowait')),
    ),
    call('int sem_timedwait(sem_t *semaphore, const struct timespec *deadline)', (app, address, deadline) =>
      operate(app, address, (semaphore) => semaphore.wait(deadlineAt(app, deadline))),
    ),
    call('int sem_post(sem_t *semaphore)', (app, address) =>
      operate(app, address, (semaphore) => semaphore.post()),
    ),
    call('int sem_getvalue(sem_t *semaphore, int *count)', (app, address, count) =>
      operate(app, address, (semaphore) => {
        app.memory.setU32(count, semaphore.count);
        return 0;
      }),
    ),
  ],
};
