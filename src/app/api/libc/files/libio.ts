import { PosixError } from '../../../../base/errno.js';
import type { Application } from '../../../application.js';
import { call, type CallGroup } from '../../../call.js';
import { filesOf, useGlobalEnvironment, usePrivateEnvironment } from './user-environment.js';

/** Makes a directory and those that lead to it, which their owner can always enter and write. */
function makePath(app: Application, path: string, mode: number): number {
  const files = filesOf(app);
  const steps = [...path.matchAll(/[^/]+/g)].map(({ 0: name, index }) => path.slice(0, index + name.length));
  const { umask } = files;
  for (const step of steps) {
    const isLast = step === steps.at(-1);
    const type = files.tryStat(step)?.type;
    if (type === 'directory') continue;
    if (type) throw new PosixError(isLast ? 'EEXIST' : 'ENOTDIR');
    try {
      files.umask = isLast ? umask : umask & ~0o300;
      files.mkdir(step, isLast ? mode & 0o7777 : 0o777);
    } finally {
      files.umask = umask;
    }
  }
  return 0;
}

export const libioCalls: CallGroup = {
  name: 'rtems/libio',
  title: 'File systems',
  calls: [
    call('int unmount(const char *target)', (app, target) => {
      filesOf(app).unmount(app.memory.string(target));
      return 0;
    }),
    call('int rtems_mkdir(const char *path, mode_t mode)', (app, path, mode) =>
      makePath(app, app.memory.string(path), mode),
    ),
  ],
};

export const userEnvironmentCalls: CallGroup = {
  name: 'rtems/userenv',
  title: 'User environments',
  calls: [
    call('rtems_status_code rtems_libio_set_private_env(void)', (app) => {
      usePrivateEnvironment(app);
      return 'RTEMS_SUCCESSFUL';
    }),
    call('void rtems_libio_use_global_env(void)', useGlobalEnvironment),
  ],
};
