import type { Job } from '../base/job.js';
import type { Clock } from '../clock/clock.js';

/** A place to wait for something that is not a kernel object: an edge on a pin, a frame, a key. */
export interface Signal {
  /** Blocks the executing thread. False when the timeout, in ticks, came first; 0 waits for ever. */
  wait(timeoutTicks?: number): Job<boolean>;
  /** Wakes every waiter. They run later, so each checks its condition again. */
  notify(): void;
}

export interface SignalOptions {
  /** Only the host can notify it, as with a terminal's input: the fast clock does not jump for its waiters. */
  readonly external?: boolean;
}

/** A recursive mutex with priority inheritance, in no listing. An owner that ends releases it. */
export interface DriverMutex {
  obtain(): Job;
  /** False if the executing thread is not the owner. */
  release(): boolean;
  readonly ownerName: string | undefined;
  /** A thread other than the executing one owns it. */
  readonly heldByOther: boolean;
}

/** All that drivers, file systems and the shell need of the kernel. Jobs act on the executing thread. */
export interface Waits {
  readonly clock: Clock;
  readonly tickNs: number;
  /** `description` completes "waits for …", as in `a frame on /dev/can0`. */
  signal(description: string, options?: SignalOptions): Signal;
  mutex(description: string): DriverMutex;
  sleepTicks(ticks: number): Job;
  /** Sleeps for exactly that long, whether or not it ends on a tick. */
  sleepNs(durationNs: number): Job;
  /** The one way to wait for the host, such as for a module to load. Virtual time does not jump meanwhile. */
  awaitHost<Result>(promise: Promise<Result>): Job<Result>;
  /**
   * Runs a job as an interrupt handler or a driver would: ahead of every task, on no processor, and
   * in no listing. The result stops it.
   */
  spawnService(name: string, job: Job): () => void;
}
