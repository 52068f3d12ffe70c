import { PosixError } from '../../../../base/errno.js';
import type { Job } from '../../../../base/job.js';
import type { OpenFile } from '../../../../fs/open-file.js';
import type { Application } from '../../../application.js';
import { call, type CallGroup } from '../../../call.js';
import { driverFileOf, readBytes, writeBytes } from '../../drivers/files.js';
import { PIECE_BYTES, spendOn } from '../bytes.js';
import { descriptorsOf } from './descriptors.js';
import { O, statusBitsOf } from './flags.js';
import { positionFrom, SEEK_SET, seekWaiting } from './seek.js';
import { filesOf } from './user-environment.js';

const IOV_MAX = 1024;
const SSIZE_MAX = 0x7fff_ffff;
const FIONREAD = 0x4004_667f;
const FIONBIO = 0x8004_667e;

type Move = (app: Application, file: OpenFile, address: number, count: number) => Job<number>;

/** A device is asked once, and gives what it has. */
const readFile: Move = function* (app, file, address, count) {
  const driver = driverFileOf(app, file);
  if (driver.read && file.flags.readable) return yield* driver.read(address, count, file);
  let done = 0;
  while (done < count) {
    const bytes = yield* readBytes(app, file, Math.min(count - done, PIECE_BYTES));
    app.memory.write(address + done, bytes);
    spendOn(app, bytes.length);
    done += bytes.length;
    if (bytes.length < PIECE_BYTES) break;
  }
  return done;
};

const writeFile: Move = function* (app, file, address, count) {
  const driver = driverFileOf(app, file);
  if (driver.write && file.flags.writable) return yield* driver.write(address, count, file);
  let done = 0;
  while (done < count) {
    const taken = yield* writeBytes(
      app,
      file,
      app.memory.read(address + done, Math.min(count - done, PIECE_BYTES)),
    );
    spendOn(app, taken);
    done += taken;
    if (taken < PIECE_BYTES) break;
  }
  return done;
};

function transfer(
  move: Move,
): (app: Application, descriptor: number, buffer: number, count: number) => Job<number> | number {
  return (app, descriptor, buffer, count) => {
    if (buffer === 0) throw new PosixError('EINVAL');
    return count && descriptorsOf(app).using(descriptor, (file) => move(app, file, buffer, count));
  };
}

function transferAt(
  move: Move,
): (app: Application, descriptor: number, buffer: number, count: number, offset: number) => Job<number> {
  return (app, descriptor, buffer, count, offset) =>
    descriptorsOf(app).using(descriptor, function* (file) {
      const { position } = file;
      yield* seekWaiting(app, file, offset, SEEK_SET);
      try {
        return yield* move(app, file, buffer, count);
      } finally {
        file.seek(position);
      }
    });
}

function transferVector(
  move: Move,
  access: 'readable' | 'writable',
): (app: Application, descriptor: number, vector: number, length: number) => Job<number> {
  return (app, descriptor, vector, length) =>
    descriptorsOf(app).using(descriptor, function* (file) {
      if (!file.flags[access]) throw new PosixError('EBADF');
      if (vector === 0 || length <= 0 || length > IOV_MAX) throw new PosixError('EINVAL');
      const parts = Array.from({ length }, (_, index) =>
        [0, 4].map((field) => app.memory.u32(vector + 8 * index + field)),
      );
      const total = parts.reduce((sum, [, count]) => sum + count, 0);
      if (total > SSIZE_MAX || parts.some(([address, count]) => address === 0 && count > 0))
        throw new PosixError('EINVAL');
      let done = 0;
      for (const [address, count] of parts) {
        const moved = yield* move(app, file, address, count);
        done += moved;
        if (moved < count) break;
      }
      return done;
    });
}

function* truncate(app: Application, file: OpenFile, length: number): Job<number> {
  const { type } = filesOf(app).statOf(file.location);
  if (length < 0 || !file.flags.writable || type === 'fifo') throw new PosixError('EINVAL');
  const driver = driverFileOf(app, file);
  if (driver.truncate) return yield* driver.truncate(length, file);
  yield* file.truncateWaiting(positionFrom(length, SEEK_SET, 0, 0));
  return 0;
}

/** Only a driver holds anything back, so for other files this only has to say whether it applies. */
function synchronize(app: Application, descriptor: number, dataOnly: boolean): Job<number> | number {
  const file = descriptorsOf(app).fileOf(descriptor);
  const driver = driverFileOf(app, file);
  if (driver.sync) return driver.sync(dataOnly, file);
  const { type } = filesOf(app).statOf(file.location);
  if (type === 'character' || type === 'fifo') throw new PosixError('EINVAL');
  return 0;
}

export const descriptorCalls = [
  call('ssize_t read(int descriptor, void *buffer, size_t count)', transfer(readFile)),
  call('ssize_t write(int descriptor, const void *buffer, size_t count)', transfer(writeFile)),
  call('ssize_t pread(int descriptor, void *buffer, size_t count, off_t offset)', transferAt(readFile)),
  call(
    'ssize_t pwrite(int descriptor, const void *buffer, size_t count, off_t offset)',
    transferAt(writeFile),
  ),
  call('off_t lseek(int descriptor, off_t offset, int whence)', (app, descriptor, offset, whence) =>
    seekWaiting(app, descriptorsOf(app).fileOf(descriptor), offset, whence),
  ),
  call('int close(int descriptor)', function* (app, descriptor) {
    yield* descriptorsOf(app).close(descriptor);
    return 0;
  }),
  call('int dup(int descriptor)', (app, descriptor) => descriptorsOf(app).duplicate(descriptor, 0)),
  call('int dup2(int descriptor, int copy)', (app, descriptor, copy) =>
    descriptorsOf(app).duplicateOnto(descriptor, copy),
  ),
  call('int ftruncate(int descriptor, off_t length)', (app, descriptor, length) =>
    truncate(app, descriptorsOf(app).fileOf(descriptor), length),
  ),
  call('int truncate(const char *path, off_t length)', function* (app, path, length) {
    const file = yield* filesOf(app).openWaiting(app.memory.string(path), {
      readable: false,
      writable: true,
    });
    try {
      return yield* truncate(app, file, length);
    } finally {
      file.close();
    }
  }),
  call('int fsync(int descriptor)', (app, descriptor) => synchronize(app, descriptor, false)),
  call('int fdatasync(int descriptor)', (app, descriptor) => {
    if (!descriptorsOf(app).fileOf(descriptor).flags.writable) throw new PosixError('EBADF');
    return synchronize(app, descriptor, true);
  }),
  call('int isatty(int descriptor)', (app, descriptor) => {
    const file = descriptorsOf(app).find(descriptor)?.file;
    const isTerminal = file !== undefined && filesOf(app).statOf(file.location).type === 'character';
    if (!isTerminal) app.setErrno(file ? 'ENOTTY' : 'EBADF');
    return isTerminal;
  }),
];

type Control = (app: Application, descriptor: number, argument: () => number) => Job<number> | number;

const unsupported: Control = () => {
  throw new PosixError('ENOTSUP');
};

/** By the number of each `F_` command. */
const controls: Record<number, Control | undefined> = {
  0: (app, descriptor, argument) => descriptorsOf(app).duplicate(descriptor, argument()),
  1: (app, descriptor) => Number(descriptorsOf(app).get(descriptor).closesOnExec),
  2(app, descriptor, argument) {
    descriptorsOf(app).get(descriptor).closesOnExec = argument() !== 0;
    return 0;
  },
  3: (app, descriptor) => statusBitsOf(descriptorsOf(app).fileOf(descriptor).flags),
  4(app, descriptor, argument) {
    const { flags } = descriptorsOf(app).fileOf(descriptor);
    flags.append = (argument() & O.APPEND) !== 0;
    flags.nonBlocking = (argument() & O.NONBLOCK) !== 0;
    return 0;
  },
  ...Object.fromEntries([5, 6, 7, 8, 9].map((ownerOrLock) => [ownerOrLock, unsupported])),
  20: (app, descriptor, argument) => descriptorsOf(app).duplicateOnto(descriptor, argument()),
  *14(app, descriptor, argument) {
    const copy = yield* descriptorsOf(app).duplicate(descriptor, argument());
    descriptorsOf(app).get(copy).closesOnExec = true;
    return copy;
  },
};

export const fcntlCalls: CallGroup = {
  name: 'fcntl',
  title: 'Opening files',
  calls: [
    call('int open(const char *path, int flags, ...)', (app, path, flags, rest) =>
      descriptorsOf(app).open(
        app.memory.string(path),
        flags,
        flags & O.CREAT && rest ? app.memory.u32(rest) : 0o666,
      ),
    ),
    call('int creat(const char *path, mode_t mode)', (app, path, mode) =>
      descriptorsOf(app).open(app.memory.string(path), O.WRONLY | O.CREAT | O.TRUNC, mode),
    ),
    call('int fcntl(int descriptor, int command, ...)', (app, descriptor, command, rest) => {
      descriptorsOf(app).get(descriptor);
      const control = controls[command];
      if (!control) throw new PosixError('EINVAL');
      return control(app, descriptor, () => rest && app.memory.i32(rest));
    }),
  ],
};

export const ioctlCalls: CallGroup = {
  name: 'sys/ioctl',
  title: 'Device control',
  calls: [
    call('int ioctl(int descriptor, ioctl_command_t request, ...)', (app, descriptor, request, rest) =>
      descriptorsOf(app).using(descriptor, function* (file) {
        const { memory } = app;
        const argument = rest && memory.u32(rest);
        const driver = driverFileOf(app, file);
        if (driver.ioctl) return yield* driver.ioctl(request, argument, file);
        const { pendingBytes } = file.readiness();
        if (pendingBytes === undefined || (request !== FIONREAD && request !== FIONBIO))
          return yield* file.ioctl(request, argument);
        if (argument === 0) throw new PosixError('EFAULT');
        if (request === FIONREAD) memory.setU32(argument, pendingBytes);
        else file.flags.nonBlocking = memory.u32(argument) !== 0;
        return 0;
      }),
    ),
  ],
};

export const vectorCalls: CallGroup = {
  name: 'sys/uio',
  title: 'Scattered reading and writing',
  calls: [
    call(
      'ssize_t readv(int descriptor, const struct iovec *parts, int count)',
      transferVector(readFile, 'readable'),
    ),
    call(
      'ssize_t writev(int descriptor, const struct iovec *parts, int count)',
      transferVector(writeFile, 'writable'),
    ),
  ],
};
