// What runtime/src/classic/start.c tells the host, and what the first task does before its own code.

import type { Job } from '../../../base/job.js';
import type { Thread } from '../../../kernel/thread.js';
import type { Application } from '../../application.js';
import { call, type Call } from '../../call.js';
import { threadOf } from './arguments.js';
import { controlBlocksOf } from './control-blocks.js';
import { installInitialExtensions } from './extensions.js';
import { fatal, forbidWaitsInCriticalSections } from './fatal.js';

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

/** Those of the application alone: the C library's are linked in here even where RTEMS's would not be. */
export function ownTlsBytes({ program }: Application): number {
  const { tls, variables } = program.built.layout;
  const isOwnTls = (address: number, inLibrary?: boolean): boolean =>
    !inLibrary && address >= tls.address && address < tls.address + tls.bytes;
  return variables.reduce(
    (sum, [, address, bytes, inLibrary]) => sum + (isOwnTls(address, inLibrary) ? bytes : 0),
    0,
  );
}

function* checkTlsSize(app: Application): Job {
  const maximum = app.kernel.configuration.options?.get('MAXIMUM_THREAD_LOCAL_STORAGE_SIZE');
  if (!maximum || ownTlsBytes(app) <= maximum) return;
  const explanation = `its thread-local variables take ${ownTlsBytes(app)} bytes, and CONFIGURE_MAXIMUM_THREAD_LOCAL_STORAGE_SIZE is ${maximum}`;
  yield* fatal(app, 'INTERNAL_ERROR_TOO_LARGE_TLS_SIZE', explanation);
}

/** With no descriptor at all RTEMS opens no console, but it does not do with one or two. */
function* checkStandardFiles(app: Application): Job {
  const count = app.kernel.configuration.maximumFileDescriptors;
  if (count !== 1 && count !== 2) return;
  const error =
    count === 1 ? 'INTERNAL_ERROR_LIBIO_STDOUT_FD_OPEN_FAILED' : 'INTERNAL_ERROR_LIBIO_STDERR_FD_OPEN_FAILED';
  yield* fatal(
    app,
    error,
    `the console takes three descriptors, and CONFIGURE_MAXIMUM_FILE_DESCRIPTORS is ${count}`,
  );
}

/** The kernel made them before any extension was there to see it. */
function* announceIdleTasks(app: Application): Job {
  const { allocator, extensions, processors } = app.kernel;
  yield* checkTlsSize(app);
  for (const { idle } of processors.online) {
    const isAllowed = yield* allocator.holding(() => extensions.allowCreation(idle));
    if (!isAllowed) yield* fatal(app, 'INTERNAL_ERROR_IDLE_THREAD_CREATE_FAILED', 'an extension refused it');
    extensions.announceStart(idle);
  }
}

export const startCalls: readonly Call[] = [
  call('void __virtems_check_standard_files(void)', checkStandardFiles),
  call('void __virtems_announce_idle_tasks(void)', announceIdleTasks),
  call('void __virtems_use_control_blocks(rtems_tcb *blocks, size_t count)', (app, blocks, count) =>
    controlBlocksOf(app).provide(blocks, count),
  ),
  call('void __virtems_use_extensions(const void *tables, size_t count)', (app, tables, count) => {
    forbidWaitsInCriticalSections(app);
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
