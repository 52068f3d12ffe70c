import { toBytes } from '../../base/text.js';
import type { Application } from '../application.js';
import { type Call, call, type CallGroup } from '../call.js';
import { idleCalls } from './idle.js';
import { optionValues } from './index.js';

const valueOf = (app: Application, name: string): number =>
  optionValues(app.kernel.configuration.options).number(name);

/** The result type, the end of the function's name, and the option that it gives. */
const GETTERS = [
  ...[
    'barriers',
    'message_queues',
    'partitions',
    'periods',
    'ports',
    'regions',
    'semaphores',
    'tasks',
    'timers',
    'processors',
  ].map((objects) => ['uint32_t', `maximum_${objects}`, `MAXIMUM_${objects.toUpperCase()}`]),
  ['uint32_t', 'maximum_extensions', 'MAXIMUM_USER_EXTENSIONS'],
  ['uint32_t', 'microseconds_per_tick', 'MICROSECONDS_PER_TICK'],
  ['uint32_t', 'ticks_per_timeslice', 'TICKS_PER_TIMESLICE'],
  ['size_t', 'idle_task_stack_size', 'IDLE_TASK_STACK_SIZE'],
  ['size_t', 'interrupt_stack_size', 'INTERRUPT_STACK_SIZE'],
  ['uintptr_t', 'stack_space_size', 'STACK_SPACE_SIZE'],
  ['bool', 'do_zero_of_workspace', 'ZERO_WORKSPACE_AUTOMATICALLY'],
  ['bool', 'unified_work_area', 'UNIFIED_WORK_AREAS'],
];

const getters: Call[] = GETTERS.map(([type, name, option]) =>
  call(`${type} rtems_configuration_get_${name}(void)`, (app) => valueOf(app, option)),
);

export const configurationCalls: CallGroup = {
  name: 'rtems/config',
  title: 'Configuration',
  calls: [
    ...getters,
    ...idleCalls,
    call('uint32_t rtems_configuration_get_milliseconds_per_tick(void)', (app) =>
      Math.floor(valueOf(app, 'MICROSECONDS_PER_TICK') / 1000),
    ),
    call(
      'uint32_t rtems_configuration_get_nanoseconds_per_tick(void)',
      (app) => valueOf(app, 'MICROSECONDS_PER_TICK') * 1000,
    ),
    call('uintptr_t rtems_configuration_get_work_space_size(void)', (app) => {
      const stackBytes = valueOf(app, 'STACKS_AVOID_WORK_SPACE') ? 0 : valueOf(app, 'STACK_SPACE_SIZE');
      return valueOf(app, 'EXECUTIVE_RAM_SIZE') + stackBytes;
    }),
    call('size_t __boot_command_line(char *buffer)', (app, buffer) => {
      const { bootargs } = app.target;
      if (buffer !== 0) app.memory.setString(buffer, bootargs);
      return toBytes(bootargs).length;
    }),
  ],
};
