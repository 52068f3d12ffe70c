// Misuses of the API that a board lets pass, at least most of the time.
import { plural } from '../../base/format.js';
import type { Mutex } from '../../kernel/mutex.js';
import type { Thread } from '../../kernel/thread.js';
import type { Application } from '../application.js';
import type { Call } from '../call.js';
import type { Context } from '../context.js';
import { Fault } from '../fault.js';
import { parsePrototype } from '../prototype.js';
import { describeThread } from '../report.js';
import { sanitizerOf } from './sanitizer.js';
import { describeMoment, type Moment, now } from './shadow.js';

/** Runs before a call's handler. */
type Check = (app: Application, args: readonly number[]) => void;

const NO_WAIT = 1;
const MAY_WAIT =
  /^(rtems_(semaphore_obtain|message_queue_receive|event_(\w+_)?receive|region_get_segment|barrier_wait|task_wake_(after|when)|rate_monotonic_period)|pthread_(mutex_(timed|clock)?lock|rwlock_(timed|clock)?(rd|wr)lock|cond_\w*wait|barrier_wait|join)|sem_(timed)?wait|(u|nano|clock_nano)?sleep|_Mutex_(recursive_)?Acquire\w*|_Semaphore_Wait\w*|_Condition_Wait\w*)$/;
const TAKES_MUTEX =
  /^(rtems_semaphore_obtain|pthread_mutex_(try|timed|clock)?lock|_Mutex_(recursive_)?(Try_a|A)cquire\w*)$/;
/** These would see the freed blocks that are held back. */
const SEES_HEAP =
  /^(malloc_(free_space|info)|rtems_(heap|workspace|resource_snapshot)_(?!allocate_aligned)\w+)$/;

function refuseInInterrupt({ name, prototype }: Call): Check {
  const optionsAt = parsePrototype(prototype).parameters.findIndex((text) => text.startsWith('rtems_option'));
  const advice = optionsAt < 0 ? '' : '; give it RTEMS_NO_WAIT';
  return ({ kernel }, args) => {
    if (kernel.executing.isInterrupt && (optionsAt < 0 || !(args[optionsAt] & NO_WAIT)))
      throw new Fault(`${name} may wait, and nothing may wait in an interrupt or a timer's routine${advice}`);
  };
}

function checkBuffer(app: Application, buffer: number, bytes: number, need: string): void {
  const finding = buffer === 0 ? undefined : sanitizerOf(app).find(buffer, bytes);
  if (!finding) return;
  const kind = finding.kind.endsWith('overrun') ? 'message buffer too small' : finding.kind;
  throw new Fault(
    `${kind}: ${need} ${plural(bytes, 'byte')}, which would reach ${finding.place}`,
    finding.notes,
  );
}

/** Where the thread obtained each mutex that it holds. */
class Holdings {
  private readonly moments = new Map<Mutex, Moment>();
  private latest: Moment | undefined;

  constructor(private readonly thread: Thread) {}

  /** Whatever it has gained since its last try came from that try. */
  settle(next?: Moment): ReadonlyMap<Mutex, Moment> {
    const { moments, latest } = this;
    const held = this.thread.mutexes ?? new Set<Mutex>();
    for (const mutex of moments.keys()) if (!held.has(mutex)) moments.delete(mutex);
    for (const mutex of held) if (latest && !moments.has(mutex)) moments.set(mutex, latest);
    this.latest = next;
    return moments;
  }
}

const makeHoldings = ({ thread }: Context): Holdings => new Holdings(thread);

export function heldMutexFault(app: Application, task: Thread, what = 'it ends'): Fault | undefined {
  const [mutex] = task.mutexes ?? [];
  if (!mutex || !task.takesTime) return undefined;
  const moment = app.contextOf(task).part(makeHoldings).settle().get(mutex);
  const notes = moment ? describeMoment(app, 'the mutex was obtained', moment) : [];
  return new Fault(`${what} while it holds ${mutex.queue.description}`, notes);
}

/** RTEMS stops for a Classic mutex by itself, later, but cannot say where that was obtained. */
function checkEnd(app: Application, task: Thread | undefined): void {
  if (
    !task ||
    ![...(task.mutexes ?? [])].at(0)?.queue.object ||
    (task !== app.kernel.executing && task.life.protected)
  )
    return;
  const fault = heldMutexFault(
    app,
    task,
    task === app.kernel.executing ? undefined : `${describeThread(task)} is deleted`,
  );
  if (fault) throw fault;
}

const checkPosixBuffer: Check = (app, [, buffer, bytes]) =>
  checkBuffer(app, buffer, bytes, 'it is said to have');
const forgetFrames: Check = (app) => sanitizerOf(app).stacks.removeAllOf(app.context);

const BY_NAME = new Map<string, Check>(
  Object.entries<Check>({
    rtems_message_queue_receive(app, [id, buffer]) {
      const queue = app.kernel.messageQueues.table.get(id);
      if (queue) checkBuffer(app, buffer, queue.maximumBytes, 'a message of this queue may have');
    },
    mq_receive: checkPosixBuffer,
    mq_timedreceive: checkPosixBuffer,
    rtems_task_exit: (app) => checkEnd(app, app.kernel.executing),
    rtems_task_delete: (app, [id]) =>
      checkEnd(app, id === 0 ? app.kernel.executing : app.kernel.tasks.get(id)),
  }),
);

function checksOf(call: Call): Check[] {
  const { name } = call;
  const checks: (Check | false | undefined)[] = [
    MAY_WAIT.test(name) && refuseInInterrupt(call),
    TAKES_MUTEX.test(name) && ((app) => void app.context.part(makeHoldings).settle(now(app))),
    SEES_HEAP.test(name) && ((app) => sanitizerOf(app).heap.emptyQuarantine()),
    name.endsWith('longjmp') && forgetFrames,
    BY_NAME.get(name),
  ];
  return checks.filter((check) => typeof check === 'function');
}

export function withChecks(call: Call): Call {
  const checks = checksOf(call);
  if (checks.length === 0) return call;
  return {
    ...call,
    handler(app, ...args) {
      for (const check of checks) check(app, args);
      return call.handler(app, ...args);
    },
  };
}
