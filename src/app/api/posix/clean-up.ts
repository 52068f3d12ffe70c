import type { Job } from '../../../base/job.js';
import type { Thread } from '../../../kernel/thread.js';
import type { Application } from '../../application.js';
import { struct } from '../../struct.js';

/** `struct _pthread_cleanup_context`, which lies on the stack of the function that pushed it. */
const handlerLayout = struct({ routine: 'u32', argument: 'u32', cancelType: 'i32', previous: 'u32' });

const handlersOf = (): { newest: number } => ({ newest: 0 });

export function pushCleanUpHandler(
  app: Application,
  address: number,
  routine: number,
  argument: number,
): void {
  const handlers = app.context.part(handlersOf);
  handlerLayout.write(app.memory, address, { routine, argument, cancelType: -1, previous: handlers.newest });
  handlers.newest = address;
}

export function* popCleanUpHandler(
  app: Application,
  address: number,
  execute: number,
  thread = app.kernel.executing,
): Job {
  const { routine, argument, previous } = handlerLayout.read(app.memory, address);
  app.contextOf(thread).part(handlersOf).newest = previous;
  if (execute) yield* app.call(routine, argument);
}

export function* runCleanUpHandlers(app: Application, thread: Thread): Job {
  const handlers = app.contextOf(thread).part(handlersOf);
  while (handlers.newest !== 0) {
    const address = handlers.newest;
    yield* popCleanUpHandler(app, address, 1, thread);
    // A record that has been overwritten may lead to itself.
    if (handlers.newest === address) yield;
  }
}
