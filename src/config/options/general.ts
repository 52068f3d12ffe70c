import { limits } from '../../base/limits.js';
import { UINT32_MAX } from '../../base/numbers.js';
import { CPU_STACK_MINIMUM_BYTES, unlimitedConfiguration } from '../configuration.js';
import { group } from './option.js';

/** `CPU_INTERRUPT_STACK_ALIGNMENT`: a cache line. */
const INTERRUPT_STACK_ALIGNMENT_BYTES = 32;

export const systemOptions = group('System', {
  CONFIGURE_MICROSECONDS_PER_TICK: {
    type: 'integer',
    default: unlimitedConfiguration.microsecondsPerTick,
    // RTEMS keeps the tick's nanoseconds in 32 bits.
    range: [1, Math.floor(UINT32_MAX / 1000)],
    help: 'Time from one clock tick to the next. It should divide a second evenly.',
    effect: 'Sets the tick that timeouts, periods and `work` count in.',
  },
  CONFIGURE_TICKS_PER_TIMESLICE: {
    type: 'integer',
    default: unlimitedConfiguration.ticksPerTimeslice,
    range: [1, UINT32_MAX],
    help: 'Ticks that a timesliced task runs before another of its priority gets a turn.',
    effect: 'Sets the quantum of tasks created with `-T`.',
  },
  CONFIGURE_MAXIMUM_PROCESSORS: {
    type: 'integer',
    default: 1,
    range: [1, limits.processors],
    formerly: ['CONFIGURE_SMP_MAXIMUM_PROCESSORS'],
    help: 'Processors that the application uses at most.',
    effect: 'Boots that many processors. With more than one, the default scheduler is EDF SMP.',
  },
  CONFIGURE_MAXIMUM_FILE_DESCRIPTORS: {
    type: 'integer',
    default: 3,
    range: [0, UINT32_MAX],
    formerly: ['CONFIGURE_LIBIO_MAXIMUM_FILE_DESCRIPTORS'],
    help: 'Files and devices open at once, counting standard input, output and error.',
    effect:
      'Opening one more fails with `Too many open files in system`. Terminals and scripts do not count.',
  },
  CONFIGURE_MAXIMUM_THREAD_NAME_SIZE: {
    type: 'integer',
    default: unlimitedConfiguration.threadNameBytes,
    range: [0, UINT32_MAX],
    help: "Bytes for a thread's long name, with its terminating NUL.",
    effect: '`task name` cuts longer names.',
  },
  CONFIGURE_INITIAL_EXTENSIONS: {
    type: 'text',
    help: 'Extension tables that are active from boot, separated by commas.',
    effect:
      "C handlers cannot run, so each table writes its calls to `log`, unless a plug-in's extension has its name.",
  },
  CONFIGURE_VERBOSE_SYSTEM_INITIALIZATION: {
    type: 'flag',
    help: 'Print each step of system initialization.',
    effect: 'The boot prints `sysinit:` lines.',
  },
  CONFIGURE_DISABLE_NEWLIB_REENTRANCY: {
    type: 'flag',
    help: 'Share one C library state, errno included, between all threads.',
  },
});

export const memoryOptions = group('Memory', {
  CONFIGURE_UNIFIED_WORK_AREAS: {
    type: 'flag',
    help: 'Make the workspace and the C heap one pool.',
    effect: 'The workspace is all the memory there is, whatever the other options add up to.',
  },
  CONFIGURE_EXECUTIVE_RAM_SIZE: {
    type: 'integer',
    range: [0, UINT32_MAX],
    help: 'Bytes of workspace, in place of the size that RTEMS works out.',
    effect: 'Sets the size that `wkspace` shows. A create that does not fit gives `RTEMS_UNSATISFIED`.',
  },
  CONFIGURE_MEMORY_OVERHEAD: {
    type: 'integer',
    default: 0,
    range: [0, Math.floor(UINT32_MAX / 1024)],
    help: 'KiB added to the workspace that RTEMS works out.',
    effect: 'Enlarges the workspace.',
  },
  CONFIGURE_MESSAGE_BUFFER_MEMORY: {
    type: 'integer',
    default: 0,
    range: [0, UINT32_MAX],
    help: 'Bytes for messages: a sum of CONFIGURE_MESSAGE_BUFFERS_FOR_QUEUE(count, size).',
    effect: 'Enlarges the workspace, from which `queue create` takes its buffers.',
  },
  CONFIGURE_DIRTY_MEMORY: {
    type: 'flag',
    help: 'Fill the workspace and the C heap with 0xCF at boot.',
    effect: 'Free memory in the workspace and the heap reads 0xCF.',
  },
  CONFIGURE_ZERO_WORKSPACE_AUTOMATICALLY: {
    type: 'flag',
    help: 'Clear the workspace and the C heap at boot, after any dirtying.',
    effect: 'Free memory in the workspace and the heap reads 0, even with `CONFIGURE_DIRTY_MEMORY`.',
  },
  CONFIGURE_MALLOC_DIRTY: {
    type: 'flag',
    help: 'Fill each block from malloc() with 0xCF.',
    effect: 'New partitions and regions, which come from the heap, read 0xCF.',
  },
});

export const stackOptions = group('Stacks', {
  CONFIGURE_MINIMUM_TASK_STACK_SIZE: {
    type: 'integer',
    default: CPU_STACK_MINIMUM_BYTES,
    range: [1, UINT32_MAX],
    help: 'Bytes of stack that a task gets at least.',
    effect:
      "Smaller stacks are raised to it. The workspace has room for one for each of the application's tasks.",
  },
  CONFIGURE_EXTRA_TASK_STACKS: {
    type: 'integer',
    default: 0,
    range: [0, UINT32_MAX],
    help: 'Bytes that all stacks together need beyond the minimum size.',
    effect: 'Enlarges the workspace, from which `task create` takes stacks.',
  },
  CONFIGURE_IDLE_TASK_STACK_SIZE: {
    type: 'integer',
    default: 'CONFIGURE_MINIMUM_TASK_STACK_SIZE',
    range: [1, UINT32_MAX],
    help: 'Bytes of stack for the idle task of each processor.',
    effect: 'Sets the size of the idle stacks, which come from the workspace.',
  },
  CONFIGURE_INTERRUPT_STACK_SIZE: {
    type: 'integer',
    default: CPU_STACK_MINIMUM_BYTES,
    range: [INTERRUPT_STACK_ALIGNMENT_BYTES, UINT32_MAX],
    multipleOf: INTERRUPT_STACK_ALIGNMENT_BYTES,
    help: 'Bytes of stack for the interrupts of each processor.',
    effect: 'Sets the size that `stackuse` shows for the interrupt stacks.',
  },
  CONFIGURE_STACK_CHECKER_ENABLED: {
    type: 'flag',
    formerly: ['STACK_CHECKER_ON'],
    help: 'Check for a blown stack at every context switch.',
    effect: 'A task that declares more with `task stack` than it has ends with a fatal error in `log`.',
  },
});
