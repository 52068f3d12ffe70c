import type { Socket } from 'node:net';
import { limits } from '../../base/limits.js';

/** Longer than any message of either protocol. */
const MAX_MESSAGE_CHARACTERS = 512;
/** A full queue of frames, at the length of a classic one in socketcand's form. */
const MAX_UNSENT_BYTES = limits.canQueueFrames * 64;
/** Frames are written together, because a write for each would cost more than all the rest. */
const BATCH_BYTES = 16 * 1024;

/** Sees all that passes between a bridge's client and the target. */
export interface BridgeTap {
  took(bytes: Buffer): void;
  closed(): void;
  /** Gives whether the message counts as sent. */
  sent(message: string, fits: boolean): boolean;
}

/** A bridge client's socket, as short text messages in both directions. Neither can pile up without bound. */
export class Connection {
  private unfinished = '';
  private batch = '';
  private hold?: NodeJS.Timeout;

  constructor(
    readonly socket: Socket,
    readonly tap?: BridgeTap,
  ) {
    socket.setNoDelay(true);
    // A reset is how many clients leave, and `close` follows it.
    socket.on('error', () => {});
    socket.on('close', () => clearTimeout(this.hold));
  }

  /** The messages that these bytes complete, without their ends. */
  messagesIn(bytes: Buffer, end: RegExp): string[] {
    const messages = (this.unfinished + bytes.toString('latin1')).split(end);
    this.unfinished = (messages.pop() as string).trimStart().slice(0, MAX_MESSAGE_CHARACTERS);
    return messages;
  }

  /** False when the client has fallen too far behind, and the message is lost. */
  write(message: string): boolean {
    const fits = this.socket.writableLength + this.batch.length <= MAX_UNSENT_BYTES;
    if (!(this.tap?.sent(message, fits) ?? fits)) return false;
    if (this.batch === '') setImmediate(() => this.flush());
    this.batch += message;
    if (this.batch.length >= BATCH_BYTES) this.flush();
    return true;
  }

  /** Sends what is written so far, and keeps back what follows for a while. */
  holdOutput(durationMs: number): void {
    this.endHold();
    this.flush();
    this.hold = setTimeout(() => this.endHold(), durationMs);
  }

  endHold(): void {
    if (!this.hold) return;
    clearTimeout(this.hold);
    this.hold = undefined;
    this.flush();
  }

  private flush(): void {
    if (this.hold || this.batch === '') return;
    if (this.socket.writable) this.socket.write(this.batch, 'latin1');
    this.batch = '';
  }
}
