import { Emitter } from '../../base/emitter.js';
import { UserError } from '../../base/errors.js';
import { findCanCore } from '../../drivers/can/on-board.js';
import { Adapter, type AdapterSettings } from '../../hardware/buses/can/adapter.js';
import type { CanFrame } from '../../hardware/buses/can/frame.js';
import type { CanNode, Reception } from '../../hardware/buses/can/node.js';
import type { Machine } from '../../target/machine.js';

export interface Channel extends AdapterSettings {
  /** The controller whose bus is joined. The board's first by default. */
  readonly controller?: string;
}

/** Makes something on the host a node of a bus, and keeps it one across resets. Use it inside `machine.enter`. */
export class Link {
  readonly received = new Emitter<Reception>();
  /** One of its frames has been sent or aborted. */
  readonly dequeued = new Emitter();
  private joined?: { readonly adapter: Adapter; readonly stopFollowingResets: () => void };
  /** One for each adapter with frames to send. They keep the fast clock moving. */
  private readonly pulls = new Map<Adapter, () => void>();

  /** `kind` names the node in `can status`. */
  constructor(
    private readonly machine: Machine,
    private readonly kind: string,
  ) {}

  /** None while it is closed. */
  get node(): CanNode | undefined {
    return this.joined?.adapter.node;
  }

  open(channel: Channel): void {
    const controller = findCanCore(this.machine.target.board, channel.controller);
    const adapter = new Adapter(this.kind, controller, channel);
    adapter.node.received.on((reception) => {
      if (adapter.node === this.node && !reception.aborted) this.received.emit(reception);
    });
    adapter.node.dequeued.on(() => {
      if (adapter.node.pending === 0) this.releaseClock(adapter);
      this.dequeued.emit();
    });
    this.joined = { adapter, stopFollowingResets: this.machine.booted.on(() => this.rejoin(channel)) };
  }

  /** The frames that were handed over still go out. */
  close(): void {
    this.joined?.adapter.unplug();
    this.joined?.stopFollowingResets();
    this.joined = undefined;
  }

  send(frame: CanFrame): void {
    if (!this.joined) throw new UserError('no bus is open');
    const { adapter } = this.joined;
    adapter.send(frame);
    if (this.pulls.has(adapter)) return;
    const release = this.machine.pacer.fastForward();
    // The queue of a target that has gone would never empty.
    const unsubscribe = this.machine.halting.on(() => adapter.node.stop());
    this.pulls.set(adapter, () => {
      release();
      unsubscribe();
    });
  }

  private releaseClock(adapter: Adapter): void {
    this.pulls.get(adapter)?.();
    this.pulls.delete(adapter);
  }

  private rejoin(channel: Channel): void {
    this.close();
    try {
      this.open(channel);
    } catch (error) {
      // A controller that was added by hand is gone after a reset, and the link stays closed.
      if (!(error instanceof UserError)) throw error;
    }
  }
}
