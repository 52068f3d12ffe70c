import { UserError } from '../base/errors.js';
import type { Job } from '../base/job.js';
import type { Kernel } from './kernel.js';
import { Mutex } from './mutex.js';
import type { DriverMutex } from './waits.js';

export function createDriverMutex(kernel: Kernel, description: string): DriverMutex {
  const mutex = new Mutex(kernel.threads, 'inherit', { description });
  return {
    *obtain(): Job {
      const status = yield* mutex.obtain(kernel.executing);
      if (status !== 'RTEMS_SUCCESSFUL') throw new UserError(`waiting for ${description} would deadlock`);
    },
    release: () => mutex.release(kernel.executing) === 'RTEMS_SUCCESSFUL',
    get ownerName(): string | undefined {
      return mutex.owner?.name;
    },
    get heldByOther(): boolean {
      return mutex.owner !== undefined && mutex.owner !== kernel.executing;
    },
  };
}
