import { Emitter, type Unsubscribe } from '../../base/emitter.js';
import { plural } from '../../base/format.js';
import type { Job } from '../../base/job.js';
import { limits } from '../../base/limits.js';
import {
  type BitTiming,
  calculateTiming,
  checkTiming,
  type Segments,
  type TimingRequest,
} from '../../hardware/buses/can/bit-timing.js';
import { CanError } from '../../hardware/buses/can/can-error.js';
import type { CanCore } from '../../hardware/buses/can/core.js';
import type { CanFrame } from '../../hardware/buses/can/frame.js';
import type { ControllerModel } from '../../hardware/buses/can/models.js';
import type { CanMode, CanNode, Reception } from '../../hardware/buses/can/node.js';
import type { BitRates } from '../../hardware/buses/can/wire.js';
import type { Waits } from '../../kernel/waits.js';
import { BusWait } from './bus-wait.js';
import { type CanFilter, passes } from './filter.js';
import { PeriodicSenders } from './periodic.js';
import { ReceiveQueue } from './receive-queue.js';

export type Phase = 'nominal' | 'data';

/** A CAN controller as RTEMS's CAN stack offers it through /dev/canN. */
export class CanController {
  readonly name: string;
  readonly path: string;
  readonly model: ControllerModel;
  readonly clockHz: number;
  readonly node: CanNode;
  readonly timings: { nominal: BitTiming; data?: BitTiming };
  /** Unread frames, from boot on. */
  readonly inbox: ReceiveQueue;
  /** Every frame that passes the filters, and every error frame, whether or not the inbox takes it. */
  readonly received = new Emitter<Reception>();
  readonly periodic: PeriodicSenders;
  filters: readonly CanFilter[] = [];
  private stopping = false;
  private readonly subscriptions: readonly Unsubscribe[];
  private readonly progress: BusWait;
  /** The first ticket that someone waits for, so that a long queue does not wake its waiter for each frame. */
  private awaitedTicket = Infinity;

  constructor(
    readonly core: CanCore,
    readonly waits: Waits,
  ) {
    this.name = core.name;
    this.path = `/dev/${core.name}`;
    this.model = core.model;
    this.clockHz = core.clockHz;
    this.timings = core.timings;
    this.node = core.node;
    this.inbox = new ReceiveQueue(waits, this.node);
    this.progress = new BusWait(waits, this.node, `a node to acknowledge the frames of ${this.path}`);
    this.periodic = new PeriodicSenders(this.node, (frame) => this.hasRoom && !this.refusal(frame));
    this.subscriptions = [
      this.node.received.on((reception) => this.accept(reception)),
      this.node.dequeued.on(() => this.wakeSenders()),
      core.switched.on(() => this.inbox.arrival.notify()),
    ];
  }

  get rates(): BitRates {
    return this.core.rates;
  }

  get powered(): boolean {
    return this.core.powered;
  }

  timing(phase: Phase): BitTiming {
    const timing = this.timings[phase];
    if (!timing) throw this.noFd();
    return timing;
  }

  start(): void {
    if (!this.powered) throw new CanError('ENETDOWN', `${this.path} is switched off`);
    this.node.start();
  }

  /** Gives the queued frames that many ticks to go, and returns how many it then had to abort. */
  *stop(timeoutTicks = 0): Job<number> {
    const { node } = this;
    this.stopping = true;
    try {
      if (timeoutTicks > 0) yield* this.awaitTicket(node.dequeuedCount + node.pending, timeoutTicks);
    } finally {
      this.stopping = false;
    }
    const aborted = node.pending;
    node.stop();
    this.inbox.arrival.notify();
    return aborted;
  }

  /** Returns when the controller is back on the bus. */
  *restart(): Job {
    if (this.node.state !== 'bus-off')
      throw new CanError('EINVAL', `${this.path} is ${this.node.state}, not bus-off`);
    yield* this.waits.sleepNs(this.node.recover() - this.waits.clock.nowNs);
  }

  setMode(mode: CanMode, on: boolean): void {
    this.requireStopped();
    if (on && mode === 'fd' && !this.timings.data) throw this.noFd();
    if (on) this.node.modes.add(mode);
    else this.node.modes.delete(mode);
  }

  /** Takes a bit rate to calculate the segments for, or the segments themselves. */
  setTiming(phase: Phase, wanted: TimingRequest | Segments): void {
    this.requireStopped();
    const allowed = this.model[phase];
    if (!allowed) throw this.noFd();
    const { clockHz } = this;
    this.timings[phase] =
      'brp' in wanted ? checkTiming(allowed, clockHz, wanted) : calculateTiming(allowed, clockHz, wanted);
  }

  /** Sets how many frames each of the two queues holds. */
  setQueueSize(frames: number): void {
    if (frames < 1 || frames > limits.canQueueFrames) {
      throw new CanError('EINVAL', `a queue holds 1 to ${limits.canQueueFrames} frames, not ${frames}`);
    }
    this.inbox.capacity = frames;
  }

  checkSendable(frame: CanFrame): void {
    const refusal = this.refusal(frame);
    if (refusal) throw new CanError(...refusal);
  }

  /** Queues a frame, and waits only if the queue is full. Returns the frame's ticket. */
  *send(frame: CanFrame): Job<number> {
    const { node } = this;
    for (this.checkSendable(frame); !this.hasRoom; this.checkSendable(frame)) {
      // Waiting for half the queue lets a bulk sender refill it in one go.
      yield* this.awaitTicket(node.dequeuedCount + Math.ceil(node.pending / 2));
    }
    return node.enqueue(frame);
  }

  /** Waits until the frame with this ticket is sent or aborted. 0 ticks is for ever. */
  *awaitTicket(ticket: number, timeoutTicks = 0): Job {
    yield* this.progress.until(() => {
      if (this.node.dequeuedCount >= ticket) return true;
      this.awaitedTicket = Math.min(this.awaitedTicket, ticket);
      return false;
    }, timeoutTicks);
  }

  /** As `awaitTicket`, but fails if frames were aborted since `txAborted` was `abortedBefore`. */
  *awaitSent(ticket: number, abortedBefore: number): Job {
    yield* this.awaitTicket(ticket);
    const aborted = this.node.counts.txAborted - abortedBefore;
    if (aborted > 0) {
      throw new CanError(
        'ECANCELED',
        `${this.path} aborted ${plural(aborted, 'frame')}, and is ${this.node.state}`,
      );
    }
  }

  /** Waits until the inbox has a frame. 0 ticks is for ever. */
  *awaitFrame(timeout: number | 'nowait' = 0): Job {
    const { inbox, node, path } = this;
    if (timeout !== 'nowait') yield* inbox.arrival.until(() => inbox.length > 0 || !node.running, timeout);
    if (inbox.length > 0) return;
    if (timeout === 'nowait') throw new CanError('EAGAIN', `no frame on ${path}`);
    if (!node.running) throw new CanError('EPERM', `${path} is stopped`);
    throw new CanError('ETIME', `timeout: no frame on ${path} in ${plural(timeout, 'tick')}`);
  }

  *receive(timeout: number | 'nowait' = 0): Job<Reception> {
    yield* this.awaitFrame(timeout);
    return this.inbox.take() as Reception;
  }

  /** Leaves the silicon stopped, for another driver or for good. */
  close(): void {
    this.periodic.cancelAll();
    this.node.stop();
    for (const unsubscribe of this.subscriptions) unsubscribe();
    this.inbox.arrival.notify();
  }

  private get hasRoom(): boolean {
    return this.node.pending < this.inbox.capacity;
  }

  private refusal(frame: CanFrame): ConstructorParameters<typeof CanError> | undefined {
    const { node, path, name } = this;
    if (!this.powered) return ['ENETDOWN', `${path} is switched off`];
    if (!node.running || this.stopping) return ['EPERM', `${path} is stopped; try 'can start ${name}'`];
    if (!node.online) return ['ENETDOWN', `${path} is bus-off; try 'can restart ${name}'`];
    if (node.modes.has('listen-only')) return ['EPERM', `${path} is in listen-only mode`];
    if (frame.fd && !node.modes.has('fd'))
      return ['EINVAL', `${path} is not in fd mode, so it sends no CAN FD frame`];
    return undefined;
  }

  private requireStopped(): void {
    if (this.node.running)
      throw new CanError('EPERM', `${this.path} is started; try 'can stop ${this.name}' first`);
  }

  private noFd(): CanError {
    return new CanError('EINVAL', `${this.path} (${this.model.name} at ${this.clockHz} Hz) has no CAN FD`);
  }

  private accept(reception: Reception): void {
    const { frame, aborted } = reception;
    if (!aborted && !passes(this.filters, frame)) return;
    const wanted = !frame.error || this.node.modes.has('berr-reporting');
    if (wanted && !this.inbox.offer(reception)) this.node.counts.rxOverflows++;
    this.received.emit(reception);
  }

  private wakeSenders(): void {
    if (this.node.dequeuedCount < this.awaitedTicket) return;
    this.awaitedTicket = Infinity;
    this.progress.notify();
  }
}
