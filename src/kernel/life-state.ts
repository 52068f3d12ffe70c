import type { Job } from '../base/job.js';
import type { Status } from './status.js';

/**
 *     dormant -> alive -> terminating -> (unjoined) -> ended
 *                 ^  |
 *                 |  v
 *              restarting
 *
 * While it is restarting or terminating, a thread runs its extensions. An unjoined one waits to be joined.
 */
export type Phase = 'dormant' | 'alive' | 'restarting' | 'terminating' | 'unjoined' | 'ended';

/** A job that has to wait while its thread runs another, and what it expects to find afterwards. */
export interface SuspendedJob {
  readonly job: Job;
  readonly resumes: boolean;
  readonly waitStatus: Status;
  readonly waitValue: unknown;
  readonly workTicks: number;
}

/** Where a thread is in its life. Only `Life` writes it. */
export class LifeState {
  phase: Phase = 'dormant';
  /** A change that someone has asked for. Termination outranks a restart. */
  requested: 'restart' | 'terminate' | undefined = undefined;
  /** The transition that the thread makes when it next runs, in place of going on with its job. */
  due: 'leave' | 'left' | 'end' | undefined = undefined;
  /** A transition or an action is due. */
  diverted = false;

  /** Requests wait until the protection ends. */
  protected = false;
  /** Requests wait for a cancellation point. */
  deferred = false;
  /** It ends without waiting to be joined. */
  detached = false;
  exitValue = 0;

  /** Makes its job, again at each restart. A task without one works for ever. */
  body: (() => Job) | undefined = undefined;
  /** Lets go of what the body needed. */
  released: (() => void) | undefined = undefined;
  /** What it has to run before its job goes on, such as a signal's routine. */
  actions: (() => Job)[] | undefined = undefined;
  /** Work that an action has cut short. */
  owedTicks = 0;
  /** The innermost comes last. */
  suspendedJobs: SuspendedJob[] | undefined = undefined;
}
