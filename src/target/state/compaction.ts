import fs from 'node:fs';
import { hostCall } from '../../fs/host/host-call.js';

/** How long a compaction works before the sessions have their turn. */
const MIN_SLICE_MS = 2;
const MAX_SLICE_MS = 16;

/** Work in small steps. A step that gives a descriptor asks for that file to be flushed before the next. */
export type Steps = Generator<number | void, void, void>;

/** Takes steps between the host's other work, and leaves flushing to the host's own threads. */
export class Compaction {
  /** Resolves when it has ended, in whatever way. */
  readonly done: Promise<void>;
  private resolve?: () => void;
  private next?: NodeJS.Immediate;
  private flushing?: number;
  private pausedMs = performance.now();
  private hasEnded = false;

  /** `ended` is called once, with the error if a step or a flush failed. */
  constructor(
    private readonly steps: Steps,
    private readonly ended: (error?: unknown) => void,
  ) {
    this.done = new Promise((resolve) => (this.resolve = resolve));
    this.next = setImmediate(() => this.runSlice());
  }

  /** Does all that is left, at once. */
  finish(): void {
    this.guarded(() => {
      for (
        let step: IteratorResult<number | void> = { value: this.flushing };
        !step.done;
        step = this.steps.next()
      ) {
        const descriptor = step.value;
        if (typeof descriptor === 'number') hostCall(() => fs.fsyncSync(descriptor));
      }
      this.end();
    });
  }

  /** Works as long as the sessions just did, within bounds, so that no writer stays ahead for ever. */
  private runSlice(): void {
    const startMs = performance.now();
    const deadline = startMs + Math.min(Math.max(startMs - this.pausedMs, MIN_SLICE_MS), MAX_SLICE_MS);
    this.guarded(() => {
      while ((this.pausedMs = performance.now()) < deadline) {
        const { done, value } = this.steps.next();
        if (done) return this.end();
        if (typeof value === 'number') return this.flush(value);
      }
      this.next = setImmediate(() => this.runSlice());
    });
  }

  private flush(descriptor: number): void {
    this.flushing = descriptor;
    fs.fsync(descriptor, (error) => {
      this.flushing = undefined;
      if (error) this.end(error);
      else this.runSlice();
    });
  }

  private guarded(work: () => void): void {
    try {
      if (!this.hasEnded) work();
    } catch (error) {
      this.end(error);
    }
  }

  private end(error?: unknown): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    clearImmediate(this.next);
    this.steps.return();
    this.ended(error);
    this.resolve?.();
  }
}
