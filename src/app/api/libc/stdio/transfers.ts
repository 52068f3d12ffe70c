import { PosixError } from '../../../../base/errno.js';
import type { Job } from '../../../../base/job.js';
import type { Application } from '../../../application.js';
import { call } from '../../../call.js';
import { bytesOf, PIECE_BYTES, readText, spendOn, textOf } from '../bytes.js';
import { EOF } from '../format/scan.js';
import { reallocateOrThrow } from '../malloc.js';
import type { Stream } from './stream.js';
import { onStream, streamsOf } from './streams.js';

const FIRST_LINE_BYTES = 128;

/** For the calls that tell how far they got, and leave the reason in `errno`. */
function* untilFailure(app: Application, job: Job): Job<boolean> {
  try {
    yield* job;
    return true;
  } catch (error) {
    if (!(error instanceof PosixError)) throw error;
    app.setErrno(error.code);
    return false;
  }
}

/** Reads up to `limit` bytes, and stops after `delimiter`. `store` gets each piece and its place. Returns the count. */
function* readPieces(
  app: Application,
  stream: Stream,
  limit: number,
  delimiter: string | undefined,
  store: (text: string, at: number) => void,
): Job<number> {
  let count = 0;
  function* read(): Job {
    while (count < limit) {
      const text = stream.takeSome(limit - count, delimiter);
      spendOn(app, text.length);
      if (text !== '') store(text, count);
      else if (!(yield* stream.refill(delimiter ? 0 : Math.min(limit - count, PIECE_BYTES)))) return;
      count += text.length;
      if (delimiter && text.endsWith(delimiter)) return;
    }
  }
  yield* untilFailure(app, read());
  return count;
}

function readInto(
  app: Application,
  stream: Stream,
  address: number,
  limit: number,
  delimiter?: string,
): Job<number> {
  return readPieces(app, stream, limit, delimiter, (text, at) =>
    app.memory.write(address + at, bytesOf(text)),
  );
}

function getByte(app: Application, address: number): Job<number> | number {
  const stream = streamsOf(app).at(address);
  const atHand = stream.mutex.owner ? undefined : stream.take();
  if (atHand !== undefined) return atHand.charCodeAt(0);
  return onStream(app, address, function* () {
    const character = stream.take() ?? ((yield* stream.refill()) ? stream.take() : undefined);
    return character?.charCodeAt(0) ?? EOF;
  });
}

function putByte(app: Application, byte: number, address: number): Job<number> | number {
  const stream = streamsOf(app).at(address);
  const character = String.fromCharCode(byte & 0xff);
  if (!stream.mutex.owner && stream.tryPut(character)) return byte & 0xff;
  return onStream(app, address, function* () {
    yield* stream.write(character);
    return byte & 0xff;
  });
}

function putText(app: Application, text: string, address: number, result: number): Job<number> {
  spendOn(app, text.length);
  return onStream(app, address, function* (stream) {
    yield* stream.write(text);
    return result;
  });
}

function* writeBytes(app: Application, stream: Stream, address: number, count: number): Job<number> {
  const start = stream.delivered + stream.pendingBytes;
  for (let done = 0; done < count; done += PIECE_BYTES) {
    const text = textOf(app.memory.read(address + done, Math.min(count - done, PIECE_BYTES)));
    spendOn(app, text.length);
    if (!(yield* untilFailure(app, stream.write(text)))) return Math.max(stream.delivered - start, 0);
  }
  return count;
}

function getDelimited(
  app: Application,
  linePointer: number,
  sizePointer: number,
  delimiter: number,
  address: number,
): Job<number> {
  const { memory } = app;
  if (linePointer === 0 || sizePointer === 0) throw new PosixError('EINVAL');
  const lineWithRoom = (bytes: number): number => {
    let size = memory.u32(linePointer) === 0 ? 0 : memory.u32(sizePointer);
    if (size < bytes) {
      while (size < bytes) size = Math.max(2 * size, FIRST_LINE_BYTES);
      memory.setU32(linePointer, reallocateOrThrow(app, memory.u32(linePointer), size));
      memory.setU32(sizePointer, size);
    }
    return memory.u32(linePointer);
  };
  lineWithRoom(1);
  return onStream(app, address, function* (stream) {
    const count = yield* readPieces(
      app,
      stream,
      Infinity,
      String.fromCharCode(delimiter & 0xff),
      (text, at) => memory.write(lineWithRoom(at + text.length + 1) + at, bytesOf(`${text}\0`)),
    );
    return count || EOF;
  });
}

/** `fread` and `fwrite` count whole items, and have no result that means a failure. */
function* countItems(
  app: Application,
  address: number,
  size: number,
  move: (stream: Stream) => Job<number>,
): Job<number> {
  let bytes = 0;
  function* transfer(): Job {
    bytes = yield* onStream(app, address, move);
  }
  yield* untilFailure(app, transfer());
  return size && Math.floor(bytes / size);
}

export const transferCalls = [
  call('int fgetc(FILE *stream)', getByte),
  call('int getc(FILE *stream)', getByte),
  call('int fputc(int byte, FILE *stream)', putByte),
  call('int putc(int byte, FILE *stream)', putByte),
  call('int ungetc(int byte, FILE *stream)', (app, byte, address) =>
    onStream(app, address, function* (stream) {
      if (byte === EOF || !stream.access.readable) return EOF;
      if (stream.pendingBytes > 0) yield* stream.flush();
      return stream.unread(String.fromCharCode(byte & 0xff)) ? byte & 0xff : EOF;
    }),
  ),
  call('char *fgets(char *line, int size, FILE *stream)', (app, line, size, address) =>
    onStream(app, address, function* (stream) {
      const count = yield* readInto(app, stream, line, size - 1, '\n');
      if (count > 0) app.memory.setU8(line + count, 0);
      return count && line;
    }),
  ),
  call('int fputs(const char *text, FILE *stream)', (app, text, address) =>
    putText(app, readText(app.memory, text), address, 0),
  ),
  call(
    'size_t fread(void *items, size_t size, size_t count, FILE *stream)',
    (app, items, size, count, address) =>
      countItems(app, address, size, (stream) => readInto(app, stream, items, size * count)),
  ),
  call(
    'size_t fwrite(const void *items, size_t size, size_t count, FILE *stream)',
    (app, items, size, count, address) =>
      countItems(app, address, size, (stream) => writeBytes(app, stream, items, size * count)),
  ),
];

export const lineCalls = [
  call('ssize_t getdelim(char **line, size_t *size, int delimiter, FILE *stream)', getDelimited),
  call('ssize_t getline(char **line, size_t *size, FILE *stream)', (app, line, size, address) =>
    getDelimited(app, line, size, 0x0a, address),
  ),
];

export const putLineCall = call(
  'int __virtems_put_line(const char *text, FILE *stream)',
  (app, text, address) => putText(app, `${readText(app.memory, text)}\n`, address, 0x0a),
);
