import { Emitter } from '../base/emitter.js';
import { UserError } from '../base/errors.js';
import type { Job } from '../base/job.js';
import { finishCanFrames } from '../drivers/can/on-board.js';
import { type ClockMode, Pacer } from './pacer.js';
import { type Blueprint, Target } from './target.js';

/** A board on the desk. It outlives resets, each of which gives it a new `target`. */
export class Machine {
  readonly pacer: Pacer;
  /** The running target is about to go, by a reset or for good. */
  readonly halting = new Emitter();
  /** A reset has made this new target. */
  readonly booted = new Emitter<Target>();
  readonly closed = new Emitter();
  /** A bug, in any boot. */
  readonly failed = new Emitter<unknown>();
  /** Set by a replay, which knows when each request was carried out. */
  takeRequest?: (what: 'reset' | 'close') => void;
  private running: Target;
  private request?: NodeJS.Immediate;
  private open = true;

  constructor(
    private blueprint: Blueprint,
    clockMode: ClockMode,
  ) {
    this.pacer = new Pacer(clockMode);
    this.pacer.failed.on((error) => this.target.failed.emit(error));
    this.running = this.boot();
  }

  get target(): Target {
    return this.running;
  }

  get isOpen(): boolean {
    return this.open;
  }

  /** All input from the host touches the target in here. */
  enter<Result>(action: () => Result): Result {
    return this.pacer.enter(action);
  }

  /** Resolves once nothing more can happen without input or the wall clock. */
  idle(): Promise<void> {
    return new Promise((resolve) => {
      if (!this.open || (this.pacer.isIdle && !this.request)) return resolve();
      const check = (): void => {
        if (this.request) return;
        for (const unsubscribe of subscriptions) unsubscribe();
        resolve();
      };
      const subscriptions = [this.pacer.becameIdle.on(check), this.closed.on(check)];
    });
  }

  /** Runs a job for the host, as a driver's thread would. */
  call<Result>(start: (target: Target) => Job<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (!this.open) throw new UserError('the target is closed');
      const { target } = this;
      const cleanUps = [this.pacer.fastForward(), this.halting.on(() => stop())];
      function* run(): Job {
        try {
          resolve(yield* start(target));
        } catch (error) {
          reject(error);
        } finally {
          for (const cleanUp of cleanUps) cleanUp();
          reject(new UserError('the target stopped first'));
        }
      }
      const stop = this.enter(() => target.kernel.spawnService('host', run()));
    });
  }

  /** For a command, which cannot pull the kernel away under itself: the host does it when it next runs. */
  requestSoon(what: 'reset' | 'close'): void {
    if (this.takeRequest) return this.takeRequest(what);
    this.request ??= setImmediate(() => {
      this.request = undefined;
      this[what]();
    });
  }

  /** Changes what the next reset boots, as a new program in its flash would. */
  reprogram({ configuration, kernelOptions }: Pick<Blueprint, 'configuration' | 'kernelOptions'>): void {
    const { blueprint } = this;
    this.blueprint = {
      ...blueprint,
      configuration,
      kernelOptions: { ...blueprint.kernelOptions, ...kernelOptions },
    };
  }

  reset(): void {
    this.enter(() => {
      this.halt();
      this.running = this.boot();
      this.booted.emit(this.running);
    });
  }

  close(): void {
    if (!this.open) return;
    this.open = false;
    clearImmediate(this.request);
    this.request = undefined;
    this.pacer.stop();
    try {
      this.halt();
      this.blueprint.storage.close();
    } finally {
      this.closed.emit();
    }
  }

  private boot(): Target {
    const target = new Target(this.blueprint);
    target.failed.on((error) => this.failed.emit(error));
    this.pacer.drive(target.kernel);
    return target;
  }

  private halt(): void {
    this.halting.emit();
    // `can send` only queues, so the last frames are still to be drawn.
    if (this.blueprint.waveSink) finishCanFrames(this.target.board);
    this.target.board.close();
  }
}
