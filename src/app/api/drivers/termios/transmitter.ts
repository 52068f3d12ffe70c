// The ring buffer from which a driver with interrupts takes what it is to send.
import type { Job } from '../../../../base/job.js';
import type { Signal } from '../../../../kernel/waits.js';
import type { Application } from '../../../application.js';
import { allocate, free } from '../support.js';
import type { TtyDriver } from './driver.js';
import type { Patience } from './line.js';

/** Where an `rtems_termios_device_context` has its two functions. */
const [ACQUIRE_OFFSET, RELEASE_OFFSET] = [20, 24];

export class Transmitter {
  /** With XON and XOFF, the driver gets a byte at a time, so that it can be stopped. */
  isStoppable = false;
  private readonly buffer: number;
  private start = 0;
  private length = 0;
  private state: 'idle' | 'sending' | 'held' = 'idle';
  private isStopped = false;
  private readonly progress: Signal;

  constructor(
    private readonly app: Application,
    private readonly driver: TtyDriver,
    private readonly size: number,
  ) {
    this.buffer = allocate(app, size);
    this.progress = app.kernel.signal('a terminal to send its output');
  }

  /** As in RTEMS, one place stays empty. */
  get room(): number {
    return this.size - 1 - this.length;
  }

  *send(bytes: ArrayLike<number>, patience: Patience): Job<number> {
    let done = 0;
    while (done < bytes.length) {
      if (this.room > 0) done += yield* this.locked(this.append(bytes, done));
      else if (patience === 'all' || (patience === 'first' && done === 0)) yield* this.progress.wait();
      else break;
    }
    return done;
  }

  *drain(): Job {
    while (this.length > 0) yield* this.progress.wait();
  }

  discard(): void {
    this.start = this.length = 0;
    this.state = 'idle';
    this.progress.notify();
  }

  /** The driver has sent that many. Gives how many it is handed next, and whether that emptied the buffer. */
  *sent(count: number): Job<{ next: number; isDone: boolean }> {
    const hadWork = this.length > 0;
    const next = yield* this.locked(this.advance(count));
    this.progress.notify();
    return { next, isDone: hadWork && this.length === 0 };
  }

  /** XOFF or XON has arrived. */
  *stop(isStopped: boolean): Job {
    this.isStopped = isStopped;
    if (!isStopped && this.state === 'held') yield* this.locked(this.handOver());
  }

  free(): void {
    free(this.app, this.buffer);
  }

  private *append(bytes: ArrayLike<number>, from: number): Job<number> {
    const end = (this.start + this.length) % this.size;
    const count = Math.min(bytes.length - from, this.room, this.size - end);
    for (let index = 0; index < count; index++)
      this.app.memory.setU8(this.buffer + end + index, bytes[from + index]);
    this.length += count;
    if (this.state === 'idle') yield* this.handOver();
    return count;
  }

  private *advance(count: number): Job<number> {
    const gone = Math.max(0, Math.min(count, this.length));
    this.start = (this.start + gone) % this.size;
    this.length -= gone;
    return yield* this.handOver();
  }

  /** A write of nothing tells the driver to switch its interrupt off. */
  private *handOver(): Job<number> {
    const count = this.isStopped ? 0 : Math.min(this.length, this.isStoppable ? 1 : this.size - this.start);
    const wasIdle = this.state === 'idle';
    this.state = count > 0 ? 'sending' : this.length > 0 ? 'held' : 'idle';
    if (!(wasIdle && this.state === 'held'))
      yield* this.driver.write(count && this.buffer + this.start, count);
    return count;
  }

  /** The driver's `write` is called with its own interrupt shut out: by a mutex, if that is served by a task. */
  private *locked<Result>(job: Job<Result>): Job<Result> {
    const { app } = this;
    const { mode, context } = this.driver;
    const { interrupts, executing } = app.kernel;
    const usesMutex = context !== 0 && (mode === 'task' || mode === 'server');
    const level = executing.interruptLevel;
    if (usesMutex) yield* app.call(app.memory.u32(context + ACQUIRE_OFFSET), context);
    else interrupts.setLevel(level || 1, executing);
    try {
      return yield* job;
    } finally {
      if (usesMutex) app.callAtOnce(app.memory.u32(context + RELEASE_OFFSET), context);
      else interrupts.setLevel(level, executing);
    }
  }
}
