import type { ExtensionSet } from './extensions.js';
import type { Kernel } from './kernel.js';
import type { Thread } from './thread.js';

/** As each task leaves its processor, compares the stack it has declared that it used with the one it has. */
export function stackChecker(kernel: Kernel): ExtensionSet {
  const reported = new WeakSet<Thread>();
  return {
    name: 'stack checker',
    switch(thread): void {
      const { stackUsedBytes = 0, stackBytes } = thread;
      if (stackUsedBytes <= stackBytes || reported.has(thread)) return;
      reported.add(thread);
      kernel.extensions.fatal(
        { source: 'RTEMS_FATAL_SOURCE_STACK_CHECKER', code: 'BLOWN STACK', thread },
        `the task used ${stackUsedBytes} bytes of a stack of ${stackBytes}. RTEMS would halt`,
      );
    },
  };
}
