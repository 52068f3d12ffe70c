// The objects of <sys/lock.h> and <rtems/thread.h>. They have no creation or deletion, so the kernel's side of
// each is made when it is first used, and may be dropped whenever nobody holds it or waits for it.

import type { Errno } from '../../../base/errno.js';
import { hex32 } from '../../../base/format.js';
import type { Job } from '../../../base/job.js';
import { NS_PER_SECOND } from '../../../clock/clock.js';
import { Mutex } from '../../../kernel/mutex.js';
import type { Status } from '../../../kernel/status.js';
import type { WaitState } from '../../../kernel/thread.js';
import { WaitQueue } from '../../../kernel/wait-queue.js';
import type { Application } from '../../application.js';
import { call, type Call, type CallGroup } from '../../call.js';
import { readTimespec } from './arguments.js';
import { fatal } from './fatal.js';
import { schedulerQueries } from './schedulers.js';

const NAME_OFFSET = 16;
const COUNT_OFFSET = 20;
/** Idle objects are dropped when there are this many, and twice as many as the last time. */
const OBJECTS_BEFORE_SWEEP = 1024;

const NOUNS = { MTX: 'mutex', CV: 'condition variable', SEM: 'semaphore', FTX: 'futex' } as const;
type Kind = keyof typeof NOUNS & WaitState;

interface Lock {
  readonly kind: Kind;
  readonly name: number;
  readonly queue: WaitQueue;
  readonly mutex?: Mutex;
}

const isIdle = ({ queue }: Lock): boolean => queue.size === 0 && !queue.owner;

class Locks {
  readonly byAddress = new Map<number, Lock>();
  private sweepSize = OBJECTS_BEFORE_SWEEP;

  constructor(private readonly app: Application) {}

  at(address: number, kind: Kind): Lock {
    const name = this.app.memory.u32(address + NAME_OFFSET);
    const known = this.byAddress.get(address);
    if (known?.kind === kind && (known.name === name || !isIdle(known))) return known;
    if (this.byAddress.size >= this.sweepSize) this.sweep();
    const lock = this.make(address, kind, name);
    this.byAddress.set(address, lock);
    return lock;
  }

  private make(address: number, kind: Kind, name: number): Lock {
    const { kernel, memory } = this.app;
    const description = `${NOUNS[kind]} ${memory.inRam(name, 1) ? memory.string(name, 32) : `at ${hex32(address)}`}`;
    const mutex = kind === 'MTX' ? new Mutex(kernel.threads, 'inherit', { description }) : undefined;
    const queue =
      mutex?.queue ??
      new WaitQueue(kernel.threads, kind === 'SEM' ? 'priority' : 'fifo', { state: kind, description });
    return { kind, name, queue, mutex };
  }

  private sweep(): void {
    for (const [address, lock] of this.byAddress) if (isIdle(lock)) this.byAddress.delete(address);
    this.sweepSize = Math.max(OBJECTS_BEFORE_SWEEP, 2 * this.byAddress.size);
  }
}

const makeLocks = (app: Application): Locks => new Locks(app);
const queueAt = (app: Application, address: number, kind: Kind): WaitQueue =>
  app.part(makeLocks).at(address, kind).queue;
const mutexAt = (app: Application, address: number): Mutex =>
  app.part(makeLocks).at(address, 'MTX').mutex as Mutex;

type Result = Errno | 0;

/** How long a wait may last: ticks, where 0 is for ever, or until the time of day at that address. */
interface Limit {
  readonly ticks?: number;
  readonly until?: number;
}

const RESULTS: Partial<Record<Status, Result>> = {
  RTEMS_TIMEOUT: 'ETIMEDOUT',
  RTEMS_INVALID_NUMBER: 'EINVAL',
};

/** `begun` runs once the thread is in the queue. */
function* wait(
  { kernel, memory }: Application,
  queue: WaitQueue,
  { ticks = 0, until }: Limit,
  begun?: () => void,
): Job<Result> {
  const { executing, timeOfDay, threads } = kernel;
  const time = until ? readTimespec(memory, until) : undefined;
  queue.enqueue(executing, ticks);
  if (until === 0 || (time && (time.nanoseconds < 0 || time.nanoseconds >= NS_PER_SECOND)))
    threads.wake(executing, 'RTEMS_INVALID_NUMBER');
  else if (time && timeOfDay.nsUntil(time) <= 0) threads.wake(executing, 'RTEMS_TIMEOUT');
  else if (time) timeOfDay.limitWait(executing, time);
  begun?.();
  yield;
  return RESULTS[executing.waitStatus] ?? 0;
}

function tryAcquire(app: Application, mutex: Mutex, nests: boolean): boolean {
  return (nests || !mutex.owner) && mutex.tryObtain(app.kernel.executing) === 'RTEMS_SUCCESSFUL';
}

function acquire(app: Application, address: number, nests: boolean, limit: Limit): Result | Job<Result> {
  const mutex = mutexAt(app, address);
  const { queue } = mutex;
  if (tryAcquire(app, mutex, nests)) return 0;
  if (!queue.wouldDeadlock(app.kernel.executing)) return wait(app, queue, limit);
  return fatal(
    app,
    'INTERNAL_ERROR_THREAD_QUEUE_DEADLOCK',
    `waiting for ${queue.description} would never end`,
  );
}

function* awaitCondition(app: Application, address: number, mutexAddress: number, limit: Limit): Job<Result> {
  const mutex = mutexAt(app, mutexAddress);
  const { nesting } = mutex;
  const result = yield* wait(app, queueAt(app, address, 'CV'), limit, () => mutex.surrender());
  const again = acquire(app, mutexAddress, false, {});
  if (typeof again === 'object') yield* again;
  mutexAt(app, mutexAddress).nesting = nesting;
  return result;
}

function tryTake({ memory }: Application, address: number): boolean {
  const count = memory.u32(address + COUNT_OFFSET);
  if (count > 0) memory.setU32(address + COUNT_OFFSET, count - 1);
  return count > 0;
}

function post(app: Application, address: number, isBinary: boolean): void {
  const { memory } = app;
  if (queueAt(app, address, 'SEM').wakeFirst()) return;
  memory.setU32(address + COUNT_OFFSET, isBinary ? 1 : memory.u32(address + COUNT_OFFSET) + 1);
}

function initialize(app: Application, address: number, bytes: number, name: number): void {
  app.memory.fill(address, bytes, 0);
  app.memory.setU32(address + NAME_OFFSET, name);
  app.part(makeLocks).byAddress.delete(address);
}

/** A wait without an end, one until a time of day, and one for some ticks. The limit is the last parameter. */
function waitCalls(
  name: string,
  parameters: string,
  act: (app: Application, limit: Limit, first: number, second: number) => Result | Job<Result>,
): Call[] {
  return [
    call(`void ${name}(${parameters})`, (app, first, second) => act(app, {}, first, second)),
    call(`int ${name}_timed(${parameters}, const struct timespec *time)`, (app, ...args) =>
      act(app, { until: args.at(-1) }, args[0], args[1]),
    ),
    call(`int ${name}_timed_ticks(${parameters}, uint32_t ticks)`, (app, ...args) =>
      act(app, { ticks: args.at(-1) }, args[0], args[1]),
    ),
  ];
}

const CONDITION = 'struct _Condition_Control *condition';
const SEMAPHORE = 'struct _Semaphore_Control *semaphore';

function mutexCalls(infix: '' | '_recursive'): Call[] {
  const parameter = `struct _Mutex${infix}_Control *mutex`;
  const nests = infix !== '';
  return [
    ...waitCalls(`_Mutex${infix}_Acquire`, parameter, (app, limit, mutex) =>
      acquire(app, mutex, nests, limit),
    ),
    call(`int _Mutex${infix}_Try_acquire(${parameter})`, (app, mutex) =>
      tryAcquire(app, mutexAt(app, mutex), nests) ? 0 : 'EBUSY',
    ),
    // RTEMS does not check who releases it.
    call(`void _Mutex${infix}_Release(${parameter})`, (app, address) => {
      const mutex = mutexAt(app, address);
      if (mutex.owner) mutex.release(mutex.owner);
    }),
    ...waitCalls(`_Condition_Wait${infix}`, `${CONDITION}, ${parameter}`, (app, limit, condition, mutex) =>
      awaitCondition(app, condition, mutex, limit),
    ),
  ];
}

export const lockCalls: CallGroup = {
  name: 'sys/lock',
  title: 'Self-contained objects',
  calls: [
    call('void __virtems_lock_initialize(void *object, size_t size, const char *name)', initialize),
    ...mutexCalls(''),
    ...mutexCalls('_recursive'),
    call(
      `void _Condition_Signal(${CONDITION})`,
      (app, condition) => void queueAt(app, condition, 'CV').wakeFirst(),
    ),
    call(
      `void _Condition_Broadcast(${CONDITION})`,
      (app, condition) => void queueAt(app, condition, 'CV').flush('RTEMS_SUCCESSFUL'),
    ),
    call(
      `void _Semaphore_Initialize_named(${SEMAPHORE}, const char *name, unsigned int count)`,
      (app, semaphore, name, count) => {
        initialize(app, semaphore, COUNT_OFFSET, name);
        app.memory.setU32(semaphore + COUNT_OFFSET, count);
      },
    ),
    ...waitCalls('_Semaphore_Wait', SEMAPHORE, (app, limit, semaphore) =>
      tryTake(app, semaphore) ? 0 : wait(app, queueAt(app, semaphore, 'SEM'), limit),
    ),
    call(`int _Semaphore_Try_wait(${SEMAPHORE})`, (app, semaphore) =>
      tryTake(app, semaphore) ? 0 : 'EAGAIN',
    ),
    call(`void _Semaphore_Post(${SEMAPHORE})`, (app, semaphore) => post(app, semaphore, false)),
    call(`void _Semaphore_Post_binary(${SEMAPHORE})`, (app, semaphore) => post(app, semaphore, true)),
    call(
      'int _Futex_Wait(struct _Futex_Control *futex, int *word, int expected)',
      (app, futex, word, expected) =>
        app.memory.i32(word) === expected ? wait(app, queueAt(app, futex, 'FTX'), {}) : 'EAGAIN',
    ),
    ...schedulerQueries,
    call('int _Futex_Wake(struct _Futex_Control *futex, int count)', (app, futex, count) => {
      const queue = queueAt(app, futex, 'FTX');
      let woken = 0;
      while (woken < count && queue.wakeFirst()) woken++;
      return woken;
    }),
  ],
};
