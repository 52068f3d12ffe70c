/* How a thread ends: cancellation, clean-up handlers, destructors, and a restart. */
#include "common.h"
#include <semaphore.h>

static pthread_key_t keys[5];
static sem_t gate;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static void say(void *text)
{
  printf("  tick %d: %s\n", ticks(), (char *) text);
}

static void *sleeper(void *argument)
{
  char local[] = "the inner handler reads its stack";

  pthread_setspecific(keys[0], "the destructor comes last");
  pthread_cleanup_push(say, "the outer handler");
  pthread_cleanup_push(say, local);
  usleep(50000);
  pthread_cleanup_pop(0);
  pthread_cleanup_pop(0);
  return NULL;
}

static void *waiter(void *type)
{
  pthread_setcanceltype((int) type, NULL);
  sem_wait(&gate);
  say("sem_wait is no cancellation point");
  pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, NULL);
  pthread_testcancel();
  pthread_setcancelstate(PTHREAD_CANCEL_ENABLE, NULL);
  say("nor is enabling it again");
  pthread_testcancel();
  return NULL;
}

static void cancel(pthread_t thread)
{
  void *result;

  rtems_task_wake_after(1);
  pthread_cancel(thread);
  rtems_task_wake_after(1);
  sem_post(&gate);
  pthread_join(thread, &result);
  sem_trywait(&gate);
  say(result == PTHREAD_CANCELED ? "it was cancelled" : "it returned");
}

static void *keeper(void *argument)
{
  static char *const names[] = {"key 0", "key 1", "key 2", "key 3", "key 4"};

  for (int i = 0; i < 5; i++) pthread_setspecific(keys[i], names[i]);
  return NULL;
}

static void *phoenix(void *argument)
{
  pthread_cleanup_push(say, "a restart runs the handlers");
  if (argument == NULL) rtems_task_restart(RTEMS_SELF, (rtems_task_argument) "and passes its argument");
  pthread_cleanup_pop(0);
  say(argument);
  return NULL;
}

static void *locker(void *argument)
{
  pthread_mutex_lock(&lock);
  return NULL;
}

static void *finder(void *area)
{
  char local;

  printf("  it runs in the area: %d\n", &local > (char *) area && &local < (char *) area + 8192);
  return NULL;
}

static rtems_task Init(rtems_task_argument argument)
{
  static char area[8192];
  pthread_attr_t attributes;
  pthread_t thread;

  sem_init(&gate, 0, 0);
  for (int i = 0; i < 5; i++) pthread_key_create(&keys[i], say);
  begin("a deferred request lets a sleep finish");
  cancel(launch(SCHED_FIFO, 10, sleeper, NULL));
  begin("a deferred request and a semaphore");
  cancel(launch(SCHED_FIFO, 10, waiter, (void *) PTHREAD_CANCEL_DEFERRED));
  begin("an asynchronous request");
  cancel(launch(SCHED_FIFO, 10, waiter, (void *) PTHREAD_CANCEL_ASYNCHRONOUS));
  begin("destructors run from the root of a red-black tree");
  pthread_join(launch(SCHED_FIFO, 10, keeper, NULL), NULL);
  begin("restarted");
  pthread_join(launch(SCHED_FIFO, 10, phoenix, NULL), NULL);

  begin("a thread that is never joined may end with a mutex locked");
  launch(SCHED_FIFO, 10, locker, NULL);
  rtems_task_wake_after(1);
  show("try it", pthread_mutex_trylock(&lock));

  begin("a stack of the application's");
  pthread_attr_init(&attributes);
  pthread_attr_setstack(&attributes, area, 100);
  show("too small", pthread_create(&thread, &attributes, finder, area));
  pthread_attr_setstack(&attributes, area, sizeof area);
  pthread_create(&thread, &attributes, finder, area);
  pthread_getattr_np(thread, &attributes);
  printf("  its size is %d\n", attributes.stacksize);
  pthread_join(thread, NULL);
  pthread_getattr_np(pthread_self(), &attributes);
  printf("  Init's is %d\n", attributes.stacksize);
  exit(0);
}
