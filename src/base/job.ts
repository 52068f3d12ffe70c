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
