import type { Job } from '../../base/job.js';
import { Ring } from '../../base/ring.js';
import type { Kernel } from '../kernel.js';
import { NameTable } from '../objects.js';
import { failed, type Failure, type Outcome, type Status } from '../status.js';
import type { Thread } from '../thread.js';
import type { Message, MessageQueue } from './message-queues.js';
import type { Partition } from './partitions.js';
import type { Period } from './periods.js';

/** What goes through the queue: a pointer to the buffer, and a length. */
const REFERENCE_BYTES = 8;

export interface RegulatorAttributes {
  readonly maximumMessages: number;
  readonly maximumMessageBytes: number;
  readonly priority: number;
  readonly periodTicks: number;
  readonly messagesPerPeriod: number;
  /** A delivered buffer stays in use until `release`, as when DMA reads it. */
  readonly deferredRelease: boolean;
  /** Runs in the delivery task. */
  deliver(text: string): Job;
  /** The delivery task is gone. */
  ended(): void;
}

export class Regulator {
  obtained = 0;
  released = 0;
  delivered = 0;
  /** The delivery task creates it. */
  period: Period | undefined = undefined;
  exitRequested = false;
  readonly buffers = new WeakMap<Message, number>();
  /** Buffers that are delivered and not yet released, oldest first. */
  readonly held = new Ring<number>(Infinity);

  constructor(
    readonly name: string,
    readonly attributes: RegulatorAttributes,
    readonly pool: Partition,
    readonly queue: MessageQueue,
    readonly task: Thread,
  ) {}
}

/** Regulators let bursts of messages out at a set rate. Each is a partition, a queue, a task and a period. */
export class Regulators {
  readonly table = new NameTable<Regulator>();

  constructor(private readonly kernel: Kernel) {}

  create(name: string, attributes: RegulatorAttributes): Outcome<Regulator> {
    const { maximumMessages, maximumMessageBytes, messagesPerPeriod, periodTicks } = attributes;
    if (maximumMessages === 0) return 'RTEMS_INVALID_NUMBER';
    if (maximumMessageBytes === 0) return 'RTEMS_INVALID_SIZE';
    if (messagesPerPeriod === 0 || periodTicks === 0) return 'RTEMS_INVALID_NUMBER';
    return this.table.create(name, () => this.assemble(name, attributes));
  }

  /** Obtains a buffer, fills it and sends it. `RTEMS_UNSATISFIED` means that all buffers are in use. */
  send(regulator: Regulator, text: string): Status {
    const { partitions, messageQueues } = this.kernel;
    if (text === '') return 'RTEMS_INVALID_NUMBER';
    if (Buffer.byteLength(text) > regulator.attributes.maximumMessageBytes) return 'RTEMS_INVALID_SIZE';
    const address = partitions.getBuffer(regulator.pool);
    if (failed(address)) return address;
    regulator.obtained++;
    const message = { text, bytes: REFERENCE_BYTES };
    regulator.buffers.set(message, address);
    const status = messageQueues.send(regulator.queue, message);
    if (status !== 'RTEMS_SUCCESSFUL') this.returnBuffer(regulator, address);
    return status;
  }

  /** Releases the oldest buffer whose release was deferred. */
  release(regulator: Regulator): Status {
    const address = regulator.held.shift();
    return address === undefined ? 'RTEMS_INVALID_ADDRESS' : this.returnBuffer(regulator, address);
  }

  /** Gives the delivery task that many ticks to exit by itself. With 0 it is deleted. */
  *delete(regulator: Regulator, ticks: number): Job<Status> {
    const { tasks, messageQueues, partitions } = this.kernel;
    if (regulator.obtained !== regulator.released) return 'RTEMS_RESOURCE_IN_USE';
    regulator.exitRequested = true;
    if (ticks === 0 && !regulator.task.deleted) yield* tasks.delete(regulator.task);
    for (let waited = 0; !regulator.task.deleted; waited++) {
      if (waited === ticks) return 'RTEMS_TIMEOUT';
      yield* tasks.sleep(1);
    }
    if (this.table.ident(regulator.name) !== regulator) return 'RTEMS_INCORRECT_STATE';
    this.table.remove(regulator.name);
    messageQueues.delete(regulator.queue);
    partitions.delete(regulator.pool);
    return 'RTEMS_SUCCESSFUL';
  }

  private assemble(name: string, attributes: RegulatorAttributes): Outcome<Regulator> {
    const { partitions, messageQueues, tasks, heap } = this.kernel;
    const { maximumMessages, maximumMessageBytes, priority } = attributes;
    const pool = partitions.create('POOL', maximumMessages * maximumMessageBytes, maximumMessageBytes);
    if (failed(pool)) return pool;
    const queue = messageQueues.create('SNDQ', maximumMessages, REFERENCE_BYTES, { arena: heap });
    const undo = (failure: Failure): Failure => {
      if (!failed(queue)) messageQueues.delete(queue);
      partitions.delete(pool);
      return failure;
    };
    if (failed(queue)) return undo(queue);
    const task = tasks.create('REGU', priority);
    if (failed(task)) return undo(task);
    const regulator = new Regulator(name, attributes, pool, queue, task);
    tasks.start(task, () => this.deliveryTask(regulator), attributes.ended);
    return regulator;
  }

  private *deliveryTask(regulator: Regulator): Job {
    const { periods, notices } = this.kernel;
    const period = periods.create('PERD');
    if (failed(period)) return notices.emit({ source: 'REGU', text: `no period to deliver with: ${period}` });
    regulator.period = period;
    try {
      for (;;) {
        yield* periods.next(period, regulator.attributes.periodTicks);
        if (regulator.exitRequested) return;
        yield* this.deliverBatch(regulator);
      }
    } finally {
      periods.delete(period);
    }
  }

  private *deliverBatch(regulator: Regulator): Job {
    const { attributes, queue } = regulator;
    for (let count = 0; count < attributes.messagesPerPeriod; count++) {
      const message = this.kernel.messageQueues.takePending(queue);
      if (!message) return;
      yield* attributes.deliver(message.text);
      regulator.delivered++;
      // A message that was sent straight to the queue has no buffer.
      const address = regulator.buffers.get(message);
      if (address === undefined) continue;
      if (attributes.deferredRelease) regulator.held.push(address);
      else this.returnBuffer(regulator, address);
    }
  }

  private returnBuffer(regulator: Regulator, address: number): Status {
    regulator.released++;
    return this.kernel.partitions.returnBuffer(regulator.pool, address);
  }
}
