// What an application loses when its configuration leaves parts of the root file system out.
import path from 'node:path';
import { type Errno, PosixError } from '../../base/errno.js';
import { O } from '../api/libc/files/flags.js';
import { filesOf } from '../api/libc/files/user-environment.js';
import type { Application } from '../application.js';
import type { Call } from '../call.js';
import { optionValues } from './index.js';

/** The ends of the `CONFIGURE_IMFS_DISABLE_*` options that each small base file system implies. */
const MINIMAL = ['CHMOD', 'CHOWN', 'LINK', 'READLINK', 'RENAME', 'SYMLINK', 'UNMOUNT', 'UTIME'];
const DEVICES_ONLY = [...MINIMAL, 'MKNOD_FILE', 'MOUNT', 'RMNOD'];

const TYPE_MASK = 0o170000;
const NODE_KINDS: Readonly<Record<number, string>> = {
  0o010000: 'MKFIFO',
  0o020000: 'MKNOD_DEVICE',
  0o060000: 'MKNOD_DEVICE',
  0o100000: 'MKNOD_FILE',
};

function isLeftOut(app: Application, operation: string): boolean {
  const { has } = optionValues(app.kernel.configuration.options);
  if (operation === 'MKFIFO') return !has('IMFS_ENABLE_MKFIFO');
  return (
    has(`IMFS_DISABLE_${operation}`) ||
    (has('USE_MINIIMFS_AS_BASE_FILESYSTEM') && MINIMAL.includes(operation)) ||
    (has('USE_DEVFS_AS_BASE_FILESYSTEM') && DEVICES_ONLY.includes(operation))
  );
}

function isOnRoot(app: Application, file: string): boolean {
  const location = filesOf(app).locate(file, false);
  return location !== undefined && location.mount.point === undefined;
}

/** Gives the error that the call fails with, if it does. Other faults are left for the call to find. */
type Rule = (app: Application, ...args: number[]) => Errno | undefined;

const changing =
  (operation: string, index = 0): Rule =>
  (app, ...args) =>
    isLeftOut(app, operation) && isOnRoot(app, app.memory.string(args[index])) ? 'ENOTSUP' : undefined;

function making(app: Application, address: number, operation: string, kind?: string): Errno | undefined {
  const code = isLeftOut(app, operation) ? 'ENOTSUP' : kind && isLeftOut(app, kind) ? 'ENOSYS' : undefined;
  if (!code) return undefined;
  const file = app.memory.string(address);
  return !filesOf(app).locate(file, false) && isOnRoot(app, `${path.posix.dirname(file)}/.`)
    ? code
    : undefined;
}

const makingFile: Rule = (app, file) => making(app, file, 'MKNOD', 'MKNOD_FILE');

const RULES: Readonly<Record<string, Rule | undefined>> = {
  chmod: changing('CHMOD'),
  chown: changing('CHOWN'),
  lchown: changing('CHOWN'),
  link: changing('LINK'),
  mount: changing('MOUNT', 1),
  readlink: changing('READLINK'),
  remove: changing('RMNOD'),
  rename: changing('RENAME'),
  rmdir: changing('RMNOD'),
  unlink: changing('RMNOD'),
  utime: changing('UTIME'),
  utimes: changing('UTIME'),
  utimensat: changing('UTIME', 1),
  unmount: (app) => (isLeftOut(app, 'UNMOUNT') ? 'ENOTSUP' : undefined),
  symlink: (app, _target, file) => making(app, file, 'SYMLINK'),
  mkdir: (app, file) => making(app, file, 'MKNOD'),
  mkfifo: (app, file) => making(app, file, 'MKNOD', 'MKFIFO'),
  mknod: (app, file, mode) => making(app, file, 'MKNOD', NODE_KINDS[mode & TYPE_MASK]),
  creat: makingFile,
  open: (app, file, flags) => (flags & O.CREAT ? makingFile(app, file) : undefined),
  fopen: (app, file, mode) => (/^[wa]/.test(app.memory.string(mode)) ? makingFile(app, file) : undefined),
};

/** The call, failing as it does on a board when the configuration has left out what it needs. */
export function asConfigured(call: Call): Call {
  const rule = Object.hasOwn(RULES, call.name) ? RULES[call.name] : undefined;
  if (!rule && !call.prototype.includes('const char *path')) return call;
  return {
    ...call,
    handler(app, ...args) {
      const hasNoFiles = app.kernel.configuration.options?.get('APPLICATION_DISABLE_FILESYSTEM');
      const code = hasNoFiles ? 'ENXIO' : rule?.(app, ...args);
      if (code) throw new PosixError(code);
      return call.handler(app, ...args);
    },
  };
}
