import type { Job } from '../base/job.js';

/** All that a transport can do to a session. */
export type SessionInput =
  | readonly ['keys', Buffer | string]
  | readonly ['resize', columns: number, rows: number]
  | readonly ['terminal', type: string]
  | readonly ['interrupt' | 'drained' | 'end' | 'close'];

export interface InputTaker {
  take(input: SessionInput): void;
}

/** What the shells get from outside the target. A capture stands in between, and a replay in its place. */
export interface ShellHost {
  pass(session: InputTaker, input: SessionInput): void;
  /** A delay in real time. Returns what cancels it. */
  after(delayMs: number, fire: () => void): () => void;
  /** Runs the check of a password. */
  judge(check: Job<boolean>): Job<boolean>;
}

export const directHost: ShellHost = {
  pass: (session, input) => session.take(input),
  after(delayMs, fire) {
    const timer = setTimeout(fire, delayMs);
    return () => clearTimeout(timer);
  },
  judge: (check) => check,
};
