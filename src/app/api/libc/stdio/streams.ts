import { PosixError } from '../../../../base/errno.js';
import type { Job } from '../../../../base/job.js';
import type { Block } from '../../../../kernel/arena.js';
import type { Application } from '../../../application.js';
import { descriptorBacking } from './backings.js';
import { type Access, type Backing, Stream } from './stream.js';

/** The size of Newlib's `FILE`. */
const FILE_BYTES = 152;

/** What a `FILE` holds in C, unless it is one of the three that hold their descriptor. */
const NOT_STANDARD = 0xffff_ffff;

/** A thread's own stdin, stdout and stderr, while it runs a command for a session. */
export const ownStandardStreams = (): { streams?: readonly Stream[] } => ({});

/** Runs a job for its effect, where nobody could be told that it failed. */
export function* ignoringFailure(job: Job<unknown>): Job<boolean> {
  try {
    yield* job;
    return true;
  } catch (error) {
    if (error instanceof PosixError) return false;
    throw error;
  }
}

/** The open streams of an application, by the address that C knows each by. */
export class Streams {
  private readonly opened = new Map<number, { stream: Stream; block: Block }>();
  private readonly shared: readonly Stream[];

  constructor(private readonly app: Application) {
    this.shared = this.makeStandard();
  }

  get standard(): readonly Stream[] {
    return this.app.context.part(ownStandardStreams).streams ?? this.shared;
  }

  makeStandard(): Stream[] {
    const streams = [0, 1, 2].map((descriptor) =>
      this.make(descriptorBacking(this.app, descriptor), {
        readable: descriptor === 0,
        writable: descriptor > 0,
      }),
    );
    streams[2].setBuffer('none');
    return streams;
  }

  at(address: number): Stream {
    const stream = this.opened.get(address)?.stream ?? this.standard.at(this.app.memory.u32(address));
    if (!stream) throw new PosixError('EBADF');
    return stream;
  }

  /** Finds room for the `FILE` first, so that a full heap opens nothing. Returns its address. */
  *open(access: Access, openBacking: () => Job<Backing> | Backing): Job<number> {
    const { kernel, memory } = this.app;
    const block = kernel.heap.allocate(FILE_BYTES);
    if (!block) throw new PosixError('ENOMEM');
    try {
      const opening = openBacking();
      this.opened.set(block.address, {
        stream: this.make('next' in opening ? yield* opening : opening, access),
        block,
      });
    } finally {
      if (!this.opened.has(block.address)) kernel.heap.free(block);
    }
    memory.setU32(block.address, NOT_STANDARD);
    return block.address;
  }

  forget(address: number): void {
    const block = this.opened.get(address)?.block;
    if (block) this.app.kernel.heap.free(block);
    this.opened.delete(address);
  }

  /** Does something to a stream that no other task's use of it may come between. An interrupt cannot wait its turn. */
  *using<Result>(stream: Stream, job: Job<Result>): Job<Result> {
    const { executing: thread, interrupts } = this.app.kernel;
    const isLocked = !interrupts.inProgress && (yield* stream.mutex.obtain(thread)) === 'RTEMS_SUCCESSFUL';
    try {
      return yield* job;
    } finally {
      if (isLocked) stream.mutex.release(thread);
    }
  }

  /** False if a stream failed. */
  *flushAll(selects: (stream: Stream) => boolean = () => true): Job<boolean> {
    let succeeded = true;
    for (const stream of [...this.standard, ...Array.from(this.opened.values(), (each) => each.stream)]) {
      if (stream.pendingBytes === 0 || !selects(stream)) continue;
      succeeded = (yield* ignoringFailure(this.using(stream, stream.flush()))) && succeeded;
    }
    return succeeded;
  }

  private make(backing: Backing, access: Access): Stream {
    return new Stream(this.app.kernel, backing, access, () => this.showPrompts());
  }

  private *showPrompts(): Job {
    yield* this.flushAll(({ buffering }) => buffering === 'line');
  }
}

const makeStreams = (app: Application): Streams => new Streams(app);

export function streamsOf(app: Application): Streams {
  return app.part(makeStreams);
}

/** The handler of a call on the stream at `address`, which holds its lock meanwhile. */
export function onStream<Result>(
  app: Application,
  address: number,
  use: (stream: Stream) => Job<Result>,
): Job<Result> {
  const streams = streamsOf(app);
  const stream = streams.at(address);
  return streams.using(stream, use(stream));
}
