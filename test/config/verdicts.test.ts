import { expect, test } from 'vitest';
import { defines, read } from './support.js';

const CLOCK = 'APPLICATION_NEEDS_CLOCK_DRIVER';
const SOUND = [CLOCK, 'RTEMS_INIT_TASKS_TABLE', 'MAXIMUM_TASKS 2'];
const IDLE = [CLOCK, 'IDLE_TASK_INITIALIZES_APPLICATION', 'IDLE_TASK_BODY idle'];

function stops(options: string[]): string[] {
  const { diagnostics } = read(`${defines(...options, 'INIT')}#include <rtems/confdefs.h>\n`);
  return diagnostics.filter(({ stopsRtems }) => stopsRtems).map(({ message }) => message);
}

test.for([
  [SOUND],
  [IDLE],
  [[...SOUND, 'MAXIMUM_TIMERS rtems_resource_unlimited(2)']],
  [[...SOUND, 'MAXIMUM_THREAD_LOCAL_STORAGE_SIZE TLS_BYTES', 'INIT_TASK_ENTRY_POINT start']],
  [[CLOCK, 'RTEMS_INIT_TASKS_TABLE', 'MAXIMUM_TASKS WORKERS']],
])('RTEMS takes %s', ([options]) => expect(stops(options)).toEqual([]));

test.for([
  [SOUND.slice(1), 'NEEDS_CLOCK_DRIVER'],
  [SOUND.slice(0, 2), 'MAXIMUM_TASKS is 0'],
  [[CLOCK, 'MAXIMUM_TASKS 1'], 'RTEMS_INIT_TASKS_TABLE'],
  [[CLOCK, 'POSIX_INIT_THREAD_TABLE', 'MAXIMUM_TASKS 1'], 'POSIX_THREADS is 0'],
  [[...SOUND, 'UNLIMITED_OBJECTS'], 'to grow into'],
  [[...SOUND, 'MINIMUM_TASKS_WITH_USER_PROVIDED_STORAGE 3'], 'is more than'],
  [[...SOUND, 'INIT_TASK_CONSTRUCT_STORAGE_SIZE 100'], 'is less than'],
  [[...SOUND, 'MAXIMUM_THREAD_LOCAL_STORAGE_SIZE 12'], 'multiple of 8'],
  [[...SOUND, 'SCHEDULER_EDF_SMP'], 'MAXIMUM_PROCESSORS'],
  [[...SOUND, 'FILESYSTEM_ALL', 'APPLICATION_DISABLE_FILESYSTEM'], 'conflicts'],
  [[...SOUND, 'MP_APPLICATION'], 'several nodes'],
  [[...SOUND, 'INIT_TASK_ENTRY_POINT NULL'], 'is NULL'],
  [[...IDLE, 'MAXIMUM_POSIX_KEYS 1'], 'KEY_VALUE_PAIRS'],
])('RTEMS stops %s', ([options, why]) => expect(stops(options)).toEqual([expect.stringContaining(why)]));

test.for([
  ['CONFIGURE_MESSAGE_BUFFERS_FOR_QUEUE(2, SIZE_MAX)', 48],
  ['CONFIGURE_MESSAGE_BUFFERS_FOR_QUEUE(0x10000000, 16)', 0],
  ['CONFIGURE_MESSAGE_BUFFERS_FOR_QUEUE(0x10000001, 16)', 48],
  ['CONFIGURE_MESSAGE_BUFFERS_FOR_QUEUE(3, sizeof(uint64_t))', 80],
  ['CONFIGURE_MESSAGE_BUFFERS_FOR_QUEUE(1, 0x80000000) * 2', 64],
  ['SIZE_MAX + 9', 8],
  ['UINT32_MAX * UINT32_MAX', 1],
  ['(UINT32_C(0) - 1) >> 24', 255],
  ['RTEMS_ALIGN_UP(SIZE_MAX, 8)', 0],
  ['RTEMS_MILLISECONDS_TO_MICROSECONDS(4294968)', 704],
  ['-1 < SIZE_MAX ? 1 : 2', 2],
  ['rtems_resource_unlimited(1) << 1', 2],
  ['sizeof(struct s *) + sizeof(unsigned short)', 6],
])('%s is worked out in 32 bits', ([text, bytes]) => {
  const { settings, problems } = read(defines(`MESSAGE_BUFFER_MEMORY (${text})`));
  expect([settings.number('CONFIGURE_MESSAGE_BUFFER_MEMORY'), problems]).toEqual([bytes, []]);
});
