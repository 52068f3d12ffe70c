// How POSIX's calls wait, and what they say afterwards.
import type { Errno } from '../../base/errno.js';
import type { Job } from '../../base/job.js';
import { NS_PER_SECOND } from '../../clock/clock.js';
import type { Timespec } from '../../clock/time-of-day.js';
import type { Kernel } from '../kernel.js';
import type { Status } from '../status.js';
import type { Wait } from '../thread.js';
import { WaitQueue } from '../wait-queue.js';

/** 0 is success. */
export type PosixStatus = Errno | 0;

/**
 * When a wait ends by itself: at a time of day, or at a number of nanoseconds since boot, which may be
 * Infinity. RTEMS finds a time `invalid` only once the call has to wait.
 */
export type Deadline = Timespec | number | 'invalid';

/** As `Deadline`, for a call that has a form which does not wait. */
export type Patience = Deadline | 'nowait';

/** RTEMS's monotonic clock reads one second at boot. */
export const MONOTONIC_AT_BOOT_NS = NS_PER_SECOND;

/** RTEMS's watchdogs count this far, and never reach a later time. */
const LAST_SECOND = 2 ** 34 - 1;

const errors: Partial<Record<Status, PosixStatus>> = {
  RTEMS_SUCCESSFUL: 0,
  RTEMS_TIMEOUT: 'ETIMEDOUT',
  RTEMS_INTERRUPTED: 'EINTR',
  RTEMS_INCORRECT_STATE: 'EDEADLK',
  RTEMS_NOT_OWNER_OF_RESOURCE: 'EPERM',
  RTEMS_OBJECT_WAS_DELETED: 'EBADF',
  RTEMS_UNSATISFIED: 'EBUSY',
};

export function errorOf(status: Status): PosixStatus {
  return errors[status] ?? 'EINVAL';
}

export function nanosecondsOf({ seconds, nanoseconds }: Timespec): number {
  return seconds * NS_PER_SECOND + nanoseconds;
}

export function timespecOf(durationNs: number): Timespec {
  return {
    seconds: Math.floor(durationNs / NS_PER_SECOND),
    nanoseconds: Math.floor(durationNs % NS_PER_SECOND),
  };
}

/** Rounded up. */
export function ticksOf({ tickNs }: Kernel, duration: Timespec): number {
  return Math.ceil(nanosecondsOf(duration) / tickNs);
}

function untilNs({ clock, timeOfDay }: Kernel, deadline: Timespec | number): number {
  if (typeof deadline === 'number')
    return deadline > LAST_SECOND * NS_PER_SECOND ? Infinity : deadline - clock.nowNs;
  return deadline.seconds > LAST_SECOND ? Infinity : timeOfDay.nsUntil(deadline);
}

/** Why a wait with that deadline would end before it began, if it would. */
export function refusalOf(kernel: Kernel, deadline: Deadline): PosixStatus {
  if (deadline === 'invalid') return 'EINVAL';
  return untilNs(kernel, deadline) <= 0 ? 'ETIMEDOUT' : 0;
}

/** Blocks the executing thread. A deadline ends the wait in the first tick that is not before it. */
export function* waitOn(kernel: Kernel, wait: Wait, deadline: Deadline): Job<PosixStatus> {
  const leftNs = deadline === 'invalid' ? 0 : untilNs(kernel, deadline);
  if (leftNs <= 0) return refusalOf(kernel, deadline);
  const thread = kernel.executing;
  const isCounted = typeof deadline === 'number' && leftNs !== Infinity;
  const ticks = isCounted ? Math.max(Math.ceil(deadline / kernel.tickNs) - kernel.ticks, 1) : 0;
  if (wait instanceof WaitQueue) wait.enqueue(thread, ticks);
  else kernel.threads.block(thread, wait, ticks);
  if (typeof deadline === 'object' && leftNs !== Infinity) kernel.timeOfDay.limitWait(thread, deadline);
  yield;
  return errorOf(thread.waitStatus);
}
