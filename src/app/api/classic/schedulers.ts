import { encodeName } from '../../../kernel/objects.js';
import type { SchedulerInstance } from '../../../kernel/processors.js';
import { maskOf } from '../../../kernel/schedulers/scheduler.js';
import type { Outcome, Status } from '../../../kernel/status.js';
import type { Application } from '../../application.js';
import { call, type Call, type CallGroup } from '../../call.js';
import { directive, readCpuSet, schedulerOf, selfOf, store, writeCpuSet } from './arguments.js';

function ownerId({ kernel }: Application, index: number): Outcome<number> {
  if (index < 0 || index >= kernel.configuration.processors) return 'RTEMS_INVALID_NAME';
  return kernel.processors.ownerOf(index)?.id ?? 'RTEMS_INCORRECT_STATE';
}

/** The two scales run in opposite directions, and POSIX has neither end. */
function mapPriority(
  instance: SchedulerInstance,
  app: Application,
  priority: number,
  address: number,
): Status {
  const { maximumPriority } = instance;
  return store(
    app,
    address,
    priority >= 1 && priority < maximumPriority ? maximumPriority - priority : 'RTEMS_INVALID_PRIORITY',
  );
}

/** A directive whose first parameter is a scheduler's id. If its last is a pointer, that must not be null. */
function onScheduler(
  declaration: string,
  act: (instance: SchedulerInstance, app: Application, ...args: number[]) => Status,
): Call {
  const hasResult = declaration.includes('*');
  return directive(`rtems_scheduler_${declaration}`, (app, id, ...args) => {
    if (hasResult && args.at(-1) === 0) return 'RTEMS_INVALID_ADDRESS';
    const instance = schedulerOf(app, id);
    return instance ? act(instance, app, ...args) : 'RTEMS_INVALID_ID';
  });
}

/** Those of <sys/lock.h>, which know a scheduler by its index. */
export const schedulerQueries: readonly Call[] = [
  call('int _Sched_Count(void)', ({ kernel }) => kernel.processors.instances.length),
  call('int _Sched_Index(void)', ({ kernel }) =>
    kernel.processors.instances.indexOf(kernel.executing.instance),
  ),
  call('int _Sched_Name_to_index(const char *name, size_t length)', ({ kernel, memory }, name, length) => {
    const bytes = Buffer.alloc(4);
    bytes.set(memory.read(name, Math.min(length, bytes.length)));
    return kernel.processors.instances.findIndex(
      (instance) => encodeName(instance.name) === bytes.readUInt32BE(),
    );
  }),
  call(
    'int _Sched_Processor_count(int index)',
    ({ kernel }, index) => kernel.processors.instances[index]?.processors.length ?? 0,
  ),
];

export const schedulerCalls: CallGroup = {
  name: 'rtems/scheduler',
  title: 'Schedulers',
  calls: [
    directive('rtems_scheduler_ident(rtems_name name, rtems_id *id)', (app, code, id) => {
      const instance = app.kernel.processors.instances.find(({ name }) => encodeName(name) === code);
      return id === 0 ? 'RTEMS_INVALID_ADDRESS' : store(app, id, instance?.id ?? 'RTEMS_INVALID_NAME');
    }),
    directive('rtems_scheduler_ident_by_processor(uint32_t processor, rtems_id *id)', (app, index, id) =>
      id === 0 ? 'RTEMS_INVALID_ADDRESS' : store(app, id, ownerId(app, index)),
    ),
    directive(
      'rtems_scheduler_ident_by_processor_set(size_t size, const cpu_set_t *processors, rtems_id *id)',
      (app, size, set, id) => {
        if (id === 0 || set === 0) return 'RTEMS_INVALID_ADDRESS';
        const mask = readCpuSet(app.memory, set, size);
        if (mask === undefined) return 'RTEMS_INVALID_SIZE';
        return store(app, id, ownerId(app, 31 - Math.clz32(mask & app.kernel.processors.onlineMask)));
      },
    ),
    onScheduler(
      'get_maximum_priority(rtems_id id, rtems_task_priority *priority)',
      (instance, app, address) => store(app, address, instance.maximumPriority),
    ),
    onScheduler(
      'map_priority_to_posix(rtems_id id, rtems_task_priority priority, int *posix_priority)',
      mapPriority,
    ),
    onScheduler(
      'map_priority_from_posix(rtems_id id, int posix_priority, rtems_task_priority *priority)',
      mapPriority,
    ),
    call(
      'uint32_t rtems_scheduler_get_processor(void)',
      ({ kernel }) => selfOf(kernel).processor?.index ?? 0,
    ),
    call(
      'uint32_t rtems_scheduler_get_processor_maximum(void)',
      ({ kernel }) => kernel.configuration.processors,
    ),
    onScheduler(
      'get_processor_set(rtems_id id, size_t size, cpu_set_t *processors)',
      ({ processors }, { memory }, size, set) =>
        writeCpuSet(memory, set, size, maskOf(processors.map(({ index }) => index)))
          ? 'RTEMS_SUCCESSFUL'
          : 'RTEMS_INVALID_SIZE',
    ),
    onScheduler('add_processor(rtems_id id, uint32_t processor)', (instance, { kernel }, index) =>
      kernel.processors.add(instance, index),
    ),
    onScheduler('remove_processor(rtems_id id, uint32_t processor)', (instance, { kernel }, index) =>
      kernel.processors.remove(instance, index, kernel.tasks.all()),
    ),
  ],
};
