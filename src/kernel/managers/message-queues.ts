import type { Job } from '../../base/job.js';
import { alignUp, UINT32_MAX } from '../../base/numbers.js';
import { messageBufferBytes } from '../../config/workspace-size.js';
import type { Arena } from '../arena.js';
import { Chain, ChainNode } from '../chain.js';
import type { Kernel } from '../kernel.js';
import { isObjectName, type KernelObject, type ObjectTable } from '../objects.js';
import { failed, type Outcome, type Status, type Timeout } from '../status.js';
import { WaitQueue } from '../wait-queue.js';

export interface Message {
  readonly text: string;
  readonly bytes: number;
  /** What an application sent. Otherwise the message is its text. */
  readonly data?: Uint8Array;
}

/** Commands see a C string as its text, and anything else in hexadecimal. */
export class BinaryMessage implements Message {
  constructor(readonly data: Uint8Array) {}

  get bytes(): number {
    return this.data.length;
  }

  get text(): string {
    const buffer = Buffer.from(this.data);
    const text = buffer.toString().replace(/\0+$/, '');
    return /[\p{Cc}\ufffd]/u.test(text) || text === ''
      ? buffer.toString('hex').replace(/..(?=.)/g, '$& ')
      : text;
  }
}

/** Where a queue keeps its messages. */
export interface QueueStorage {
  release(): void;
}

export interface QueueOptions {
  readonly byPriority?: boolean;
  /** Where the buffers come from, if not from the workspace. */
  readonly arena?: Arena;
  /** The application has memory for the buffers, or says why that will not do. */
  readonly storage?: Outcome<QueueStorage>;
}

export function textMessage(text: string): Message {
  return { text, bytes: Buffer.byteLength(text) };
}

export interface MessageQueue extends KernelObject {
  readonly maximumMessages: number;
  readonly maximumBytes: number;
  readonly pending: Chain<Message>;
  readonly receivers: WaitQueue;
  readonly storage: QueueStorage;
}

/** What RTEMS puts before each message. */
const BUFFER_HEADER_BYTES = 16;

/** The size of a queue's buffers, without what a heap adds. */
export function queueStorageBytes(messages: number, maximumBytes: number): number {
  return messages * (BUFFER_HEADER_BYTES + alignUp(maximumBytes, 4));
}

function allocateStorage(arena: Arena, bytes: number): Outcome<QueueStorage> {
  const block = arena.allocateBlock(bytes);
  return block ? { release: () => arena.free(block) } : 'RTEMS_UNSATISFIED';
}

/** The Message Manager. */
export class MessageQueues {
  readonly table: ObjectTable<MessageQueue>;

  constructor(private readonly kernel: Kernel) {
    this.table = kernel.objectTable('messageQueues');
  }

  create(
    name: string,
    maximumMessages: number,
    maximumBytes: number,
    { byPriority = false, arena = this.kernel.workspace, storage: given }: QueueOptions = {},
  ): Outcome<MessageQueue> {
    const { threads } = this.kernel;
    if (!isObjectName(name)) return 'RTEMS_INVALID_NAME';
    if (maximumMessages === 0) return 'RTEMS_INVALID_NUMBER';
    if (maximumBytes === 0) return 'RTEMS_INVALID_SIZE';
    return this.table.create(name, (id) => {
      if (queueStorageBytes(1, maximumBytes) > UINT32_MAX) return 'RTEMS_INVALID_SIZE';
      if (queueStorageBytes(maximumMessages, maximumBytes) > UINT32_MAX) return 'RTEMS_INVALID_NUMBER';
      const storage = given ?? allocateStorage(arena, messageBufferBytes(maximumMessages, maximumBytes));
      if (failed(storage)) return storage;
      const reason = {
        state: 'MSG',
        description: `a message in queue ${name}`,
        object: { id, name },
      } as const;
      const receivers = new WaitQueue(threads, byPriority ? 'priority' : 'fifo', reason);
      return { id, name, maximumMessages, maximumBytes, pending: new Chain(), receivers, storage };
    });
  }

  /** An urgent message goes to the front. */
  send(queue: MessageQueue, message: Message, urgent = false): Status {
    if (message.bytes > queue.maximumBytes) return 'RTEMS_INVALID_SIZE';
    if (queue.receivers.wakeFirst(message)) return 'RTEMS_SUCCESSFUL';
    if (queue.pending.length === queue.maximumMessages) return 'RTEMS_TOO_MANY';
    if (this.kernel.quota.exhausted) return 'RTEMS_NO_MEMORY';
    this.kernel.quota.take();
    queue.pending[urgent ? 'prepend' : 'append'](new ChainNode(message));
    return 'RTEMS_SUCCESSFUL';
  }

  /** The sender can be preempted after each receiver, so one that comes back in time is served again. */
  *broadcast(queue: MessageQueue, message: Message): Job<Outcome<number>> {
    if (message.bytes > queue.maximumBytes) return 'RTEMS_INVALID_SIZE';
    let count = 0;
    while (queue.receivers.wakeFirst(message)) {
      count++;
      if (this.kernel.dispatchNeeded) yield;
    }
    return count;
  }

  *receive(queue: MessageQueue, timeout: Timeout): Job<Outcome<Message>> {
    const { executing } = this.kernel;
    const message = this.takePending(queue);
    if (message) return message;
    if (timeout === 'nowait') return 'RTEMS_UNSATISFIED';
    queue.receivers.enqueue(executing, timeout);
    yield;
    return executing.waitOutcome<Message>();
  }

  takePending(queue: MessageQueue): Message | undefined {
    const message = queue.pending.get();
    if (message) this.kernel.quota.give();
    return message;
  }

  /** Tells how many messages were thrown away. */
  flush(queue: MessageQueue): number {
    const count = queue.pending.length;
    while (this.takePending(queue));
    return count;
  }

  delete(queue: MessageQueue): Status {
    if (!this.table.remove(queue)) return 'RTEMS_INVALID_ID';
    queue.receivers.flush('RTEMS_OBJECT_WAS_DELETED');
    this.flush(queue);
    queue.storage.release();
    return 'RTEMS_SUCCESSFUL';
  }
}
