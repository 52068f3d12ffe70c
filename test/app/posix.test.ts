import { expect, test } from 'vitest';
import { runC, testFolder } from '../support/app.js';

testFolder('test/app/posix');

const HEADERS = '#include <pthread.h>\n#include <semaphore.h>\n#include <signal.h>\n';

test('a signal with no handler ends the application as exit(1) does', (context) => {
  const source = `${HEADERS}static void bye(void) { puts("bye"); }
    static rtems_task Init(rtems_task_argument a) { atexit(bye); raise(SIGCHLD); puts("still here"); exit(0); }`;
  expect(runC(context, source)).toMatchObject({ status: 1, stdout: 'bye\n' });
});

test('a thread that is joined with a mutex locked halts the application, as on RTEMS', (context) => {
  const source = `${HEADERS}static pthread_mutex_t bus = PTHREAD_MUTEX_INITIALIZER;
    static void *lock(void *a) { pthread_mutex_lock(&bus); return a; }
    static rtems_task Init(rtems_task_argument a) {
      pthread_t thread; pthread_create(&thread, NULL, lock, NULL); pthread_join(thread, NULL); exit(0);
    }`;
  const { status, stderr } = runC(context, source);
  expect(stderr).toContain('INTERNAL_ERROR_RESOURCE_IN_USE: it ended while it owned mutex bus');
  expect(status).not.toBe(0);
});

test('a wait that nothing can end is reported by its variable, however far off its deadline', (context) => {
  const source = `${HEADERS}static struct { int id; sem_t done; } job;
    static rtems_task Init(rtems_task_argument a) {
      sem_init(&job.done, 0, 0); sem_timedwait(&job.done, &(struct timespec){ INT64_MAX, 0 }); exit(0);
    }`;
  const { status, stderr } = runC(context, source);
  expect(stderr).toContain('waits for semaphore job+4');
  expect(status).not.toBe(0);
});

test('objects that are never destroyed keep their state, and too many locked ones are refused', (context) => {
  const source = `${HEADERS}static sem_t counts[5000]; static long long words[70008];
    static rtems_task Init(rtems_task_argument a) {
      int wrong = 0, count;
      for (int i = 0; i < 5000; i++) { sem_init(&counts[i], 0, i); sem_post(&counts[i]); }
      for (int i = 0; i < 5000; i++) { sem_getvalue(&counts[i], &count); wrong += count != i + 1; }
      printf("%d wrong\\n", wrong);
      for (int i = 0; i < 70000; i++) {
        pthread_mutex_init((void *) &words[i], NULL);
        pthread_mutex_lock((void *) &words[i]);
      }
      exit(0);
    }`;
  expect(runC(context, source)).toMatchObject({
    stdout: '0 wrong\n',
    stderr: expect.stringContaining('more than 65536 mutexes are in use at once'),
  });
});
