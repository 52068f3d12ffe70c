// What many of POSIX's calls take and give.
import type { Errno } from '../../../base/errno.js';
import type { Job } from '../../../base/job.js';
import { NS_PER_SECOND } from '../../../clock/clock.js';
import type { Timespec } from '../../../clock/time-of-day.js';
import {
  type Deadline,
  MONOTONIC_AT_BOOT_NS,
  nanosecondsOf,
  type PosixStatus,
} from '../../../kernel/posix/waiting.js';
import type { Application } from '../../application.js';
import { readTimespec } from '../classic/arguments.js';
import { O } from '../libc/files/flags.js';

export const CLOCK = { REALTIME: 1, PROCESS_CPUTIME: 2, THREAD_CPUTIME: 3, MONOTONIC: 4 } as const;
export const TIMER_ABSTIME = 4;
/** What `getpid` gives. */
export const PROCESS_ID = 1;
const LONGEST_NAME = 255;

/** For the calls that give -1. Failure is routine for many of them, so nothing is thrown. */
export function fail(app: Application, error: Errno): number {
  app.setErrno(error);
  return -1;
}

function* laterWithErrno(app: Application, waiting: Job<PosixStatus>): Job<number> {
  const status = yield* waiting;
  return status && fail(app, status);
}

export function withErrno(app: Application, outcome: PosixStatus | Job<PosixStatus>): number | Job<number> {
  return typeof outcome === 'object' ? laterWithErrno(app, outcome) : outcome && fail(app, outcome);
}

/** Stores a result that the caller may not want. */
export function giveIfWanted(app: Application, address: number, value: number): 0 {
  if (address !== 0) app.memory.setU32(address, value);
  return 0;
}

/** Nothing for a null pointer, or for nanoseconds out of range. */
export function readTime(app: Application, address: number): Timespec | undefined {
  const time = address === 0 ? undefined : readTimespec(app.memory, address);
  return time && time.nanoseconds >= 0 && time.nanoseconds < NS_PER_SECOND ? time : undefined;
}

export function readDuration(app: Application, address: number): Timespec | undefined {
  const time = readTime(app, address);
  return time && time.seconds >= 0 ? time : undefined;
}

export function canWaitOn(clock: number): boolean {
  return clock === CLOCK.REALTIME || clock === CLOCK.MONOTONIC;
}

export function deadlineAt(app: Application, address: number, clock: number = CLOCK.REALTIME): Deadline {
  const time = readTime(app, address);
  if (!time) return 'invalid';
  return clock === CLOCK.REALTIME ? time : nanosecondsOf(time) - MONOTONIC_AT_BOOT_NS;
}

export function deadlineAfter(app: Application, address: number): number | 'invalid' {
  const duration = readDuration(app, address);
  return duration ? app.kernel.clock.nowNs + nanosecondsOf(duration) : 'invalid';
}

/** The name of a semaphore, a message queue or shared memory. */
export function readName(app: Application, address: number): { name: string } | Errno {
  if (address === 0) return 'EINVAL';
  return app.memory.stringBytes(address, LONGEST_NAME + 1).length > LONGEST_NAME
    ? 'ENAMETOOLONG'
    : { name: app.memory.string(address) };
}

export function openingOf<Create>(flags: number, create: Create): { exclusive: boolean; create?: Create } {
  return { exclusive: (flags & O.EXCL) !== 0, create: flags & O.CREAT ? create : undefined };
}

export function unlinkFrom(
  app: Application,
  namespace: { unlink(name: string): boolean },
  address: number,
): number {
  const path = readName(app, address);
  if (typeof path === 'string') return fail(app, path);
  return namespace.unlink(path.name) ? 0 : fail(app, 'ENOENT');
}

/** Whether a barrier's, a mutex's or another lock's attributes can be used. Null stands for the default. */
export function isUsable(app: Application, attributes: number, sharingOffset = 4): boolean {
  const { memory } = app;
  return attributes === 0 || (memory.u32(attributes) !== 0 && memory.u32(attributes + sharingOffset) <= 1);
}
