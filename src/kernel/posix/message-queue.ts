import type { Errno } from '../../base/errno.js';
import type { Job } from '../../base/job.js';
import { Ring } from '../../base/ring.js';
import type { Block } from '../arena.js';
import type { Kernel } from '../kernel.js';
import type { KernelObject } from '../objects.js';
import type { Thread } from '../thread.js';
import { WaitQueue } from '../wait-queue.js';
import type { NamedObject } from './tables.js';
import { type Patience, type PosixStatus, waitOn } from './waiting.js';

export interface PosixMessage {
  readonly bytes: Uint8Array;
  readonly priority: number;
}

export interface QueueSize {
  readonly maximumMessages: number;
  readonly maximumBytes: number;
}

/** Messages leave by priority, and waiters are served in the order they came. */
export class PosixMessageQueue implements NamedObject {
  readonly id: number;
  readonly name: string;
  /** How many messages it holds. */
  length = 0;
  /** Called once, when a message comes to an empty queue for which nobody waits. */
  notify: (() => void) | undefined = undefined;
  /** By priority. */
  private readonly lanes: (Ring<PosixMessage> | undefined)[] = [];
  private readonly receivers: WaitQueue;
  private readonly senders: WaitQueue;
  private readonly unsent = new WeakMap<Thread, PosixMessage>();

  constructor(
    private readonly kernel: Kernel,
    object: KernelObject,
    readonly size: QueueSize,
    private readonly buffers: Block,
    /** As on RTEMS, those of the `mq_open` that created it hold for every descriptor. */
    public flags: number,
  ) {
    ({ id: this.id, name: this.name } = object);
    const waitingFor = (what: string): WaitQueue =>
      new WaitQueue(kernel.threads, 'fifo', {
        state: 'MSG',
        description: `${what} in queue ${this.name}`,
        object,
      });
    this.receivers = waitingFor('a message');
    this.senders = waitingFor('room');
  }

  send(message: PosixMessage, patience: Patience): PosixStatus | Job<PosixStatus> {
    const { kernel, notify } = this;
    if (this.receivers.wakeFirst(message)) return 0;
    if (this.length === this.size.maximumMessages) {
      if (patience === 'nowait' || kernel.interrupts.inProgress) return 'EAGAIN';
      this.unsent.set(kernel.executing, message);
      return waitOn(kernel, this.senders, patience);
    }
    if (kernel.quota.exhausted) return 'ENOMEM';
    this.insert(message);
    if (this.length === 1 && notify) {
      this.notify = undefined;
      notify();
    }
    return 0;
  }

  *receive(patience: Patience): Job<PosixMessage | Errno> {
    const thread = this.kernel.executing;
    const message = this.take();
    if (!message && patience === 'nowait') return 'EAGAIN';
    if (!message)
      return (
        (yield* waitOn(this.kernel, this.receivers, patience as Exclude<Patience, 'nowait'>)) ||
        (thread.waitValue as PosixMessage)
      );
    const sender = this.senders.wakeFirst();
    if (sender) this.insert(this.unsent.get(sender) as PosixMessage);
    return message;
  }

  describe(): string {
    const { maximumMessages, maximumBytes } = this.size;
    return `${this.length} of ${maximumMessages} messages of ${maximumBytes} bytes, ${this.receivers.size + this.senders.size} waiting`;
  }

  destroy(): void {
    for (const queue of [this.receivers, this.senders]) queue.flush('RTEMS_OBJECT_WAS_DELETED');
    while (this.take());
    this.kernel.workspace.free(this.buffers);
  }

  private insert(message: PosixMessage): void {
    this.kernel.quota.take();
    this.length++;
    (this.lanes[message.priority] ??= new Ring(Infinity)).push(message);
  }

  private take(): PosixMessage | undefined {
    if (this.length === 0) return undefined;
    this.kernel.quota.give();
    this.length--;
    return this.lanes.findLast((lane) => lane?.length)?.shift();
  }
}
