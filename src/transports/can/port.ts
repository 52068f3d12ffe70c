import { UserError } from '../../base/errors.js';
import { limits } from '../../base/limits.js';
import { Ring } from '../../base/ring.js';
import { type CanFrame, type FrameFields, makeFrame } from '../../hardware/buses/can/frame.js';
import { formatFrame, parseFrame } from '../../hardware/buses/can/frame-text.js';
import type { Reception } from '../../hardware/buses/can/node.js';
import type { Machine } from '../../target/machine.js';
import { type Channel, Link } from './link.js';

const DEFAULT_TIMEOUT_MS = 5000;

export interface ReceivedFrame extends CanFrame {
  /** The target's uptime at the end of the frame. */
  readonly timeNs: number;
  /** As `can recv` prints it: `123#DEAD`. */
  readonly text: string;
}

/** A test's own node on a CAN bus. It hears what is sent from the moment it is made. */
export class CanPort {
  private readonly link: Link;
  private readonly unread = new Ring<Reception>(limits.canQueueFrames);

  constructor(
    private readonly machine: Machine,
    channel: Channel = {},
  ) {
    this.link = new Link(machine, 'test');
    this.link.received.on((reception) => {
      if (!reception.frame.error) this.unread.push(reception);
    });
    machine.enter(() => this.link.open(channel));
  }

  /** Queues a frame: `'123#DEAD'` or `{ id: 0x123, data: [0xde, 0xad] }`. It then takes its time on the bus. */
  send(frame: string | FrameFields): void {
    const checked = typeof frame === 'string' ? parseFrame(frame) : makeFrame(frame);
    // The caller may fill its array again for the next frame.
    this.machine.enter(() => this.link.send({ ...checked, data: Uint8Array.from(checked.data) }));
  }

  /** Takes the oldest unread frame. The fast clock runs until there is one; the timeout is in the host's time. */
  async receive({ timeoutMs = DEFAULT_TIMEOUT_MS }: { timeoutMs?: number } = {}): Promise<ReceivedFrame> {
    while (this.unread.length === 0) await this.arrival(timeoutMs);
    return this.take();
  }

  /** Takes every unread frame, without waiting. Only the latest 16,384 are kept. */
  takeAll(): ReceivedFrame[] {
    return Array.from({ length: this.unread.length }, () => this.take());
  }

  /** Leaves the bus once its queued frames have gone. */
  close(): void {
    this.machine.enter(() => this.link.close());
  }

  private take(): ReceivedFrame {
    const { frame, timeNs } = this.unread.shift() as Reception;
    return { ...frame, data: frame.data.slice(), timeNs, text: formatFrame(frame) };
  }

  private arrival(timeoutMs: number): Promise<void> {
    return new Promise((resolve, reject) => {
      if (!this.machine.isOpen) throw new UserError('the target is closed');
      const end = (problem?: string): void => {
        clearTimeout(timer);
        for (const release of held) release();
        if (problem) reject(new UserError(problem));
        else resolve();
      };
      const timer = setTimeout(() => end(`no CAN frame came in ${timeoutMs} ms`), timeoutMs);
      const held = [
        this.machine.pacer.fastForward(),
        this.link.received.on(({ frame }) => frame.error || end()),
        this.machine.closed.on(() => end('the target was closed before a CAN frame came')),
      ];
    });
  }
}
