import { PosixError } from '../../../../base/errno.js';
import type { Job } from '../../../../base/job.js';
import { createVolume } from '../../../../fs/volume-types.js';
import type { Application } from '../../../application.js';
import { call, type CallGroup } from '../../../call.js';
import { filesOf, useGlobalEnvironment, usePrivateEnvironment } from './user-environment.js';

const READ_ONLY = 0;
const READ_WRITE = 1;
const MOUNT_PARAMETERS =
  'const char *source, const char *target, const char *type, rtems_filesystem_options_t options, const void *data';

/** Makes a directory and those that lead to it, which their owner can always enter and write. */
export function makePath(app: Application, path: string, mode: number): number {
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

function* mount(
  app: Application,
  sourceAddress: number,
  targetAddress: number,
  typeAddress: number,
  options: number,
): Job<number> {
  if ((options !== READ_ONLY && options !== READ_WRITE) || targetAddress === 0 || typeAddress === 0)
    throw new PosixError('EINVAL');
  const [target, type] = [targetAddress, typeAddress].map((address) => app.memory.string(address));
  const source = sourceAddress === 0 ? undefined : app.memory.string(sourceAddress);
  const { options: configured } = app.kernel.configuration;
  if (configured && !configured.get('FILESYSTEM_ALL') && !configured.get(`FILESYSTEM_${type.toUpperCase()}`))
    throw new PosixError('EINVAL');
  const files = filesOf(app);
  files.mount(yield* createVolume(files, type, { source: source ?? '' }), {
    type,
    source,
    target,
    readOnly: options === READ_ONLY,
  });
  return 0;
}

export const libioCalls: CallGroup = {
  name: 'rtems/libio',
  title: 'File systems',
  calls: [
    call(`int mount(${MOUNT_PARAMETERS})`, mount),
    call(`int mount_and_make_target_path(${MOUNT_PARAMETERS})`, (app, source, target, type, options) => {
      if (target !== 0) makePath(app, app.memory.string(target), 0o777);
      return mount(app, source, target, type, options);
    }),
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
