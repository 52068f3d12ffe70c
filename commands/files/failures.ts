import { type Errno, PosixError } from '../../src/base/errno.js';
import { VerbatimError } from '../../src/base/errors.js';
import type { Job } from '../../src/base/job.js';
import type { Shell } from '../../src/shell/shell.js';

/** Newlib's numbers for the errors that `chdir` and `mkdir` give as their exit status. */
const errnoNumbers: Partial<Record<Errno, number>> = {
  ENOENT: 2,
  EIO: 5,
  EACCES: 13,
  EEXIST: 17,
  ENOTDIR: 20,
  EINVAL: 22,
  ENOSPC: 28,
  EROFS: 30,
  ENAMETOOLONG: 91,
  ELOOP: 92,
};

export function errnoNumber({ code }: PosixError): number {
  return errnoNumbers[code] ?? 1;
}

/** Lets a failed system call be dealt with, and anything else pass. */
export function posixError(error: unknown): PosixError {
  if (error instanceof PosixError) return error;
  throw error;
}

/** Why a system call failed, if it did. */
export function failureOf(call: () => unknown): PosixError | undefined {
  try {
    call();
    return undefined;
  } catch (error) {
    return posixError(error);
  }
}

/** Makes a system call. If it fails, so does the command, with the line `PREFIX` + the reason. */
export function orFail<Result>(prefix: string, call: () => Result, status = 1): Result {
  try {
    return call();
  } catch (error) {
    throw new VerbatimError(prefix + posixError(error).text, status);
  }
}

/** As `orFail`, for a job. */
export function* orFailJob<Result>(prefix: string, job: Job<Result>): Job<Result> {
  try {
    return yield* job;
  } catch (error) {
    throw new VerbatimError(prefix + posixError(error).text);
  }
}

/** The errors of a command that carries on after one, as the BSD utilities do. */
export class Complaints {
  status = 0;

  constructor(private readonly shell: Shell) {}

  add(line: string): false {
    this.shell.warn(line);
    this.status = 1;
    return false;
  }

  /** Makes a system call, and complains with `SUBJECT: reason` if it fails. */
  attempt(subject: string, call: () => unknown): boolean {
    const error = failureOf(call);
    return !error || this.add(`${subject}: ${error.text}`);
  }
}
