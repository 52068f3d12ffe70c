/* One task replaces the settings and frees the old ones while another reads them. It needs --sanitize. */
#include "setup.h"

static int *volatile settings;
static volatile int gain;
static rtems_id lock, done;

static rtems_task reload(rtems_task_argument argument RTEMS_UNUSED)
{
  int *fresh = calloc(1, sizeof *fresh), *old;

  rtems_task_wake_after(1);
  take(lock);
  old = settings;
  settings = fresh;
  rtems_semaphore_release(lock);
  free(old);
  rtems_semaphore_release(done);
  rtems_task_exit();
}

static rtems_task amplify(rtems_task_argument argument RTEMS_UNUSED)
{
  take(lock);
  int *current = settings;
#ifdef FIXED
  gain = *current;
  rtems_semaphore_release(lock);
#else
  rtems_semaphore_release(lock);
  gain = *current;
#endif
  take(done);
  exit(0);
}

static rtems_task Init(rtems_task_argument argument RTEMS_UNUSED)
{
  settings = calloc(1, sizeof *settings);
  lock = semaphore("CONF", 1, RTEMS_BINARY_SEMAPHORE | RTEMS_PRIORITY | RTEMS_INHERIT_PRIORITY);
  done = semaphore("DONE", 0, RTEMS_COUNTING_SEMAPHORE);
  spawn("LOAD", 10, reload);
  spawn("AMP ", 20, amplify);
  rtems_task_exit();
}
