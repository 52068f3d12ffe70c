// What runtime/src/classic/start.c tells the host, and what the first task does before its own code.

import type { Job } from '../../../base/job.js';
import type { Thread } from '../../../kernel/thread.js';
import type { Application } from '../../application.js';
import { call, type Call } from '../../call.js';
import { threadOf } from './arguments.js';
import { controlBlocksOf } from './control-blocks.js';
import { installInitialExtensions } from './extensions.js';
import { fatal } from './fatal.js';

interface StartUp {
  /** The task that has yet to run the global constructors. */
  constructing?: Thread;
  /** The configuration's stack allocator, as pointers to functions. */
  allocateStack: number;
  freeStack: number;
}

const makeStartUp = (): StartUp => ({ allocateStack: 0, freeStack: 0 });

export function startUpOf(app: Application): StartUp {
  return app.part(makeStartUp);
}

/** The first initialization task to be named runs the global constructors. */
export function claimConstructors(app: Application, task: Thread | undefined): void {
  startUpOf(app).constructing ??= task;
}

export function* constructGlobals(app: Application): Job {
  const startUp = startUpOf(app);
  if (startUp.constructing !== app.kernel.executing) return;
  startUp.constructing = undefined;
  yield* app.call('__virtems_construct');
}

/** It comes before all other sets, so its calls at a task's end come after theirs. */
function installOwnExtensions(app: Application): void {
  const { extensions, life } = app.kernel;
  life.keepsZombies = true;
  life.ending.on((thread) => thread.kind === 'session' && controlBlocksOf(app).release(thread));
  extensions.install({
    name: 'Classic API',
    delete: (task) => controlBlocksOf(app).release(task),
    terminate(task) {
      const owned = task.takesTime ? [...(task.mutexes ?? [])].find(({ queue }) => queue.object) : undefined;
      return (
        owned &&
        fatal(app, 'INTERNAL_ERROR_RESOURCE_IN_USE', `it ended while it owned ${owned.queue.description}`)
      );
    },
  });
}

export const startCalls: readonly Call[] = [
  call('void __virtems_use_control_blocks(rtems_tcb *blocks, size_t count)', (app, blocks, count) =>
    controlBlocksOf(app).provide(blocks, count),
  ),
  call('void __virtems_use_extensions(const void *tables, size_t count)', (app, tables, count) => {
    installOwnExtensions(app);
    installInitialExtensions(app, tables, count);
  }),
  call(
    'void __virtems_use_stack_allocator(Stack_Allocator_allocate allocate, Stack_Allocator_free release)',
    (app, allocateStack, freeStack) => void Object.assign(startUpOf(app), { allocateStack, freeStack }),
  ),
  call('void __virtems_claim_constructors(rtems_id task)', (app, id) =>
    claimConstructors(app, threadOf(app, id)),
  ),
];
