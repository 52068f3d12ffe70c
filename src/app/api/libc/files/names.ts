import { PosixError } from '../../../../base/errno.js';
import type { FileContext } from '../../../../fs/file-context.js';
import { type Location } from '../../../../fs/mount.js';
import { MAX_NAME_BYTES } from '../../../../fs/paths.js';
import type { Application } from '../../../application.js';
import { call } from '../../../call.js';
import { spendOn } from '../bytes.js';
import { reallocateOrThrow } from '../malloc.js';
import { claimDefault } from './default-accounts.js';
import { descriptorsOf } from './descriptors.js';
import { locationOf, TYPE_BITS } from './status.js';
import { filesOf, usePrivateEnvironment } from './user-environment.js';

const PATH_MAX = 255;
const TYPE_MASK = 0o170000;
const PERMISSION_MASK = 0o7777;

/** By the number of each `_PC_` name. */
const PATH_LIMITS = [5, 128, 7, MAX_NAME_BYTES, PATH_MAX, 1024, 0, 1, 0, 0, 0, 0];

/** The handler of a call on one or two paths that gives 0. */
function onPaths(
  use: (files: FileContext, path: string, other: string) => void,
  count = 1,
): (app: Application, ...addresses: number[]) => number {
  return (app, ...addresses) => {
    const [path, other = ''] = addresses.slice(0, count).map((address) => app.memory.string(address));
    spendOn(app, path.length + other.length);
    use(filesOf(app), path, other);
    return 0;
  };
}

/** Gives a path in the caller's buffer, or in a new block if there is none. */
function givePath(app: Application, path: string, buffer: number, size: number): number {
  const bytes = Buffer.byteLength(path) + 1;
  if (buffer !== 0 && bytes > size) throw new PosixError(size === 0 ? 'EINVAL' : 'ERANGE');
  const address = buffer || reallocateOrThrow(app, 0, bytes);
  app.memory.setString(address, path);
  return address;
}

function makeNode(app: Application, pathAddress: number, mode: number, device: number): number {
  const files = filesOf(app);
  const path = app.memory.string(pathAddress);
  const permissions = mode & PERMISSION_MASK;
  const deviceNumber = { major: device % 2 ** 32, minor: Math.floor(device / 2 ** 32) };
  const makers: Record<number, (() => void) | undefined> = {
    [TYPE_BITS.directory]: () =>
      claimDefault(app, path, 'directory')
        ? files.chmod(path, permissions & ~files.umask)
        : files.mkdir(path, permissions),
    [TYPE_BITS.fifo]: () => files.mkfifo(path, permissions),
    [TYPE_BITS.character]: () => files.mknod(path, 'character', permissions, deviceNumber),
    [TYPE_BITS.block]: () => files.mknod(path, 'block', permissions, deviceNumber),
    [TYPE_BITS.file]: () =>
      files
        .open(
          path,
          { readable: false, writable: false, creates: true, exclusive: true },
          { mode: permissions, uncounted: true },
        )
        .close(),
  };
  if ((mode & TYPE_MASK) === TYPE_BITS.file && claimDefault(app, path, 'file')) files.unlink(path);
  const make = makers[mode & TYPE_MASK];
  if (!make) throw new PosixError('EINVAL');
  make();
  return 0;
}

function pathLimit(_file: Location, name: number): number {
  if (!(name in PATH_LIMITS)) throw new PosixError('EINVAL');
  return PATH_LIMITS[name];
}

export const makingCalls = [
  call('int mkdir(const char *path, mode_t mode)', (app, path, mode) =>
    makeNode(app, path, TYPE_BITS.directory | (mode & PERMISSION_MASK), 0),
  ),
  call('int mkfifo(const char *path, mode_t mode)', (app, path, mode) =>
    makeNode(app, path, TYPE_BITS.fifo | (mode & PERMISSION_MASK), 0),
  ),
  call('int mknod(const char *path, mode_t mode, dev_t device)', makeNode),
  call('mode_t umask(mode_t mask)', (app, mask) => {
    const files = filesOf(app);
    const previous = files.umask;
    files.umask = mask & 0o777;
    return previous;
  }),
];

export const renamingCalls = [
  call(
    'int rename(const char *from, const char *to)',
    onPaths((files, from, to) => files.rename(from, to), 2),
  ),
  call(
    'int remove(const char *path)',
    onPaths((files, path) => files.unlink(path)),
  ),
];

export const realPathCall = call('char *realpath(const char *path, char *result)', (app, path, result) => {
  if (path === 0) throw new PosixError('EINVAL');
  const real = filesOf(app).realPath(app.memory.string(path));
  if (Buffer.byteLength(real) >= PATH_MAX) throw new PosixError('ENAMETOOLONG');
  return givePath(app, real, result, PATH_MAX);
});

export const nameCalls = [
  call(
    'int link(const char *existing, const char *path)',
    onPaths((files, existing, path) => files.link(existing, path), 2),
  ),
  call(
    'int symlink(const char *target, const char *path)',
    onPaths((files, target, path) => files.symlink(target, path), 2),
  ),
  call(
    'int unlink(const char *path)',
    onPaths((files, path) => files.unlink(path)),
  ),
  call(
    'int rmdir(const char *path)',
    onPaths((files, path) => files.rmdir(path)),
  ),
  call(
    'int chdir(const char *path)',
    onPaths((files, path) => files.chdir(path)),
  ),
  call('int fchdir(int descriptor)', (app, descriptor) => {
    filesOf(app).chdir(descriptorsOf(app).fileOf(descriptor));
    return 0;
  }),
  call('int chroot(const char *path)', (app, path) => {
    usePrivateEnvironment(app);
    filesOf(app).chroot(app.memory.string(path));
    return 0;
  }),
  call('char *getcwd(char *buffer, size_t size)', (app, buffer, size) =>
    givePath(app, filesOf(app).cwd, buffer, size),
  ),
  call('ssize_t readlink(const char *path, char *buffer, size_t size)', (app, path, buffer, size) => {
    const bytes = Buffer.from(filesOf(app).readLink(app.memory.string(path))).subarray(0, size);
    app.memory.write(buffer, bytes);
    return bytes.length;
  }),
  // RTEMS looks only at the owner's bits, and leaves errno alone when they say no.
  call('int access(const char *path, int mode)', (app, path, mode) =>
    mode & 7 & ~(filesOf(app).stat(app.memory.string(path)).mode >> 6) ? -1 : 0,
  ),
  call('long pathconf(const char *path, int name)', (app, path, name) =>
    pathLimit(locationOf(app, path), name),
  ),
  call('long fpathconf(int descriptor, int name)', (app, descriptor, name) =>
    pathLimit(descriptorsOf(app).fileOf(descriptor).location, name),
  ),
  // Nothing is held back below a descriptor.
  call('void sync(void)', () => {}),
];
