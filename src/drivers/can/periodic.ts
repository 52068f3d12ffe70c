import { limits } from '../../base/limits.js';
import type { Alarm } from '../../clock/clock.js';
import { CanError } from '../../hardware/buses/can/can-error.js';
import type { CanFrame } from '../../hardware/buses/can/frame.js';
import { formatId } from '../../hardware/buses/can/frame-text.js';
import type { CanNode } from '../../hardware/buses/can/node.js';

export interface PeriodicSender {
  readonly frame: CanFrame;
  readonly periodNs: number;
  remaining: number;
  queued: number;
  /** Periods that sent nothing, because the last frame was still waiting or the node could not send. */
  skipped: number;
}

/** The frames that a node sends by itself, one for each id. */
export class PeriodicSenders {
  private readonly senders = new Map<string, { readonly sender: PeriodicSender; alarm?: Alarm }>();

  constructor(
    private readonly node: CanNode,
    private readonly canSend: (frame: CanFrame) => boolean,
  ) {}

  get all(): PeriodicSender[] {
    return Array.from(this.senders.values(), ({ sender }) => sender);
  }

  /** Sends the first frame now, and replaces a sender with the same id. */
  add(frame: CanFrame, periodNs: number, count = Infinity): void {
    const { node } = this;
    const id = formatId(frame);
    this.cancel(id);
    if (this.senders.size >= limits.simulatedSources) {
      throw new CanError(
        'ENOMEM',
        `${node.name} has the limit of ${limits.simulatedSources} periodic senders`,
      );
    }
    const sender: PeriodicSender = { frame, periodNs, remaining: count, queued: 0, skipped: 0 };
    const entry: { sender: PeriodicSender; alarm?: Alarm } = { sender };
    let ticket = 0;
    const send = (): void => {
      if (node.dequeuedCount >= ticket && this.canSend(frame)) {
        ticket = node.enqueue(frame);
        sender.queued++;
      } else {
        sender.skipped++;
      }
      if (--sender.remaining > 0) entry.alarm = node.bus.clock.after(periodNs, send);
      else this.senders.delete(id);
    };
    this.senders.set(id, entry);
    send();
  }

  /** `id` is as `formatId` writes it. False when no sender has it. */
  cancel(id: string): boolean {
    this.senders.get(id)?.alarm?.cancel();
    return this.senders.delete(id);
  }

  cancelAll(): void {
    for (const id of this.senders.keys()) this.cancel(id);
  }
}
