import type { Job } from '../../base/job.js';
import type { Kernel } from '../kernel.js';
import { WaitQueue } from '../wait-queue.js';
import { waitOn } from './waiting.js';

export class PosixBarrier {
  private readonly queue: WaitQueue;

  constructor(
    private readonly kernel: Kernel,
    name: string,
    private readonly count: number,
  ) {
    this.queue = new WaitQueue(kernel.threads, 'fifo', { state: 'BAR', description: `barrier ${name}` });
  }

  get isIdle(): boolean {
    return this.queue.size === 0;
  }

  /** True for the last to arrive, who releases the others. */
  *wait(): Job<boolean> {
    const isLast = this.queue.size + 1 === this.count;
    if (isLast) this.queue.flush('RTEMS_SUCCESSFUL');
    else yield* waitOn(this.kernel, this.queue, Infinity);
    return isLast;
  }
}
