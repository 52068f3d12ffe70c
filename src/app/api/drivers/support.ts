// What the frameworks share in their dealings with a driver's C.
import { type Errno, errnoNumbers, PosixError } from '../../../base/errno.js';
import type { Job } from '../../../base/job.js';
import type { Application } from '../../application.js';
import { allocatorOf } from '../libc/allocator.js';

/** A driver's function gives a count, or an error's number with a minus sign. */
export function checked(result: number): number {
  if (result >= 0) return result;
  const names = Object.keys(errnoNumbers) as Errno[];
  throw new PosixError(names.find((name) => errnoNumbers[name] === -result) ?? 'EIO');
}

/** For a function that has no count to give, anything but 0 is a failure. */
export function succeeded(result: number): 0 {
  if (checked(result) > 0) throw new PosixError('EIO');
  return 0;
}

/** The other way round, for C that expects a driver's result. */
export function* negatingErrors(job: Job<unknown>): Job<number> {
  try {
    yield* job;
    return 0;
  } catch (error) {
    if (error instanceof PosixError) return -errnoNumbers[error.code];
    throw error;
  }
}

/** Zeroed memory from the C heap. */
export function allocate(app: Application, bytes: number, alignment = 0): number {
  const address = allocatorOf(app).allocate(Math.max(bytes, 1), alignment);
  if (address === 0) throw new PosixError('ENOMEM');
  app.memory.fill(address, bytes, 0);
  return address;
}

export function free(app: Application, address: number): void {
  allocatorOf(app).free(address);
}

/** Lends memory in which to hand something to C. */
export function* withScratch<Result>(
  app: Application,
  bytes: number,
  use: (address: number) => Job<Result>,
): Job<Result> {
  const address = allocate(app, bytes);
  try {
    return yield* use(address);
  } finally {
    free(app, address);
  }
}

export function isInC(app: Application): boolean {
  return app.context.activations.length > 0;
}

/** From code that cannot wait: runs a job before the calling C goes on, or with no such C by itself. */
export function runSoon(app: Application, name: string, start: () => Job<unknown>): void {
  if (app.ending) return;
  function* job(): Job {
    yield* negatingErrors(start());
  }
  if (isInC(app)) app.context.defer(job);
  else app.kernel.spawnService(name, job());
}

/** For `app.part`. The shell's transfers take no time, and those that C makes take the bus's. */
export function chargeForTransfers(app: Application): object {
  return app.target.board.transferred.on((durationNs) => {
    if (isInC(app)) app.spend(durationNs);
  });
}
