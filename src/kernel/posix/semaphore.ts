import type { Job } from '../../base/job.js';
import type { Kernel } from '../kernel.js';
import { WaitQueue } from '../wait-queue.js';
import { type Patience, type PosixStatus, waitOn } from './waiting.js';

export const SEM_VALUE_MAX = 0x7fff_ffff;

/** Waiters are served by priority. No signal ends the wait. */
export class PosixSemaphore {
  private readonly queue: WaitQueue;

  constructor(
    private readonly kernel: Kernel,
    name: string,
    public count: number,
  ) {
    this.queue = new WaitQueue(kernel.threads, 'priority', {
      state: 'SEM',
      description: `semaphore ${name}`,
    });
  }

  get isIdle(): boolean {
    return this.queue.size === 0;
  }

  describe(): string {
    return `count ${this.count}, ${this.queue.size} waiting`;
  }

  wait(patience: Patience): PosixStatus | Job<PosixStatus> {
    if (this.count === 0) return patience === 'nowait' ? 'EAGAIN' : waitOn(this.kernel, this.queue, patience);
    this.count--;
    return 0;
  }

  post(): PosixStatus {
    if (this.queue.wakeFirst()) return 0;
    if (this.count === SEM_VALUE_MAX) return 'EOVERFLOW';
    this.count++;
    return 0;
  }
}
