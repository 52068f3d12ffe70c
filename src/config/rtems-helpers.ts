import type { IntegerFunction, Scope } from './c/expression.js';
import { CPU_STACK_MINIMUM_BYTES } from './configuration.js';
import {
  HEAP_BLOCK_HEADER_BYTES,
  HEAP_MINIMUM_BLOCK_BYTES,
  MESSAGE_HEADER_BYTES,
  POINTER_BYTES,
} from './workspace-size.js';

/** `RTEMS_UNLIMITED_OBJECTS`: the bit that turns an object maximum into an allocation size. */
export const UNLIMITED_BIT = 0x8000_0000;
export const ASSIGN_MANDATORY = 1;

/** What the compiler and the headers of a 32-bit RTEMS 7 with SMP support define. */
const CONSTANTS = new Map(
  Object.entries({
    __rtems__: 1,
    __STDC__: 1,
    __RTEMS_MAJOR__: 7,
    __RTEMS_MINOR__: 0,
    __RTEMS_REVISION__: 0,
    __RTEMS_SIZEOF_TIME_T__: 8,
    RTEMS_SMP: 1,
    RTEMS_POSIX_API: 1,
    RTEMS_NEWLIB: 1,
    TRUE: 1,
    FALSE: 0,
    true: 1,
    false: 0,
    UINT16_MAX: 0xffff,
    INT_MAX: 0x7fff_ffff,
    INT32_MAX: 0x7fff_ffff,
    UINT32_MAX: 0xffff_ffff,
    UINTPTR_MAX: 0xffff_ffff,
    SIZE_MAX: 0xffff_ffff,
    CPU_STACK_MINIMUM_SIZE: CPU_STACK_MINIMUM_BYTES,
    STACK_MINIMUM_SIZE: CPU_STACK_MINIMUM_BYTES,
    RTEMS_MINIMUM_STACK_SIZE: CPU_STACK_MINIMUM_BYTES,
    RTEMS_CONFIGURED_MINIMUM_STACK_SIZE: 0,
    CPU_STACK_ALIGNMENT: 8,
    CPU_HEAP_ALIGNMENT: 8,
    CPU_CACHE_LINE_BYTES: 32,
    CPU_INTERRUPT_STACK_ALIGNMENT: 32,
    CPU_MAXIMUM_PROCESSORS: 32,
    RTEMS_DOSFS_SEMAPHORES_PER_INSTANCE: 1,
    PRIORITY_DEFAULT_MAXIMUM: 255,
    RTEMS_MINIMUM_PRIORITY: 1,
    RTEMS_UNLIMITED_OBJECTS: UNLIMITED_BIT,
    OBJECTS_UNLIMITED_OBJECTS: UNLIMITED_BIT,
    RTEMS_SCHEDULER_ASSIGN_DEFAULT: 0,
    RTEMS_SCHEDULER_ASSIGN_PROCESSOR_OPTIONAL: 0,
    RTEMS_SCHEDULER_ASSIGN_PROCESSOR_MANDATORY: ASSIGN_MANDATORY,
  }),
);

/** The bytes of one queue's messages, as `size_t` arithmetic gives them. */
const QUEUE_BYTES = `(count * (RTEMS_ALIGN_UP(size, ${POINTER_BYTES}U) + ${MESSAGE_HEADER_BYTES}U))`;

const FUNCTIONS = new Map(
  Object.entries({
    'rtems_resource_unlimited(count)': 'count | RTEMS_UNLIMITED_OBJECTS',
    'rtems_resource_is_unlimited(maximum)': '(maximum & RTEMS_UNLIMITED_OBJECTS) != 0',
    'rtems_resource_maximum_per_allocation(maximum)': '(uint16_t) maximum',
    'rtems_build_name(a, b, c, d)': '(a & 255U) << 24 | (b & 255U) << 16 | (c & 255U) << 8 | (d & 255U)',
    'RTEMS_MILLISECONDS_TO_MICROSECONDS(milliseconds)': 'milliseconds * 1000UL',
    'RTEMS_ALIGN_UP(value, alignment)': '(value + alignment - 1) & ~(alignment - 1)',
    'RTEMS_ALIGN_DOWN(value, alignment)': 'value & ~(alignment - 1)',
    'CONFIGURE_MESSAGE_BUFFERS_FOR_QUEUE(count, size)': `(uintptr_t) (${QUEUE_BYTES} == 0 ? 0 :
      RTEMS_ALIGN_UP(${QUEUE_BYTES} + ${HEAP_BLOCK_HEADER_BYTES}, ${HEAP_MINIMUM_BLOCK_BYTES}U))`,
    'UINT32_C(value)': 'value + 0U',
    'INT32_C(value)': 'value',
    'UINT64_C(value)': 'value + 0ULL',
    'INT64_C(value)': 'value + 0LL',
  }).map(([head, body]): [string, IntegerFunction] => {
    const [name, ...parameters] = head.split(/\W+/).filter(Boolean);
    return [name, { parameters, body: body.replace(/\s+/g, ' ') }];
  }),
);

export const rtemsHelpers: Pick<Scope, 'constant' | 'function'> = {
  constant: (name) => CONSTANTS.get(name),
  function: (name) => FUNCTIONS.get(name),
};

/** The four characters of a name from `rtems_build_name`. */
export function nameCharacters(name: number): string {
  return String.fromCharCode(...[24, 16, 8, 0].map((shift) => (name >>> shift) & 0xff));
}
