// Runs CONFIGURE_IDLE_TASK_BODY. The kernel's idle tasks have no code, which is what lets it skip idle time.
// So the body runs in a stand-in that is in no table, has the idle task's id, and ranks just above it.
import type { Job } from '../../base/job.js';
import { Thread } from '../../kernel/thread.js';
import { fatal } from '../api/classic/fatal.js';
import type { Application } from '../application.js';
import { call, type Call } from '../call.js';

/** Puts a stand-in ahead of its idle task, and behind every task that could preempt that. */
const HALF_A_LEVEL = 0.5;

const standInsOf = (): (() => void)[] => [];

/** Reports show the stand-in's time as the idle task's. */
function creditTime({ kernel: { processors, threads } }: Application, standIn: Thread, idle: Thread): void {
  let creditedNs = 0;
  threads.changed.on(() => {
    const usedNs = processors.cpuTimeNs(standIn);
    idle.cpuTimeNs += usedNs - creditedNs;
    creditedNs = usedNs;
  });
}

function addStandIn(app: Application, index: number, body: number, stack: number, bytes: number): void {
  const { kernel } = app;
  const idle = kernel.processors.online.find((processor) => processor.index === index)?.idle;
  if (!idle) return;
  const standIn = new Thread(
    'task',
    idle.id,
    idle.name,
    idle.priority - HALF_A_LEVEL,
    idle.instance,
    idle.affinity,
  );
  standIn.takesTime = true;
  standIn.stack = { address: stack };
  standIn.stackBytes = bytes - kernel.threadStorageBytes;
  creditTime(app, standIn, idle);
  function* run(): Job {
    yield* app.call(body, 0);
    yield* fatal(app, 'INTERNAL_ERROR_THREAD_EXITTED', 'the idle body returned');
  }
  app.part(standInsOf).push(() => kernel.life.begin(standIn, run));
}

/** The first command waits for the tasks that the boot starts to block, which an idle body never does. */
function startStandIns(app: Application): void {
  const { kernel } = app;
  const start = (): void => app.part(standInsOf).forEach((begin) => begin());
  function* startAfterBoot(): Job {
    yield* kernel.settle();
    start();
  }
  const startsApplication = kernel.tasks.all().every(({ kind }) => kind === 'idle');
  if (startsApplication) start();
  else kernel.spawnService('IDLE', startAfterBoot());
}

export const idleCalls: readonly Call[] = [
  call(
    'size_t __virtems_idle_storage_size(void)',
    ({ kernel }) => kernel.configuration.idleTaskStackBytes + kernel.threadStorageBytes,
  ),
  call(
    'void __virtems_add_idle_body(uint32_t processor, Thread_Idle_body body, void *stack, size_t size)',
    addStandIn,
  ),
  call('void __virtems_start_idle_bodies(void)', startStandIns),
];
