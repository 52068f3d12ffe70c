import type { Job } from '../../base/job.js';
import { limits } from '../../base/limits.js';
import { Ring } from '../../base/ring.js';
import type { CanNode, Reception } from '../../hardware/buses/can/node.js';
import type { Waits } from '../../kernel/waits.js';
import { BusWait } from './bus-wait.js';

/** Frames that wait for a reader. As in RTEMS, a full queue keeps what it has and loses the new frame. */
export class ReceiveQueue implements Iterable<Reception> {
  capacity: number = limits.canQueueFrames;
  overflows = 0;
  readonly arrival: BusWait;
  private readonly receptions = new Ring<Reception>(Infinity);

  constructor(waits: Waits, node: CanNode) {
    this.arrival = new BusWait(waits, node, `a frame on /dev/${node.name}`);
  }

  get length(): number {
    return this.receptions.length;
  }

  get oldest(): Reception | undefined {
    return this.receptions.at(0);
  }

  /** False when the frame is lost. */
  offer(reception: Reception): boolean {
    if (this.length >= this.capacity) {
      this.overflows++;
      return false;
    }
    this.receptions.push(reception);
    this.arrival.notify();
    return true;
  }

  take(): Reception | undefined {
    return this.receptions.shift();
  }

  /** False when the ticks ran out first; 0 waits for ever. */
  awaitFrame(timeoutTicks = 0): Job<boolean> {
    return this.arrival.until(() => this.length > 0, timeoutTicks);
  }

  clear(): void {
    this.receptions.clear();
  }

  [Symbol.iterator](): Iterator<Reception> {
    return this.receptions[Symbol.iterator]();
  }
}
