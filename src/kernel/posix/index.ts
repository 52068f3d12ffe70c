import type { Job } from '../../base/job.js';
import type { Kernel } from '../kernel.js';
import type { Thread } from '../thread.js';
import { PosixKeys } from './keys.js';
import type { PosixMessageQueue } from './message-queue.js';
import { PosixMutex } from './mutexes.js';
import { Scheduling } from './scheduling.js';
import { type SignalCode, Signals } from './signals.js';
import { Namespace, posixTable } from './tables.js';
import { PosixThreads } from './threads.js';
import { PosixTimers } from './timers.js';

/** What the kernel needs of the application. */
export interface PosixCode extends SignalCode {
  /** Runs a thread's clean-up handlers, which come before its keys' destructors. */
  cleanUp(thread: Thread): Job;
  /** RTEMS halts when a thread is gone with a mutex locked. One that is never joined gets away with it. */
  endedAsOwner(thread: Thread, description: string): void;
}

/** What the POSIX API adds to one kernel. */
export class Posix {
  readonly scheduling: Scheduling;
  readonly signals: Signals;
  readonly threads: PosixThreads;
  readonly keys: PosixKeys;
  readonly timers: PosixTimers;
  readonly messageQueues: Namespace<PosixMessageQueue>;

  constructor(kernel: Kernel, code: PosixCode) {
    this.scheduling = new Scheduling(kernel);
    const signals = (this.signals = new Signals(kernel, code));
    this.threads = new PosixThreads(kernel, this.scheduling, signals);
    const keys = (this.keys = new PosixKeys(kernel));
    this.timers = new PosixTimers(kernel, signals);
    this.messageQueues = new Namespace(posixTable(kernel, 'posixMessageQueues'), 'ENFILE');

    function* leave(thread: Thread): Job {
      yield* code.cleanUp(thread);
      yield* keys.runDestructors(thread);
    }

    kernel.extensions.install({
      name: 'POSIX API',
      create: (thread) => signals.inherit(thread),
      restart: leave,
      terminate: leave,
    });
    kernel.life.ending.on((thread) => {
      const owned = [...(thread.mutexes ?? [])].find((mutex) => mutex instanceof PosixMutex);
      if (owned && thread.kind === 'task') code.endedAsOwner(thread, owned.queue.description);
    });
    kernel.life.restarted.on((thread) => signals.restart(thread));
  }
}
