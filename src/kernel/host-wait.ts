import type { Job } from '../base/job.js';
import type { Kernel } from './kernel.js';
import type { Wait } from './thread.js';

const hostWait: Wait = { state: 'EV', description: 'the host', named: true };

/** A task keeps its processor meanwhile: how long the host takes must not change the schedule. */
export function* awaitHost<Result>(kernel: Kernel, promise: Promise<Result>): Job<Result> {
  const { executing: thread, loop, threads } = kernel;
  const holds = thread.kind === 'session' ? 0 : 1;
  let waiting = true;
  let result: PromiseSettledResult<Result> | undefined;
  const finish = (): void => {
    if (!waiting) return;
    waiting = false;
    loop.hostWaits--;
    loop.hostHolds -= holds;
    if (thread.wait === hostWait) threads.wake(thread);
    loop.wakeUp();
  };
  loop.hostWaits++;
  loop.hostHolds += holds;
  void Promise.allSettled([loop.hostGate?.(promise) ?? promise]).then(([settled]) => {
    result = settled;
    finish();
  });
  try {
    if (thread.kind !== 'task') threads.block(thread, hostWait);
    while (!result) yield;
  } finally {
    finish();
  }
  if (result.status === 'rejected') throw result.reason;
  return result.value;
}
