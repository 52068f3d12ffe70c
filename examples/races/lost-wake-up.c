/* A condition is signalled without its mutex, between the waiter's test and its wait. A heartbeat goes on. */
#include "setup.h"
#include <pthread.h>
#include <unistd.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t arrived = PTHREAD_COND_INITIALIZER;
static bool has_reply;

static rtems_timer_service_routine blink(rtems_id timer, void *argument RTEMS_UNUSED)
{
  rtems_timer_reset(timer);
}

static rtems_task reply(rtems_task_argument argument RTEMS_UNUSED)
{
  usleep(10000);
#ifdef FIXED
  pthread_mutex_lock(&mutex);
#endif
  has_reply = true;
  pthread_cond_signal(&arrived);
#ifdef FIXED
  pthread_mutex_unlock(&mutex);
#endif
  rtems_task_exit();
}

static rtems_task request(rtems_task_argument argument RTEMS_UNUSED)
{
  pthread_mutex_lock(&mutex);
  while (!has_reply) pthread_cond_wait(&arrived, &mutex);
  pthread_mutex_unlock(&mutex);
  exit(0);
}

static rtems_task Init(rtems_task_argument argument RTEMS_UNUSED)
{
  start_timer("LED ", 50, blink);
  spawn("RX  ", 10, reply);
  spawn("CLNT", 20, request);
  rtems_task_exit();
}
