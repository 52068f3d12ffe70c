import type { ShellHost } from '../host.js';

/** Real time, because the target's own can be stopped or sped up. */
const FAILED_LOGIN_MS = 1000;

/** One attempt to log in, from joining its client's queue to the verdict. */
export interface Attempt {
  /** Its password may be checked. It is false again once the delay after a failure is over. */
  readonly hasTurn: boolean;
  /** Keeps the turn for the delay, whether or not the connection lasts that long. */
  fail(): void;
  leave(): void;
}

interface Place {
  readonly changed: () => void;
  /** Set by a failure. */
  cancelDelay?: () => void;
}

/**
 * Each client has one password checked at a time, and none for a while after a wrong one. So more
 * connections give it no more guesses, and no client waits for another.
 */
export class LoginThrottle {
  private readonly queues = new Map<unknown, Place[]>();

  constructor(private readonly after: ShellHost['after']) {}

  /** `changed` is called when the attempt gets or loses the turn later on. */
  join(client: unknown, changed: () => void): Attempt {
    const place: Place = { changed };
    const queue = this.queues.get(client) ?? [];
    this.queues.set(client, queue);
    queue.push(place);
    const { after } = this;
    const remove = (): void => {
      const index = queue.indexOf(place);
      if (index < 0) return;
      queue.splice(index, 1);
      if (queue.length === 0) this.queues.delete(client);
      else if (index === 0) queue[0].changed();
    };
    return {
      get hasTurn() {
        return queue[0] === place;
      },
      fail() {
        place.cancelDelay = after(FAILED_LOGIN_MS, () => (remove(), changed()));
      },
      leave() {
        if (!place.cancelDelay) remove();
      },
    };
  }

  close(): void {
    for (const [first] of this.queues.values()) first.cancelDelay?.();
    this.queues.clear();
  }
}
