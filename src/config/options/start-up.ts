import { UINT32_MAX } from '../../base/numbers.js';
import { EDF_MAXIMUM_PRIORITY } from '../configuration.js';
import { group } from './option.js';

/** What nearly every application sets. The checker and the editor know them, though a target needs none. */
export const startUpOptions = group('Start-up and drivers', {
  CONFIGURE_RTEMS_INIT_TASKS_TABLE: {
    type: 'flag',
    help: 'Start the application in a Classic task, Init().',
  },
  CONFIGURE_INIT_TASK_STACK_SIZE: {
    type: 'integer',
    default: 'CONFIGURE_MINIMUM_TASK_STACK_SIZE',
    range: [0, UINT32_MAX],
    help: 'Bytes of stack for the initialization task.',
  },
  CONFIGURE_INIT_TASK_PRIORITY: {
    type: 'integer',
    default: 1,
    range: [0, EDF_MAXIMUM_PRIORITY],
    help: 'The priority of the initialization task.',
  },
  CONFIGURE_POSIX_INIT_THREAD_TABLE: {
    type: 'flag',
    help: 'Start the application in a POSIX thread, POSIX_Init().',
  },
  CONFIGURE_APPLICATION_NEEDS_CLOCK_DRIVER: { type: 'flag', help: 'Link the driver that makes clock ticks.' },
  CONFIGURE_APPLICATION_DOES_NOT_NEED_CLOCK_DRIVER: {
    type: 'flag',
    help: 'Run with no clock ticks, on purpose.',
  },
  CONFIGURE_APPLICATION_NEEDS_CONSOLE_DRIVER: {
    type: 'flag',
    help: "Link the board's console driver, with termios.",
  },
  CONFIGURE_APPLICATION_NEEDS_SIMPLE_CONSOLE_DRIVER: {
    type: 'flag',
    help: 'Link a small polled console driver.',
  },
});
