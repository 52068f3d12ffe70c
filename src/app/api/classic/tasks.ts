import { type Job, type Plan, Relay } from '../../../base/job.js';
import type { TaskOptions } from '../../../kernel/managers/tasks.js';
import { visiblePriority } from '../../../kernel/schedulers/scheduler.js';
import { failed, type Outcome, type Status } from '../../../kernel/status.js';
import type { Thread } from '../../../kernel/thread.js';
import type { Application } from '../../application.js';
import { call, type Call, type CallGroup, type CallResult } from '../../call.js';
import { struct } from '../../struct.js';
import {
  directive,
  Manager,
  readCpuSet,
  schedulerOf,
  selfOf,
  store,
  threadOf,
  writeCpuSet,
} from './arguments.js';
import { readFutureTime } from './clock.js';
import { controlBlocksOf } from './control-blocks.js';
import { fatal } from './fatal.js';
import { decodeModes, encodeModes, INTERRUPT_MASK, selectModes } from './modes.js';
import { constructGlobals, ownTlsBytes, startCalls, startUpOf } from './start.js';

const SYSTEM_TASK = 0x8000;

const taskConfig = struct({
  name: 'u32',
  priority: 'u32',
  area: 'u32',
  bytes: 'u32',
  tlsBytes: 'u32',
  free: 'u32',
  modes: 'u32',
  attributes: 'u32',
});

const tasks = new Manager<Thread>('task', (kernel) => kernel.tasks.table);
/** Those of the tasks that C has started. A restart changes the argument. */
const entries = new WeakMap<Thread, number>();

/** For the threads of other APIs, which read it when they begin again. */
export const restartArguments = new WeakMap<Thread, number>();

/** The configuration's own allocator for stacks, if it has one. */
export function stackAllocator(app: Application): TaskOptions['allocateStack'] {
  const { allocateStack, freeStack } = startUpOf(app);
  if (allocateStack === 0) return undefined;
  return (bytes) => {
    const address = app.callAtOnce(allocateStack, bytes) >>> 0;
    return address === 0
      ? 'RTEMS_UNSATISFIED'
      : { address, release: () => app.callAtOnce(freeStack, address) };
  };
}

function create(
  app: Application,
  name: string,
  priority: number,
  modes: number,
  attributes: number,
  options: TaskOptions,
): Outcome<Thread> {
  const allocateStack = modes & INTERRUPT_MASK ? () => 'RTEMS_UNSATISFIED' as const : options.allocateStack;
  const system = (attributes & SYSTEM_TASK) !== 0;
  return app.kernel.tasks.create(name, priority, {
    ...options,
    ...decodeModes(modes),
    allocateStack,
    system,
  });
}

function construct(app: Application, address: number, id: number): Status | Job<Status> {
  if (address === 0) return 'RTEMS_INVALID_ADDRESS';
  const { kernel, program } = app;
  const {
    name: code,
    priority,
    area,
    bytes,
    tlsBytes,
    free,
    modes,
    attributes,
  } = taskConfig.read(app.memory, address);
  const fits =
    tlsBytes >= ownTlsBytes(app) && bytes >= program.tls.bytes + kernel.configuration.minimumTaskStackBytes;
  const stack = { address: area, release: () => free !== 0 && app.callAtOnce(free, area) };
  const stackBytes = bytes - kernel.threadStorageBytes;
  return tasks.create(app, code, id, (name) => {
    const task = create(app, name, priority, modes, attributes, {
      stackBytes,
      allocateStack: () => (fits ? stack : 'RTEMS_INVALID_SIZE'),
    });
    if (!failed(task)) task.stackBytes = stackBytes;
    return task;
  });
}

function* planTask(app: Application, task: Thread, entry: number, argument: number): Plan {
  const { extensions } = app.kernel;
  yield extensions.run('begin', task);
  yield constructGlobals(app);
  yield* app.callEntry(entry, argument);
  yield extensions.run('exit', task);
  yield fatal(
    app,
    'INTERNAL_ERROR_THREAD_EXITTED',
    'its entry point returned. A task ends with rtems_task_exit()',
  );
}

function start(task: Thread, app: Application, entry: number, argument: number): Status {
  if (task.dormant) entries.set(task, entry);
  return app.kernel.tasks.start(task, () => new Relay(planTask(app, task, entry, argument)));
}

function restart(task: Thread, app: Application, argument: number): Status {
  const entry = entries.get(task);
  restartArguments.set(task, argument);
  if (entry !== undefined)
    app.kernel.life.replaceBody(task, () => new Relay(planTask(app, task, entry, argument)));
  return app.kernel.tasks.restart(task);
}

function setPriority(task: Thread, app: Application, priority: number, previous: number): Status {
  store(app, previous, visiblePriority(task.priority));
  return store(app, previous, app.kernel.tasks.setPriority(task, priority));
}

function getPriority(task: Thread, app: Application, schedulerId: number, address: number): Status {
  const instance = schedulerOf(app, schedulerId);
  if (!instance) return 'RTEMS_INVALID_ID';
  const priority = [task, ...task.helpers].find((node) => node.instance === instance)?.priority ?? Infinity;
  return store(app, address, priority === Infinity ? 'RTEMS_NOT_DEFINED' : visiblePriority(priority));
}

function setModes(app: Application, modes: number, mask: number, previous: number): Status {
  const { kernel } = app;
  if (previous === 0) return 'RTEMS_INVALID_ADDRESS';
  if (modes & mask & INTERRUPT_MASK) return 'RTEMS_NOT_IMPLEMENTED';
  const before = encodeModes(kernel.executing);
  const status = kernel.tasks.setModes(selectModes(modes, mask));
  if (status !== 'RTEMS_SUCCESSFUL') return status;
  if (mask & INTERRUPT_MASK) kernel.interrupts.setLevel(0);
  return store(app, previous, before);
}

function* wakeAfter(app: Application, ticks: number): Job<Status> {
  const { kernel } = app;
  if (kernel.interrupts.inProgress) {
    const explanation =
      "rtems_task_wake_after was called in an interrupt or a timer's routine, where nothing may wait";
    yield* fatal(app, 'INTERNAL_ERROR_BAD_THREAD_DISPATCH_DISABLE_LEVEL', explanation);
  }
  kernel.tasks.beginSleep(ticks);
  yield;
  return 'RTEMS_SUCCESSFUL';
}

function* iterate(app: Application, visitor: number, argument: number): Job {
  for (const task of app.kernel.tasks.all()) {
    if (!task.deleted && (yield* app.call(visitor, controlBlocksOf(app).addressOf(task), argument)) & 0xff)
      return;
  }
}

/** A directive whose first parameter is a task's id. Those of its parameters that are pointers must not be null. */
function onTask(
  declaration: string,
  act: (task: Thread, app: Application, ...args: number[]) => CallResult | Job<CallResult>,
): Call {
  const pointer = declaration
    .split(',')
    .slice(1)
    .findIndex((parameter) => /\*|_entry /.test(parameter));
  return directive(`rtems_task_${declaration}`, (app, id, ...args) => {
    if (args[pointer] === 0) return 'RTEMS_INVALID_ADDRESS';
    const task = threadOf(app, id);
    return task ? act(task, app, ...args) : 'RTEMS_INVALID_ID';
  });
}

const lifeCalls: readonly Call[] = [
  directive(
    'rtems_task_create(rtems_name name, rtems_task_priority priority, size_t stack_size, rtems_mode modes, rtems_attribute attributes, rtems_id *id)',
    (app, code, priority, stackBytes, modes, attributes, id) =>
      tasks.create(app, code, id, (name) =>
        create(app, name, priority, modes, attributes, { stackBytes, allocateStack: stackAllocator(app) }),
      ),
  ),
  directive('rtems_task_construct(const rtems_task_config *config, rtems_id *id)', construct),
  directive('rtems_task_ident(rtems_name name, uint32_t node, rtems_id *id)', (app, name, node, id) =>
    name === 0 && id !== 0 ? store(app, id, selfOf(app.kernel).id) : tasks.ident(app, name, node, id),
  ),
  call('rtems_id rtems_task_self(void)', ({ kernel }) => selfOf(kernel).id),
  onTask('start(rtems_id id, rtems_task_entry entry, rtems_task_argument argument)', start),
  onTask('restart(rtems_id id, rtems_task_argument argument)', restart),
  onTask('delete(rtems_id id)', (task, { kernel }) =>
    kernel.interrupts.inProgress ? 'RTEMS_CALLED_FROM_ISR' : kernel.tasks.delete(task),
  ),
  call('_Noreturn void rtems_task_exit(void)', ({ kernel }) => kernel.tasks.exit()),
  onTask('suspend(rtems_id id)', (task, { kernel }) => kernel.tasks.suspend(task)),
  onTask('resume(rtems_id id)', (task, { kernel }) => kernel.tasks.resume(task)),
  onTask('is_suspended(rtems_id id)', ({ suspended }) =>
    suspended ? 'RTEMS_ALREADY_SUSPENDED' : 'RTEMS_SUCCESSFUL',
  ),
  call('void rtems_task_iterate(rtems_task_visitor visitor, void *argument)', iterate),
];

const schedulingCalls: readonly Call[] = [
  onTask(
    'set_priority(rtems_id id, rtems_task_priority priority, rtems_task_priority *previous)',
    setPriority,
  ),
  onTask('get_priority(rtems_id id, rtems_id scheduler, rtems_task_priority *priority)', getPriority),
  call(
    'rtems_task_priority _RTEMS_Maximum_priority(void)',
    ({ kernel }) => kernel.processors.instances[0].maximumPriority,
  ),
  directive('rtems_task_mode(rtems_mode modes, rtems_mode mask, rtems_mode *previous)', setModes),
  directive('rtems_task_wake_after(rtems_interval ticks)', wakeAfter),
  directive('rtems_task_wake_when(const rtems_time_of_day *time)', (app, address) => {
    const time = readFutureTime(app, address, { checksTicks: false });
    return failed(time) ? time : app.kernel.tasks.sleepUntil(time);
  }),
  onTask('get_scheduler(rtems_id id, rtems_id *scheduler)', (task, app, address) =>
    store(app, address, task.instance.id),
  ),
  directive(
    'rtems_task_set_scheduler(rtems_id id, rtems_id scheduler, rtems_task_priority priority)',
    (app, id, schedulerId, priority) => {
      const instance = schedulerOf(app, schedulerId);
      const task = threadOf(app, id);
      if (instance?.acceptsPriority(priority) === false) return 'RTEMS_INVALID_PRIORITY';
      return instance && task ? app.kernel.tasks.setScheduler(task, instance, priority) : 'RTEMS_INVALID_ID';
    },
  ),
  onTask(
    'get_affinity(rtems_id id, size_t size, cpu_set_t *processors)',
    ({ affinity }, { memory }, size, set) =>
      writeCpuSet(memory, set, size, affinity) ? 'RTEMS_SUCCESSFUL' : 'RTEMS_INVALID_SIZE',
  ),
  onTask(
    'set_affinity(rtems_id id, size_t size, const cpu_set_t *processors)',
    (task, { kernel, memory }, size, set) =>
      kernel.tasks.setAffinity(task, readCpuSet(memory, set, size) ?? 0),
  ),
];

export const taskCalls: CallGroup = {
  name: 'rtems/tasks',
  title: 'Tasks',
  calls: [...lifeCalls, ...schedulingCalls, ...startCalls],
};
