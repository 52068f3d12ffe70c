import type { Job } from '../base/job.js';
import type { Kernel } from './kernel.js';
import type { Thread, Wait } from './thread.js';
import type { Signal } from './waits.js';

/** A signal is a wait of its own kind: every session sits on one, so it has to be small and quick. */
export function createSignal(kernel: Kernel, description: string, external: boolean): Signal {
  const waiters: Thread[] = [];
  const wait: Wait = {
    state: 'EV',
    description,
    named: true,
    external,
    leave(thread) {
      const index = waiters.indexOf(thread);
      if (index >= 0) waiters.splice(index, 1);
    },
  };
  return {
    *wait(timeoutTicks = 0): Job<boolean> {
      const thread = kernel.executing;
      waiters.push(thread);
      kernel.threads.block(thread, wait, timeoutTicks);
      yield;
      return thread.waitStatus !== 'RTEMS_TIMEOUT';
    },
    notify(): void {
      if (waiters.length === 0) return;
      for (const thread of waiters.splice(0)) kernel.threads.wake(thread);
    },
  };
}
