/**
 * Code that may have to wait. It runs on a kernel thread, and each `yield` hands control to the
 * kernel, which resumes it when that thread may go on.
 *
 * After a bare `yield` the thread stays runnable, but the host gets a chance to serve other
 * sessions and to deliver Ctrl-C. A loop whose length a user controls yields now and then.
 *
 * Ctrl-C throws `Interrupted` at the `yield` and deleting the thread returns from it, so a job
 * cleans up in `finally`, and does not wait there.
 */
export type Job<Result = void> = Generator<void, Result, void>;

export class Interrupted extends Error {
  constructor() {
    super('interrupted');
  }
}

export function isJob<Result>(value: Job<Result> | Result): value is Job<Result> {
  return typeof value === 'object' && value !== null && (value as Job<Result>).next !== undefined;
}

/** Runs a job that yields but never waits, where there is nobody else to serve. */
export function runAtOnce<Result>(job: Job<Result>): Result {
  for (;;) {
    const step = job.next();
    if (step.done) return step.value;
  }
}

/** Yields the jobs to run one after another. What one of them throws is thrown at its `yield`. */
export type Plan = Generator<Job<unknown>, void, void>;

/** Runs a plan. Unlike a job that uses `yield*`, it adds next to nothing to each step of the job under it. */
export class Relay implements Job {
  private current: Job<unknown> | undefined = undefined;

  constructor(private readonly plan: Plan) {}

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<void, void> {
    return this.step(false);
  }

  throw(error: unknown): IteratorResult<void, void> {
    return this.step(true, error);
  }

  return(): IteratorResult<void, void> {
    this.current?.return(undefined);
    this.plan.return();
    return { done: true, value: undefined };
  }

  private step(throws: boolean, error?: unknown): IteratorResult<void, void> {
    for (; ; throws = false) {
      if (this.current) {
        try {
          const step = throws ? this.current.throw(error) : this.current.next();
          if (!step.done) return step;
          throws = false;
        } catch (thrown) {
          [throws, error] = [true, thrown];
        }
      }
      this.current = undefined;
      const planned = throws ? this.plan.throw(error) : this.plan.next();
      if (planned.done) return planned;
      this.current = planned.value;
    }
  }
}
