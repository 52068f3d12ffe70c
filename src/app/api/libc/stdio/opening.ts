import { PosixError } from '../../../../base/errno.js';
import type { Job } from '../../../../base/job.js';
import type { Application } from '../../../application.js';
import { call } from '../../../call.js';
import { descriptorsOf } from '../files/descriptors.js';
import { O, openFlagsOf } from '../files/flags.js';
import { SEEK_END } from '../files/seek.js';
import { cookieBacking, descriptorBacking, fixedMemoryBacking, growingMemoryBacking } from './backings.js';
import type { Access, Backing, Stream } from './stream.js';
import { ignoringFailure, onStream, streamsOf } from './streams.js';

const MODE_BITS: Record<string, number | undefined> = { r: 0, w: O.CREAT | O.TRUNC, a: O.CREAT | O.APPEND };

/** The flags of `open` that a mode of `fopen` stands for. */
function bitsOf(app: Application, address: number): number {
  const mode = app.memory.string(address);
  const bits = MODE_BITS[mode[0]];
  if (bits === undefined) throw new PosixError('EINVAL');
  return (
    bits |
    (mode.includes('+') ? O.RDWR : mode[0] === 'r' ? O.RDONLY : O.WRONLY) |
    (mode.includes('x') ? O.EXCL : 0)
  );
}

function accessOf(app: Application, mode: number): Access {
  return openFlagsOf(bitsOf(app, mode));
}

function* openPath(app: Application, path: number, bits: number): Job<Backing> {
  const backing = descriptorBacking(
    app,
    yield* descriptorsOf(app).open(app.memory.string(path), bits, 0o666),
  );
  if (bits & O.APPEND) yield* ignoringFailure(backing.seek(0, SEEK_END));
  return backing;
}

/** A stream may do no more than its descriptor may. */
function adopt(app: Application, descriptor: number, access: Access): Backing {
  const { flags } = descriptorsOf(app).fileOf(descriptor);
  if ((access.readable && !flags.readable) || (access.writable && !flags.writable))
    throw new PosixError('EBADF');
  flags.append ||= access.append;
  return descriptorBacking(app, descriptor);
}

function* reopen(app: Application, path: number, mode: number, stream: Stream): Job {
  const access = accessOf(app, mode);
  if (path === 0) {
    yield* ignoringFailure(stream.flush());
    stream.backing = adopt(app, stream.backing.descriptor ?? -1, access);
    stream.abandon();
  } else {
    yield* ignoringFailure(stream.close());
    stream.backing = yield* openPath(app, path, bitsOf(app, mode));
  }
  stream.access = access;
  stream.buffering = undefined;
}

export const openingCalls = [
  call('FILE *fopen(const char *path, const char *mode)', (app, path, mode) =>
    streamsOf(app).open(accessOf(app, mode), () => openPath(app, path, bitsOf(app, mode))),
  ),
  call(
    'FILE *freopen(const char *path, const char *mode, FILE *stream)',
    function* (app, path, mode, address) {
      if (path === 0) yield* onStream(app, address, (stream) => reopen(app, path, mode, stream));
      else {
        try {
          yield* onStream(app, address, (stream) => reopen(app, path, mode, stream));
        } catch (error) {
          streamsOf(app).forget(address);
          throw error;
        }
      }
      return address;
    },
  ),
  call('int fclose(FILE *stream)', function* (app, address) {
    if (address === 0) return 0;
    try {
      yield* onStream(app, address, (stream) => stream.close());
    } finally {
      streamsOf(app).forget(address);
    }
    return 0;
  }),
];

export const posixOpeningCalls = [
  call('FILE *fdopen(int descriptor, const char *mode)', (app, descriptor, mode) =>
    streamsOf(app).open(accessOf(app, mode), () => adopt(app, descriptor, accessOf(app, mode))),
  ),
  call('FILE *fmemopen(void *buffer, size_t size, const char *mode)', (app, buffer, size, mode) => {
    const letters = app.memory.string(mode);
    if (size === 0 || (buffer === 0 && !letters.includes('+'))) throw new PosixError('EINVAL');
    return streamsOf(app).open(accessOf(app, mode), () => fixedMemoryBacking(app, buffer, size, letters));
  }),
  call('FILE *open_memstream(char **buffer, size_t *size)', (app, buffer, size) => {
    if (buffer === 0 || size === 0) throw new PosixError('EINVAL');
    return streamsOf(app).open({ readable: false, writable: true }, () =>
      growingMemoryBacking(app, buffer, size),
    );
  }),
];

export const funopenCall = call(
  'FILE *funopen(const void *cookie, __funopen_read *reader, __funopen_write *writer, __funopen_seek *seeker, cookie_close_function_t *closer)',
  (app, cookie, read, write, seek, close) => {
    if (read === 0 && write === 0) throw new PosixError('EINVAL');
    const access = { readable: read !== 0, writable: write !== 0 };
    return streamsOf(app).open(access, () => cookieBacking(app, cookie, { read, write, seek, close }, false));
  },
);

export const cookieCall = call(
  'FILE *__virtems_open_cookie(void *cookie, const char *mode, void *reader, void *writer, void *seeker, void *closer)',
  (app, cookie, mode, read, write, seek, close) => {
    const access = accessOf(app, mode);
    if ((access.readable && read === 0) || (access.writable && write === 0)) throw new PosixError('EINVAL');
    return streamsOf(app).open(access, () => cookieBacking(app, cookie, { read, write, seek, close }, true));
  },
);
