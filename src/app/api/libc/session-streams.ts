import type { Job } from '../../../base/job.js';
import { toBytes } from '../../../base/text.js';
import type { Device } from '../../../fs/device.js';
import type { FileContext } from '../../../fs/file-context.js';
import { OpenFile } from '../../../fs/open-file.js';
import { CONSOLE_PATH } from '../../../shell/service.js';
import { type Data, type Input, type Output } from '../../../shell/streams.js';
import type { Application } from '../../application.js';
import { adoptSessionFile } from '../drivers/files.js';
import { bytesOf, textOf } from './bytes.js';
import type { Stream } from './stdio/stream.js';
import { descriptorFor, ownStandardDescriptors } from './files/descriptors.js';
import { environmentWith, filesOf, ownEnvironment } from './files/user-environment.js';
import { ignoringFailure, ownStandardStreams, streamsOf } from './stdio/streams.js';

/** What a command has of its session. A `Shell` is one. */
export interface SessionStreams {
  readonly files: FileContext;
  readonly stdin: Input;
  readonly stdout: Output;
  readonly stderr: Output;
}

const ownSession = (): { session?: SessionStreams } => ({});

/** The session whose command the executing thread is running, if it is. */
export function sessionOf(app: Application): SessionStreams | undefined {
  return app.context.part(ownSession).session;
}

/** The three as open files, which say that they are the console when asked. */
function openStandardFiles(app: Application, { stdin, stdout, stderr }: SessionStreams): OpenFile[] {
  const { fileSystem } = app.target;
  const files = fileSystem.context();
  const location = files.locate(CONSOLE_PATH) ?? fileSystem.root;
  files.release();
  const writerTo = (output: Output): Device => ({
    kind: 'character',
    *write(_offset, bytes) {
      output.put(bytes);
      yield* output.drain();
      return bytes.length;
    },
  });
  const reader: Device = { kind: 'character', read: (_offset, count) => stdin.read(count) };
  return [reader, writerTo(stdout), writerTo(stderr)].map((device, index) => {
    const flags = { readable: device === reader, writable: device !== reader };
    const file = new OpenFile(CONSOLE_PATH, flags, location, device, {
      closed() {},
      finishLater() {},
      awaitHost: (promise) => app.kernel.awaitHost(promise),
    });
    adoptSessionFile(app, file, [stdin, stdout, stderr][index]);
    return file;
  });
}

/**
 * Runs a job, such as `app.call(command, argc, argv)`, with a session's streams as the executing thread's standard
 * streams and descriptors 0 to 2, and with its user and working directory. Calls may nest.
 */
export function* withSessionStreams<Result>(
  app: Application,
  session: SessionStreams,
  job: Job<Result>,
): Job<Result> {
  const streams = streamsOf(app).makeStandard();
  const restorers = [
    replace(app.context.part(ownSession), 'session', session),
    replace(app.context.part(ownStandardStreams), 'streams', streams),
    replace(
      app.context.part(ownStandardDescriptors),
      'descriptors',
      openStandardFiles(app, session).map(descriptorFor),
    ),
    replace(app.context.part(ownEnvironment), 'environment', environmentWith(session.files)),
  ];
  try {
    const result = yield* job;
    for (const stream of streams) yield* ignoringFailure(stream.flush());
    return result;
  } finally {
    for (const stream of streams) stream.abandon();
    for (const restore of restorers) restore();
  }
}

/** Returns what puts the old value back. */
function replace<Holder, Key extends keyof Holder>(holder: Holder, key: Key, value: Holder[Key]): () => void {
  const old = holder[key];
  holder[key] = value;
  return () => (holder[key] = old);
}

/**
 * The other way round: the executing thread's files and standard streams, for a shell that C starts.
 * `addresses` are those of the three `FILE`s, since C may have pointed `stdout` elsewhere.
 */
export function currentStreamsOf(app: Application, addresses?: readonly number[]): SessionStreams {
  const streams = streamsOf(app);
  const [input, output, errors] = addresses?.map((address) => streams.at(address)) ?? streams.standard;
  const { descriptors } = app.context.part(ownStandardDescriptors);
  const { standard } = streams;
  // A C command of that shell has other descriptors 0 to 2, which lead back here.
  function* asNow<Result>(stream: Stream, job: Job<Result>): Job<Result> {
    const restorers = [
      replace(app.context.part(ownStandardDescriptors), 'descriptors', descriptors),
      replace(app.context.part(ownStandardStreams), 'streams', standard),
    ];
    try {
      return yield* streams.using(stream, job);
    } finally {
      for (const restore of restorers) restore();
    }
  }
  const outputTo = (stream: Stream): Output => {
    let held = '';
    function* deliver(): Job {
      const text = held;
      held = '';
      yield* stream.write(text);
      yield* stream.flush();
    }
    return {
      put: (data: Data) => void (held += textOf(toBytes(data))),
      drain: () => asNow(stream, deliver()),
    };
  };
  function* read(count: number): Job<Uint8Array> {
    return bytesOf(input.takeSome(count) || ((yield* input.refill()) ? input.takeSome(count) : ''));
  }
  return {
    files: filesOf(app),
    stdin: { read: (count) => asNow(input, read(count)) },
    stdout: outputTo(output),
    stderr: outputTo(errors),
  };
}
