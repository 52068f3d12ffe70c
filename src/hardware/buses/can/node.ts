import { Emitter } from '../../../base/emitter.js';
import { Ring } from '../../../base/ring.js';
import type { Alarm } from '../../../clock/clock.js';
import { Faults } from '../../faults.js';
import { CanBus } from './bus.js';
import { ErrorCounters, type ErrorState } from './error-counters.js';
import { type BusError, busErrorFrame, restartedFrame, stateFrame } from './error-frames.js';
import type { CanFrame } from './frame.js';
import { type BitRates, bitNs } from './wire.js';

export const CAN_MODES = {
  loopback: 'receives its own frames, and needs no acknowledgement',
  'listen-only': 'never sends, acknowledges or flags an error',
  'one-shot': 'gives a frame up after one failed attempt',
  fd: 'sends and receives CAN FD',
  'presume-ack': 'needs no acknowledgement',
  'berr-reporting': 'puts an error frame in the receive queue for each bus error and change of state',
  'auto-restart': 'recovers from bus-off by itself',
} as const;

export type CanMode = keyof typeof CAN_MODES;

export function isCanMode(name: string): name is CanMode {
  return Object.hasOwn(CAN_MODES, name);
}

const FAULT_KINDS = {
  corrupt: 'a frame that it sends or receives gets a CRC error, and is sent again',
  drop: 'a frame that it sends or receives is acknowledged but lost',
  disconnect: 'it is cut off from the bus until the fault is cleared',
} as const;

/** Leaving bus-off takes 128 runs of 11 recessive bits. */
const RECOVERY_BITS = 128 * 11;

export class Reception {
  constructor(
    readonly frame: CanFrame,
    /** The uptime at the end of the frame. */
    readonly timeNs: number,
    /** The node's own frame, handed back because it could not be sent: RTEMS's TX error frame. */
    readonly aborted: boolean,
  ) {}
}

class NodeCounts {
  txFrames = 0;
  txBytes = 0;
  /** Failed attempts, of which one frame can have many. */
  txErrors = 0;
  txAborted = 0;
  arbitrationsLost = 0;
  rxFrames = 0;
  rxBytes = 0;
  rxErrors = 0;
  rxOverflows = 0;
  busOffs = 0;
}

/** What every participant of a bus has, be it a controller or an outside program: a queue to send, and error counters. */
export class CanNode {
  readonly modes = new Set<CanMode>();
  readonly counters = new ErrorCounters();
  readonly counts = new NodeCounts();
  readonly faults = new Faults(FAULT_KINDS);
  readonly received = new Emitter<Reception>();
  /** A frame has left the queue, sent or aborted. */
  readonly dequeued = new Emitter();
  running = false;
  /** How many frames have ever left the queue. */
  dequeuedCount = 0;
  /** Its owner bounds it, by waiting or by refusing. */
  private readonly queue = new Ring<CanFrame>(Infinity);
  /** The bus, or while disconnected a wire of its own. */
  private wire: CanBus;
  private reportedState: ErrorState = 'error-active';
  private recovery?: Alarm;

  constructor(
    readonly name: string,
    readonly bus: CanBus,
    readonly rates: () => BitRates,
  ) {
    this.wire = bus;
    bus.join(this);
    this.faults.changed.on(() => this.rewire());
  }

  get state(): ErrorState | 'stopped' {
    return this.running ? this.counters.state : 'stopped';
  }

  get online(): boolean {
    return this.running && this.reportedState !== 'bus-off';
  }

  get connected(): boolean {
    return this.wire === this.bus;
  }

  get wireIsProgressing(): boolean {
    return this.wire.progressing;
  }

  get pending(): number {
    return this.queue.length;
  }

  get nextFrame(): CanFrame | undefined {
    return this.queue.length > 0 && this.online ? this.queue.at(0) : undefined;
  }

  get statistics(): Readonly<NodeCounts> {
    this.wire.countRepeats();
    return this.counts;
  }

  start(): void {
    if (this.running) return;
    this.running = true;
    this.clearErrors();
  }

  /** Aborts the frames that are still queued. */
  stop(): void {
    this.running = false;
    this.recovery?.cancel();
    this.recovery = undefined;
    this.abortAll();
  }

  remove(): void {
    this.stop();
    this.wire.leave(this);
  }

  /** Returns the frame's ticket: what `dequeuedCount` will be once it has left the queue. */
  enqueue(frame: CanFrame): number {
    this.queue.push(frame);
    if (this.queue.length === 1) this.wire.changed();
    return this.dequeuedCount + this.queue.length;
  }

  /** From now on, each queued frame has one attempt. */
  stopRetrying(): void {
    this.modes.add('one-shot');
    this.wire.changed();
  }

  /** Starts the recovery from bus-off, and tells when it will be over. */
  recover(): number {
    this.recovery ??= this.bus.clock.after(Math.ceil(RECOVERY_BITS * bitNs(this.rates().nominal)), () => {
      this.recovery = undefined;
      this.clearErrors();
      this.report(restartedFrame());
    });
    return this.recovery.deadlineNs;
  }

  // The bus calls the next four at the end of an attempt.

  transmitted(): void {
    const frame = this.queue.shift() as CanFrame;
    if (!frame.error) {
      this.counts.txFrames++;
      this.counts.txBytes += frame.data.length;
      this.counters.transmitSucceeded();
      this.followCounters();
    }
    this.dequeuedCount++;
    this.dequeued.emit();
  }

  transmitFailed(error: BusError): void {
    this.counts.txErrors++;
    this.counters.transmitFailed(error === 'ack');
    this.reportBusError(error);
    if (this.modes.has('one-shot')) this.abortFirst();
    this.followCounters();
  }

  receive(frame: CanFrame): void {
    if (!this.online) return;
    if (!frame.error) {
      this.counts.rxFrames++;
      this.counts.rxBytes += frame.data.length;
      this.counters.receiveSucceeded();
    }
    this.report(frame);
    this.followCounters();
  }

  receiveFailed(error: BusError, objectedFirst: boolean): void {
    if (!this.online) return;
    this.counts.rxErrors++;
    if (!this.modes.has('listen-only')) this.counters.receiveFailed(objectedFirst);
    this.reportBusError(error);
    this.followCounters();
  }

  private report(frame: CanFrame, aborted = false): void {
    this.received.emit(new Reception(frame, this.bus.clock.nowNs, aborted));
  }

  private reportBusError(error: BusError): void {
    if (this.modes.has('berr-reporting')) this.report(busErrorFrame(error, this.counters));
  }

  private followCounters(): void {
    const { state } = this.counters;
    if (state === this.reportedState) return;
    this.reportedState = state;
    this.report(stateFrame(this.counters));
    if (state !== 'bus-off') return;
    this.counts.busOffs++;
    this.abortAll();
    if (this.running && this.modes.has('auto-restart')) this.recover();
  }

  private clearErrors(): void {
    this.counters.reset();
    this.reportedState = 'error-active';
    this.wire.changed();
  }

  private abortFirst(): void {
    this.counts.txAborted++;
    this.dequeuedCount++;
    this.report(this.queue.shift() as CanFrame, true);
    this.dequeued.emit();
  }

  private abortAll(): void {
    this.wire.withdraw(this);
    while (this.queue.length > 0) this.abortFirst();
  }

  private rewire(): void {
    const cut = this.faults.pending.find(({ kind }) => kind === 'disconnect');
    // It is a state, not an event, so it lasts whatever count it was given.
    if (cut) cut.times = Infinity;
    const connect = cut === undefined;
    if (connect === this.connected) return this.wire.changed();
    this.wire.leave(this);
    this.wire = connect ? this.bus : new CanBus(this.name, this.bus.clock);
    this.wire.join(this);
  }
}
