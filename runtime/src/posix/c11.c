/* C11's <threads.h>. As on RTEMS, its threads are POSIX threads, and each mutex is recursive and inherits. */
#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <threads.h>

static int outcome(int error)
{
  return error == 0 ? thrd_success : (error == ETIMEDOUT ? thrd_timedout : thrd_error);
}

void call_once(once_flag *flag, void (*routine)(void))
{
  pthread_once(flag, routine);
}

int cnd_init(cnd_t *condition)
{
  _Condition_Initialize(condition);
  return thrd_success;
}

void cnd_destroy(cnd_t *condition)
{
  _Condition_Destroy(condition);
}

int cnd_broadcast(cnd_t *condition)
{
  _Condition_Broadcast(condition);
  return thrd_success;
}

int cnd_signal(cnd_t *condition)
{
  _Condition_Signal(condition);
  return thrd_success;
}

int cnd_timedwait(cnd_t *condition, mtx_t *mutex, const struct timespec *deadline)
{
  return outcome(_Condition_Wait_recursive_timed(condition, mutex, deadline));
}

int cnd_wait(cnd_t *condition, mtx_t *mutex)
{
  _Condition_Wait_recursive(condition, mutex);
  return thrd_success;
}

int mtx_init(mtx_t *mutex, int type __unused)
{
  _Mutex_recursive_Initialize(mutex);
  return thrd_success;
}

void mtx_destroy(mtx_t *mutex)
{
  _Mutex_recursive_Destroy(mutex);
}

int mtx_lock(mtx_t *mutex)
{
  _Mutex_recursive_Acquire(mutex);
  return thrd_success;
}

int mtx_timedlock(mtx_t *mutex, const struct timespec *deadline)
{
  return outcome(_Mutex_recursive_Acquire_timed(mutex, deadline));
}

int mtx_trylock(mtx_t *mutex)
{
  return _Mutex_recursive_Try_acquire(mutex) == 0 ? thrd_success : thrd_busy;
}

int mtx_unlock(mtx_t *mutex)
{
  _Mutex_recursive_Release(mutex);
  return thrd_success;
}

struct launch {
  thrd_start_t routine;
  void *argument;
};

static void *run_launch(void *record)
{
  thrd_start_t routine = ((struct launch *) record)->routine;
  void *argument = ((struct launch *) record)->argument;

  free(record);
  return (void *) routine(argument);
}

int thrd_create(thrd_t *thread, thrd_start_t routine, void *argument)
{
  struct launch *record = malloc(sizeof(*record));

  if (record == NULL) return thrd_nomem;
  *record = (struct launch){routine, argument};
  int error = pthread_create(thread, NULL, run_launch, record);
  if (error != 0) free(record);
  return outcome(error);
}

thrd_t thrd_current(void)
{
  return pthread_self();
}

int thrd_detach(thrd_t thread)
{
  return outcome(pthread_detach(thread));
}

int thrd_equal(thrd_t one, thrd_t other)
{
  return one == other;
}

void thrd_exit(int result)
{
  pthread_exit((void *) result);
}

int thrd_join(thrd_t thread, int *result)
{
  return outcome(pthread_join(thread, (void **) result));
}

int thrd_sleep(const struct timespec *duration, struct timespec *remaining)
{
  return nanosleep(duration, remaining);
}

void thrd_yield(void)
{
  sched_yield();
}

int tss_create(tss_t *key, tss_dtor_t destructor)
{
  return outcome(pthread_key_create(key, destructor));
}

void tss_delete(tss_t key)
{
  pthread_key_delete(key);
}

void *tss_get(tss_t key)
{
  return pthread_getspecific(key);
}

int tss_set(tss_t key, void *value)
{
  return outcome(pthread_setspecific(key, value));
}
