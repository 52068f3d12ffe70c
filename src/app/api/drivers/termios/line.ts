import type { Job } from '../../../../base/job.js';

/** How long a sender waits for room: not at all, for the first byte only, or until all is taken. */
export type Patience = 'none' | 'first' | 'all';

/** What lies under a terminal: an application's driver, a port of the board, or a session's window. */
export interface Line {
  /** How many bytes `send` would take without waiting. */
  readonly room: number;
  /** The bytes that have arrived and not been taken. A polled line knows of none. */
  readonly waiting: readonly number[] | undefined;
  /** Gives how many it took. */
  send(bytes: ArrayLike<number>, patience: Patience): Job<number>;
  /** The next byte as the input flags have it, or nothing after that many ticks. */
  receive(ticks: number): Job<number | undefined>;
  /** The settings have changed. False refuses them. */
  configure(): Job<boolean>;
  /** Waits until all has been sent. */
  drain(): Job;
  discardInput(): void;
  discardOutput?(): void;
}
