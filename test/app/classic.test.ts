import { expect, test } from 'vitest';
import { runC, testFolder } from '../support/app.js';

testFolder('test/app/classic');

/** Each ends in a fatal error: the statements, the source and code that an extension sees, and the report. */
const FATAL_ERRORS = [
  ['', '0 5', 'INTERNAL_ERROR_THREAD_EXITTED: its entry point returned'],
  ['rtems_fatal_error_occurred(42);', '1 42', 'INTERNAL_ERROR_RTEMS_API, code 42 (0x0000002a)'],
  [
    'rtems_semaphore_create(1, 0, RTEMS_BINARY_SEMAPHORE, 0, &id); rtems_task_exit();',
    '0 25',
    'it ended while it owned mutex',
  ],
  ['rtems_mutex_lock(&mutex); rtems_mutex_lock(&mutex);', '0 28', 'waiting for mutex state would never end'],
  ['rtems_interrupt_local_disable(id); rtems_task_wake_after(1);', '0 31', 'with interrupts switched off'],
  [
    'rtems_timer_create(1, &id); rtems_timer_fire_after(id, 1, nap, 0); rtems_task_wake_after(5);',
    '0 30',
    'where nothing may wait',
  ],
  [
    'rtems_interrupt_vector_enable(200); rtems_interrupt_raise(200);',
    '14 200',
    'vector 200 is enabled, but has no handler',
  ],
  ['rtems_panic("level %d\\n", 7);', '11 ', 'RTEMS_FATAL_SOURCE_PANIC: level 7'],
];

test.for(FATAL_ERRORS)(
  'the fatal extensions run, and the report names the cause: %s',
  ([statements, seen, report], context) => {
    const source = `#include <rtems/bspIo.h>
    #include <rtems/thread.h>
    rtems_mutex mutex = RTEMS_MUTEX_INITIALIZER("state");
    void nap(rtems_id timer, void *data) { rtems_task_wake_after(0); }
    static void note(rtems_fatal_source source, bool unused, rtems_fatal_code code) { printk("saw %d %lu\\n", source, code); }
    static rtems_task Init(rtems_task_argument argument) {
      rtems_id id;
      rtems_extension_create(1, &(rtems_extensions_table) { .fatal = note }, &id);
      ${statements}
    }`;
    const { status, stdout, stderr } = runC(context, source, '-D', 'CONFIGURE_MAXIMUM_USER_EXTENSIONS=1');
    expect(stdout).toContain(`saw ${seen}`);
    expect(stderr).toContain(report);
    expect(status).toBeGreaterThan(0);
  },
);
