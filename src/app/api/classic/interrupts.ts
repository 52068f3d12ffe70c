import type { Job } from '../../../base/job.js';
import { limits } from '../../../base/limits.js';
import { maskHas } from '../../../kernel/schedulers/scheduler.js';
import type { Status } from '../../../kernel/status.js';
import type { Application } from '../../application.js';
import { call, type Call, type CallGroup } from '../../call.js';
import { struct } from '../../struct.js';
import { directive, readCpuSet, store, writeCpuSet } from './arguments.js';
import { type InstalledHandler, type Vector, vectorTableOf } from './vectors.js';

const UNIQUE = 0x1;
const REPLACE = 0x2;
const MAXIMUM_PRIORITY = 255;

const entryLayout = struct({ routine: 'u32', argument: 'u32', next: 'u32', info: 'u32' });

/** `rtems_interrupt_attributes` of a line that is high while it asks, and goes to the first processor. */
const ATTRIBUTES = Uint8Array.of(
  ...[1, 1, 1, 1, 1, 1, 0, 1, 1, 1, 0, 0],
  ...[3, 0, 0, 0],
  ...[1, 1, 0, 0],
  ...[MAXIMUM_PRIORITY, 0, 0, 0],
);

type Act = (vector: Vector, app: Application, ...args: number[]) => Status | void | Job<Status>;

function findHandler({ handlers }: Vector, routine: number, argument: number): InstalledHandler | undefined {
  return handlers.find((handler) => handler.routine === routine && handler.argument === argument);
}

function install(
  vector: Vector,
  { kernel, target }: Application,
  options: number,
  handler: InstalledHandler,
): Status {
  const { handlers } = vector;
  const twin = findHandler(vector, handler.routine, handler.argument);
  if (kernel.interrupts.inProgress) return 'RTEMS_CALLED_FROM_ISR';
  if (options & REPLACE) {
    if (handler.entry !== 0) return 'RTEMS_INVALID_NUMBER';
    if (twin) twin.info = handler.info;
    return twin ? 'RTEMS_SUCCESSFUL' : 'RTEMS_UNSATISFIED';
  }
  if (handlers.length > 0 && (vector.unique || options & UNIQUE)) return 'RTEMS_RESOURCE_IN_USE';
  if (twin) return 'RTEMS_TOO_MANY';
  if (handlers.length >= limits.handlersPerVector) return 'RTEMS_NO_MEMORY';
  if (handlers.length === 0) vector.input.enabled = true;
  vector.unique = (options & UNIQUE) !== 0;
  vector.handlers = [...handlers, handler];
  target.board.yieldVector(vector.input.number);
  return 'RTEMS_SUCCESSFUL';
}

function remove(vector: Vector, { kernel }: Application, handler: InstalledHandler | undefined): Status {
  if (kernel.interrupts.inProgress) return 'RTEMS_CALLED_FROM_ISR';
  if (!handler) return 'RTEMS_UNSATISFIED';
  vector.handlers = vector.handlers.filter((other) => other !== handler);
  if (vector.handlers.length === 0) vector.input.enabled = false;
  return 'RTEMS_SUCCESSFUL';
}

function* iterate(
  { handlers, unique }: Vector,
  app: Application,
  visitor: number,
  context: number,
): Job<Status> {
  if (app.kernel.interrupts.inProgress) return 'RTEMS_CALLED_FROM_ISR';
  for (const { info, routine, argument } of handlers)
    yield* app.call(visitor, context, info, Number(unique), routine, argument);
  return 'RTEMS_SUCCESSFUL';
}

/** A directive whose first parameter is a vector. The parameter that `required` names must not be null. */
function onVector(verb: string, parameters: string[], act: Act, required?: string): Call {
  const position = parameters.findIndex((parameter) => required && parameter.endsWith(required));
  return directive(
    `rtems_interrupt_${verb}(${['rtems_vector_number vector', ...parameters].join(', ')})`,
    (app, number, ...args) => {
      const table = vectorTableOf(app);
      const vector = table.get(number);
      if (args[position] === 0) return 'RTEMS_INVALID_ADDRESS';
      if (!vector) return 'RTEMS_INVALID_ID';
      const result = act(vector, app, ...args);
      table.update();
      return result ?? 'RTEMS_SUCCESSFUL';
    },
  );
}

const HANDLER_PARAMETERS = ['rtems_interrupt_handler routine', 'void *argument'];

const handlerCalls: readonly Call[] = [
  onVector(
    'handler_install',
    ['const char *info', 'rtems_option options', ...HANDLER_PARAMETERS],
    (vector, app, info, options, routine, argument) =>
      install(vector, app, options, { routine, argument, info, entry: 0 }),
    'routine',
  ),
  onVector(
    'handler_remove',
    HANDLER_PARAMETERS,
    (vector, app, routine, argument) => remove(vector, app, findHandler(vector, routine, argument)),
    'routine',
  ),
  onVector(
    'handler_iterate',
    ['rtems_interrupt_per_handler_routine routine', 'void *argument'],
    iterate,
    'routine',
  ),
  onVector(
    'entry_install',
    ['rtems_option options', 'rtems_interrupt_entry *entry'],
    (vector, app, options, entry) => {
      const { routine, argument, info } = entryLayout.read(app.memory, entry);
      return routine === 0
        ? 'RTEMS_INVALID_ADDRESS'
        : install(vector, app, options, { routine, argument, info, entry });
    },
    'entry',
  ),
  onVector(
    'entry_remove',
    ['rtems_interrupt_entry *entry'],
    (vector, app, entry) =>
      remove(
        vector,
        app,
        vector.handlers.find((handler) => handler.entry === entry),
      ),
    'entry',
  ),
];

const controllerCalls: readonly Call[] = [
  onVector('vector_enable', [], (vector) => void (vector.input.enabled = true)),
  onVector('vector_disable', [], (vector) => void (vector.input.enabled = false)),
  onVector(
    'vector_is_enabled',
    ['bool *enabled'],
    ({ input: { enabled } }, { memory }, address) => memory.setU8(address, Number(enabled)),
    'enabled',
  ),
  onVector(
    'is_pending',
    ['bool *pending'],
    (vector, app, address) => app.memory.setU8(address, Number(vectorTableOf(app).isPending(vector))),
    'pending',
  ),
  onVector('raise', [], (vector) => void (vector.input.raised = true)),
  onVector('raise_on', ['uint32_t processor'], (vector, { kernel }, index) => {
    if (index >= kernel.configuration.processors) return 'RTEMS_NOT_CONFIGURED';
    if (!maskHas(kernel.processors.onlineMask, index)) return 'RTEMS_INCORRECT_STATE';
    if (index !== 0) return 'RTEMS_UNSATISFIED';
    vector.input.raised = true;
    return 'RTEMS_SUCCESSFUL';
  }),
  onVector('clear', [], (vector) => void (vector.input.raised = false)),
  onVector(
    'get_priority',
    ['uint32_t *priority'],
    ({ input: { priority } }, app, address) => store(app, address, priority),
    'priority',
  ),
  onVector('set_priority', ['uint32_t priority'], (vector, _, priority) =>
    priority > MAXIMUM_PRIORITY ? 'RTEMS_INVALID_PRIORITY' : void (vector.input.priority = priority),
  ),
  onVector(
    'get_affinity',
    ['size_t size', 'cpu_set_t *processors'],
    (_, { memory }, size, set) =>
      writeCpuSet(memory, set, size, 1) ? 'RTEMS_SUCCESSFUL' : 'RTEMS_INVALID_SIZE',
    'processors',
  ),
  // As with a BSP that cannot steer interrupts, a valid set is taken and changes nothing.
  onVector(
    'set_affinity',
    ['size_t size', 'const cpu_set_t *processors'],
    (_, { kernel, memory }, size, set) =>
      (readCpuSet(memory, set, size) ?? 0) & kernel.processors.onlineMask
        ? 'RTEMS_SUCCESSFUL'
        : 'RTEMS_INVALID_NUMBER',
    'processors',
  ),
  onVector(
    'get_attributes',
    ['rtems_interrupt_attributes *attributes'],
    (_, { memory }, address) => memory.write(address, ATTRIBUTES),
    'attributes',
  ),
];

export const interruptCalls: CallGroup = {
  name: 'rtems/intr',
  title: 'Interrupts',
  calls: [
    call('rtems_interrupt_level __virtems_interrupt_disable(void)', ({ kernel }) =>
      kernel.interrupts.setLevel(1),
    ),
    call(
      'void __virtems_interrupt_enable(rtems_interrupt_level level)',
      ({ kernel }, level) => void kernel.interrupts.setLevel(level & 1),
    ),
    call('rtems_interrupt_level _ISR_Get_level(void)', ({ kernel }) => kernel.interrupts.level),
    call('bool rtems_interrupt_is_in_progress(void)', ({ kernel }) => kernel.interrupts.inProgress),
    ...handlerCalls,
    ...controllerCalls,
  ],
};
