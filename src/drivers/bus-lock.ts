import type { Job } from '../base/job.js';
import type { DriverMutex, Waits } from '../kernel/waits.js';

/** A bus's recursive mutex. A transfer takes no time, so none is needed until someone obtains the bus. */
export class BusLock {
  private mutex?: DriverMutex;

  constructor(
    private readonly waits: Waits,
    /** Completes "waits for …". */
    public description: string,
  ) {}

  get ownerName(): string | undefined {
    return this.mutex?.ownerName;
  }

  get heldByOther(): boolean {
    return this.mutex?.heldByOther ?? false;
  }

  obtain(): Job {
    return (this.mutex ??= this.waits.mutex(this.description)).obtain();
  }

  /** False when the caller does not hold it. */
  release(): boolean {
    return this.mutex?.release() ?? false;
  }

  *whenFree<Result>(use: () => Result): Job<Result> {
    if (!this.heldByOther) return use();
    yield* this.obtain();
    try {
      return use();
    } finally {
      this.release();
    }
  }

  /** For a transfer that may wait, and so needs the bus all the while. */
  *holding<Result>(use: () => Job<Result>): Job<Result> {
    yield* this.obtain();
    try {
      return yield* use();
    } finally {
      this.release();
    }
  }

  /** Also sleeps while a chip is busy. Whoever has the bus meanwhile may make it busy again. */
  *whenReady<Result extends object>(chip: { readonly busyNs: number }, use: () => Result): Job<Result> {
    for (;;) {
      const result = yield* this.whenFree(() => (chip.busyNs > 0 ? undefined : use()));
      if (result) return result;
      yield* this.waits.sleepNs(chip.busyNs);
    }
  }
}
