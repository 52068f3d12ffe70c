import { PosixError } from '../../../../base/errno.js';
import type { Job } from '../../../../base/job.js';
import type { Application } from '../../../application.js';
import { type Call, call, type CallGroup } from '../../../call.js';
import { allocatorOf } from '../allocator.js';
import { bytesOf, PIECE_BYTES, readText, readWideText, spendOn, writeText, writeWideText } from '../bytes.js';
import { descriptorsOf } from '../files/descriptors.js';
import { type Dialect, formatPieces } from '../format/print.js';
import { scan, type Source } from '../format/scan.js';
import { reallocateOrThrow } from '../malloc.js';
import { onStream } from './streams.js';

/** Formatting a byte takes longer than copying it. */
const EFFORT = 4;

/** Takes a piece of the output and its place. */
type Sink = (piece: string, at: number) => Job | void;

function* print(app: Application, format: number, list: number, dialect: Dialect, sink: Sink): Job<number> {
  const text = (dialect === 'wide' ? readWideText : readText)(app.memory, format);
  let count = 0;
  for (const piece of formatPieces(app.memory, text, list, dialect)) {
    spendOn(app, EFFORT * piece.length);
    const writing = sink(piece, count);
    if (writing) yield* writing;
    count += piece.length;
    if (piece.length >= PIECE_BYTES) yield;
  }
  return count;
}

type Handler = (app: Application, ...parameters: number[]) => Job<number>;

function toStream(dialect: Dialect): Handler {
  return (app, address, format, list) =>
    onStream(app, address, (stream) =>
      print(app, format, list, dialect, (piece) => {
        if (dialect === 'wide' && /[\u0100-\uffff]/.test(piece)) throw new PosixError('EILSEQ');
        return stream.write(piece);
      }),
    );
}

function toBuffer(dialect: Dialect): Handler {
  return (app, buffer, size, format, list) =>
    print(app, format, list, dialect, (piece, at) => {
      if (at >= size) return;
      const fitting = piece.slice(0, size - 1 - at);
      if (dialect === 'wide') writeWideText(app.memory, buffer + 4 * at, `${fitting}\0`);
      else writeText(app.memory, buffer + at, fitting);
    });
}

function toUnboundedBuffer(dialect: Dialect): Handler {
  return (app, buffer, format, list) => toBuffer(dialect)(app, buffer, Infinity, format, list);
}

function toHeap(dialect: Dialect): Handler {
  return function* (app, result, format, list) {
    let address = 0;
    try {
      const count = yield* print(app, format, list, dialect, (piece, at) => {
        address = reallocateOrThrow(app, address, at + piece.length + 1);
        writeText(app.memory, address + at, piece);
      });
      app.memory.setU32(result, address);
      return count;
    } catch (error) {
      allocatorOf(app).free(address);
      throw error;
    }
  };
}

const toDescriptor: Handler = (app, descriptor, format, list) =>
  descriptorsOf(app).using(descriptor, (file) =>
    print(app, format, list, 'standard', (piece) => file.write(bytesOf(piece))),
  );

const fromStream: Handler = (app, address, format, list) =>
  onStream(app, address, (stream) => {
    const text = readText(app.memory, format);
    spendOn(app, EFFORT * text.length);
    return scan(app.memory, stream, text, list);
  });

function fromText(read: typeof readText): Handler {
  return (app, address, format, list) => {
    const text = read(app.memory, address);
    let at = 0;
    const source: Source = {
      take: () => (at < text.length ? text[at++] : undefined),
      *refill() {
        return false;
      },
      unread: (taken) => (at -= taken.length),
    };
    spendOn(app, EFFORT * text.length);
    return scan(app.memory, source, read(app.memory, format), list);
  };
}

/** A function and its twin that takes a `va_list`, which arrives as the same address that `...` does. */
function pair(name: string, parameters: string, handler: Handler, character = 'char'): Call[] {
  const leading = `${parameters}, const ${character} *format`;
  return [
    call(`int ${name}(${leading}, ...)`, handler),
    call(`int v${name}(${leading}, va_list arguments)`, handler),
  ];
}

export const formattedCalls = [
  ...pair('fprintf', 'FILE *stream', toStream('standard')),
  ...pair('sprintf', 'char *buffer', toUnboundedBuffer('standard')),
  ...pair('snprintf', 'char *buffer, size_t size', toBuffer('standard')),
  ...pair('fscanf', 'FILE *stream', fromStream),
  ...pair('sscanf', 'const char *text', fromText(readText)),
];

export const posixFormattedCalls = pair('dprintf', 'int descriptor', toDescriptor);

export const newlibFormattedCalls = [
  ...pair('asprintf', 'char **result', toHeap('standard')),
  ...pair('fiprintf', 'FILE *stream', toStream('integer')),
  ...pair('siprintf', 'char *buffer', toUnboundedBuffer('integer')),
  ...pair('sniprintf', 'char *buffer, size_t size', toBuffer('integer')),
  ...pair('asiprintf', 'char **result', toHeap('integer')),
  ...pair('fiscanf', 'FILE *stream', fromStream),
  ...pair('siscanf', 'const char *text', fromText(readText)),
];

const toWideBuffer: Handler = function* (app, buffer, size, format, list) {
  const count = yield* toBuffer('wide')(app, buffer, size, format, list);
  if (count >= size) throw new PosixError('EOVERFLOW');
  return count;
};

export const wideCalls: CallGroup = {
  name: 'wchar',
  title: 'Wide characters',
  calls: [
    ...pair('fwprintf', '__FILE *stream', toStream('wide'), 'wchar_t'),
    ...pair('swprintf', 'wchar_t *buffer, size_t size', toWideBuffer, 'wchar_t'),
    ...pair('swscanf', 'const wchar_t *text', fromText(readWideText), 'wchar_t'),
  ],
};
