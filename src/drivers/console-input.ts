import { Emitter } from '../base/emitter.js';
import { UserError } from '../base/errors.js';
import type { Job } from '../base/job.js';
import { limits } from '../base/limits.js';
import type { Signal, Waits } from '../kernel/waits.js';

const LF = 0x0a;

/** What is typed at /dev/console for an application's tasks. */
export class ConsoleInput {
  /** A task is about to wait for more. */
  readonly wanted = new Emitter();
  /** Something was typed, or the input has ended. */
  readonly changed = new Emitter();
  wasWanted = false;
  hasEnded = false;
  private pending: Buffer = Buffer.alloc(0);
  private readonly arrival: Signal;

  constructor(waits: Waits) {
    this.arrival = waits.signal('input on /dev/console');
  }

  /** `readLine` would not wait. Whoever asks wants one. */
  hasLine(): boolean {
    const isThere = this.pending.includes(LF) || this.hasEnded;
    if (!isThere) this.want();
    return isThere;
  }

  hasRoomFor(bytes: Uint8Array): boolean {
    return this.pending.length + bytes.length <= limits.consoleInputBytes;
  }

  type(bytes: Uint8Array): void {
    if (!this.hasRoomFor(bytes)) {
      throw new UserError(
        `the console holds at most ${limits.consoleInputBytes} bytes that no task has read`,
      );
    }
    this.pending = Buffer.concat([this.pending, bytes]);
    this.arrival.notify();
    this.changed.emit();
  }

  /** Readers get the end of the file, once they have had the rest. */
  end(): void {
    this.hasEnded = true;
    this.arrival.notify();
    this.changed.emit();
  }

  /** Up to `count` bytes of the first line, once that is whole. */
  *readLine(count: number): Job<Uint8Array> {
    while (!this.hasLine()) yield* this.waitForMore(Infinity);
    return this.cut(Math.min(count, this.pending.indexOf(LF) + 1 || this.pending.length));
  }

  /** All that there is, or nothing after that many ticks. */
  *take(ticks: number): Job<Uint8Array | undefined> {
    while (this.pending.length === 0) {
      if (this.hasEnded || !(yield* this.waitForMore(ticks))) return undefined;
    }
    return this.cut(this.pending.length);
  }

  private want(): void {
    this.wasWanted = true;
    this.wanted.emit();
  }

  private *waitForMore(ticks: number): Job<boolean> {
    this.want();
    return ticks > 0 && (yield* this.arrival.wait(ticks === Infinity ? 0 : ticks));
  }

  private cut(count: number): Uint8Array {
    const bytes = this.pending.subarray(0, count);
    this.pending = this.pending.subarray(count);
    return bytes;
  }
}

/** For `target.part`. */
export function makeConsoleInput({ kernel }: { readonly kernel: Waits }): ConsoleInput {
  return new ConsoleInput(kernel);
}
