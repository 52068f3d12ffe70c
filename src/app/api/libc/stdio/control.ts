import { PosixError } from '../../../../base/errno.js';
import type { Job } from '../../../../base/job.js';
import type { Application } from '../../../application.js';
import { call } from '../../../call.js';
import { SEEK_SET } from '../files/seek.js';
import { EOF } from '../format/scan.js';
import { type Buffering, BUFFERINGS, BUFSIZ } from './stream.js';
import { ignoringFailure, onStream, streamsOf } from './streams.js';

const LONG_MAX = 0x7fff_ffff;

function seek(app: Application, address: number, offset: number, whence: number): Job<number> {
  return onStream(app, address, function* (stream) {
    yield* stream.seek(offset, whence);
    return 0;
  });
}

function tell(app: Application, address: number): Job<number> {
  return onStream(app, address, (stream) => stream.tell());
}

function setBuffer(
  app: Application,
  address: number,
  buffer: number,
  buffering: Buffering,
  size: number,
): Job<number> {
  return onStream(app, address, function* (stream) {
    yield* ignoringFailure(stream.flush());
    stream.atEnd = false;
    return stream.setBuffer(buffering, size, buffer !== 0) ? 0 : EOF;
  });
}

export const controlCalls = [
  call('int fflush(FILE *stream)', function* (app, address) {
    if (address === 0) return (yield* streamsOf(app).flushAll()) ? 0 : EOF;
    yield* onStream(app, address, (stream) => stream.flush());
    return 0;
  }),
  call('int fseek(FILE *stream, long offset, int whence)', seek),
  call('long ftell(FILE *stream)', function* (app, address) {
    const position = yield* tell(app, address);
    if (position > LONG_MAX) throw new PosixError('EOVERFLOW');
    return position;
  }),
  call('int fgetpos(FILE *stream, fpos_t *position)', function* (app, address, position) {
    app.memory.setI64(position, yield* tell(app, address));
    return 0;
  }),
  call('int fsetpos(FILE *stream, const fpos_t *position)', (app, address, position) =>
    seek(app, address, app.memory.i64(position), SEEK_SET),
  ),
  call('void rewind(FILE *stream)', (app, address) => {
    streamsOf(app).at(address).failed = false;
    return seek(app, address, 0, SEEK_SET);
  }),
  call('int feof(FILE *stream)', (app, address) => streamsOf(app).at(address).atEnd),
  call('int ferror(FILE *stream)', (app, address) => streamsOf(app).at(address).failed),
  call('void clearerr(FILE *stream)', (app, address) => {
    const stream = streamsOf(app).at(address);
    stream.atEnd = stream.failed = false;
  }),
  call(
    'int setvbuf(FILE *stream, char *buffer, int mode, size_t size)',
    (app, address, buffer, mode, size) =>
      mode in BUFFERINGS && size <= LONG_MAX ? setBuffer(app, address, buffer, BUFFERINGS[mode], size) : EOF,
  ),
  call('void setbuf(FILE *stream, char *buffer)', (app, address, buffer) =>
    setBuffer(app, address, buffer, buffer ? 'full' : 'none', BUFSIZ),
  ),
];

export const posixControlCalls = [
  call('int fseeko(FILE *stream, off_t offset, int whence)', seek),
  call('off_t ftello(FILE *stream)', tell),
  call('int fileno(FILE *stream)', (app, address) => {
    const { backing, access } = streamsOf(app).at(address);
    if (!access.readable && !access.writable) throw new PosixError('EBADF');
    return backing.descriptor ?? -1;
  }),
  // RTEMS has these three, and they lock nothing.
  call('void flockfile(FILE *stream)', () => {}),
  call('int ftrylockfile(FILE *stream)', () => {
    throw new PosixError('ENOTSUP');
  }),
  call('void funlockfile(FILE *stream)', () => {}),
];

export const newlibControlCalls = [
  call('void setbuffer(FILE *stream, char *buffer, int size)', (app, address, buffer, size) =>
    setBuffer(app, address, buffer, buffer ? 'full' : 'none', Math.max(size, 0)),
  ),
  call('int setlinebuf(FILE *stream)', (app, address) => setBuffer(app, address, 0, 'line', 0)),
  call('int fpurge(FILE *stream)', (app, address) => {
    streamsOf(app).at(address).purge();
    return 0;
  }),
];

/** A stream that another task is in the middle of using is left alone, so that the program does end. */
export const flushAtExitCall = call('void __virtems_flush_at_exit(void)', (app) =>
  streamsOf(app).flushAll(({ mutex: { owner } }) => !owner || owner === app.kernel.executing),
);
