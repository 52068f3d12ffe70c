import type { Job } from '../../base/job.js';
import type { Kernel } from '../kernel.js';
import type { Thread } from '../thread.js';
import { WaitQueue } from '../wait-queue.js';
import { type Patience, type PosixStatus, waitOn } from './waiting.js';

export type Access = 'read' | 'write';

/** A read-write lock. Waiters are served in the order they came, and anybody may unlock it, as on RTEMS. */
export class ReadWriteLock {
  readonly queue: WaitQueue;
  private readers = 0;
  private readonly wanted = new WeakMap<Thread, Access>();

  constructor(
    private readonly kernel: Kernel,
    name: string,
  ) {
    this.queue = new WaitQueue(kernel.threads, 'fifo', {
      state: 'RWL',
      description: `read-write lock ${name}`,
    });
  }

  get isIdle(): boolean {
    return this.readers === 0 && !this.writer;
  }

  /** Listings show the writer as the owner. */
  private get writer(): Thread | undefined {
    return this.queue.owner;
  }

  lock(access: Access, patience: Patience): PosixStatus | Job<PosixStatus> {
    const thread = this.kernel.executing;
    if ((this.isIdle || this.queue.size === 0) && this.admit(thread, access)) return 0;
    if (patience === 'nowait') return 'EBUSY';
    this.wanted.set(thread, access);
    return waitOn(this.kernel, this.queue, patience);
  }

  unlock(): void {
    if (this.readers > 0 && --this.readers > 0) return;
    const { queue } = this;
    queue.owner = undefined;
    while (queue.first && this.admit(queue.first, this.wanted.get(queue.first) as Access)) queue.wakeFirst();
  }

  private admit(thread: Thread, access: Access): boolean {
    if (access === 'write' ? !this.isIdle : this.writer) return false;
    if (access === 'write') this.queue.owner = thread;
    else this.readers++;
    return true;
  }
}
