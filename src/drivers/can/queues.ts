// The queues of RTEMS's CAN stack: each open file has its own, to and from the controller.
import { Emitter } from '../../base/emitter.js';
import { Ring } from '../../base/ring.js';
import { FRAME_FLAGS, HEADER_BYTES, headerOf, withFlags } from './packed-frame.js';

/** It passes a frame whose id and flags equal its own, in the bits of the masks. */
export interface QueueFilter {
  readonly id: number;
  readonly idMask: number;
  readonly flags: number;
  readonly flagsMask: number;
}

export interface QueueSetup {
  readonly priority: number;
  readonly capacity: number;
  readonly maxDataBytes: number;
  readonly filter: QueueFilter;
}

export const PRIORITIES = 3;

export class FrameQueue {
  readonly frames = new Ring<Buffer>(Infinity);
  /** Frames that the controller has taken, and given back to go first. */
  readonly returned: Buffer[] = [];
  /** Frames that the controller has taken and not finished with. They still take room. */
  taken = 0;
  private overrun = false;

  constructor(
    readonly user: CanUser,
    readonly setup: QueueSetup,
  ) {}

  get waiting(): number {
    return this.frames.length + this.returned.length;
  }

  get hasRoom(): boolean {
    return this.waiting + this.taken < this.setup.capacity;
  }

  passes(frame: Buffer): boolean {
    const { id, idMask, flags, flagsMask } = this.setup.filter;
    const header = headerOf(frame);
    return ((header.id ^ id) & idMask) === 0 && ((header.flags ^ flags) & flagsMask) === 0;
  }

  /** A full queue loses the frame, and marks the next that it takes. */
  offer(frame: Buffer): boolean {
    const { hasRoom, overrun } = this;
    if (frame.length - HEADER_BYTES > this.setup.maxDataBytes) return false;
    this.overrun = !hasRoom;
    if (hasRoom) this.frames.push(overrun ? withFlags(frame, FRAME_FLAGS.overflow) : frame);
    return hasRoom;
  }

  flush(): void {
    this.frames.clear();
    this.returned.length = 0;
  }
}

/** The first of those with the highest priority. */
export function mostUrgent(queues: readonly FrameQueue[]): FrameQueue | undefined {
  return queues.reduce<FrameQueue | undefined>(
    (best, each) => (best && best.setup.priority >= each.setup.priority ? best : each),
    undefined,
  );
}

/** An open file. */
export class CanUser {
  receiving: FrameQueue[] = [];
  sending: FrameQueue[] = [];
}

/** All the open files of one controller. */
export class CanQueues {
  readonly users = new Set<CanUser>();
  /** A frame has come or gone, or the controller has stopped. */
  readonly changed = new Emitter();

  /** The queue whose frame the controller should send next. */
  get next(): FrameQueue | undefined {
    return mostUrgent([...this.users].flatMap(({ sending }) => sending.filter(({ waiting }) => waiting > 0)));
  }

  /** The controller then calls `finish`, or `giveBack`. */
  take(queue: FrameQueue): Buffer {
    queue.taken++;
    return (queue.returned.pop() ?? queue.frames.shift()) as Buffer;
  }

  finish(queue: FrameQueue): void {
    queue.taken--;
    this.changed.emit();
  }

  giveBack(queue: FrameQueue, frame: Buffer): void {
    queue.taken--;
    queue.returned.push(frame);
  }

  /** Gives a frame to every queue that wants it, and tells how many took it. `source` is where it was sent from. */
  distribute(frame: Buffer, flags: number, source?: FrameQueue): number {
    const failed = (flags & FRAME_FLAGS.txError) !== 0;
    let count = 0;
    for (const user of this.users) {
      const marked = withFlags(frame, flags | (user === source?.user && !failed ? FRAME_FLAGS.echo : 0));
      // A frame that could not be sent is reported only once.
      for (const queue of user.receiving)
        if (!(failed && count > 0) && queue.passes(marked) && queue.offer(marked)) count++;
    }
    if (count > 0) this.changed.emit();
    return count;
  }
}
