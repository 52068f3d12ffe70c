import type { Job } from '../../base/job.js';
import type { CanNode } from '../../hardware/buses/can/node.js';
import type { Signal, Waits } from '../../kernel/waits.js';

/** A place where threads wait for something that a node's bus brings about. */
export class BusWait {
  private signal?: Signal;

  constructor(
    private readonly waits: Waits,
    private readonly node: CanNode,
    private readonly description: string,
  ) {}

  notify(): void {
    this.signal?.notify();
  }

  /** False when the ticks ran out first; 0 waits for ever. */
  *until(condition: () => boolean, timeoutTicks = 0): Job<boolean> {
    const lastTick = timeoutTicks === 0 ? Infinity : this.tick + timeoutTicks;
    while (!condition()) {
      if (this.tick >= lastTick) return false;
      this.signal ??= this.waits.signal(this.description);
      // Waiting for frames that are under way is waiting for time, and a timeout tells the fast clock so.
      const fallbackTicks = this.node.wireIsProgressing ? 1 : 0;
      yield* this.signal.wait(timeoutTicks === 0 ? fallbackTicks : lastTick - this.tick);
    }
    return true;
  }

  private get tick(): number {
    return Math.floor(this.waits.clock.nowNs / this.waits.tickNs);
  }
}
