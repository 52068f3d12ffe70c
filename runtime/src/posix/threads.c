/* The parts of <pthread.h> that need nothing of the kernel but its other calls. */
#include <errno.h>
#include <pthread.h>
#include <rtems.h>

enum { ONCE_NEW, ONCE_RUNNING, ONCE_DONE };

static pthread_mutex_t pthread_once_lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t pthread_once_done = PTHREAD_COND_INITIALIZER;
static int concurrency;

int pthread_once(pthread_once_t *once, void (*routine)(void))
{
  int cancel_state = PTHREAD_CANCEL_ENABLE;

  if (once == NULL || routine == NULL) return EINVAL;
  if (__atomic_load_n(&once->_flags, __ATOMIC_ACQUIRE) == ONCE_DONE) return 0;
  pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel_state);
  pthread_mutex_lock(&pthread_once_lock);
  while (once->_flags == ONCE_RUNNING) pthread_cond_wait(&pthread_once_done, &pthread_once_lock);
  if (once->_flags == ONCE_NEW) {
    __atomic_store_n(&once->_flags, ONCE_RUNNING, __ATOMIC_RELAXED);
    pthread_mutex_unlock(&pthread_once_lock);
    routine();
    pthread_mutex_lock(&pthread_once_lock);
    __atomic_store_n(&once->_flags, ONCE_DONE, __ATOMIC_RELEASE);
    pthread_cond_broadcast(&pthread_once_done);
  }
  pthread_mutex_unlock(&pthread_once_lock);
  pthread_setcancelstate(cancel_state, NULL);
  return 0;
}

int pthread_equal(pthread_t one, pthread_t other)
{
  return one == other;
}

__weak_symbol void pthread_yield(void)
{
  sched_yield();
}

int pthread_getconcurrency(void)
{
  return concurrency;
}

int pthread_setconcurrency(int level)
{
  concurrency = level;
  return 0;
}

/* RTEMS cannot fork, so it accepts the handlers and never has to call them. */
__weak_symbol int pthread_atfork(void (*prepare)(void) __unused, void (*parent)(void) __unused,
                                 void (*child)(void) __unused)
{
  return 0;
}

int pthread_spin_init(pthread_spinlock_t *lock, int shared __unused)
{
  if (lock != NULL) *lock = (pthread_spinlock_t){0};
  return 0;
}

int pthread_spin_destroy(pthread_spinlock_t *lock __unused)
{
  return 0;
}

/* With one processor, switching interrupts off is all it takes. */
int pthread_spin_lock(pthread_spinlock_t *lock)
{
  rtems_interrupt_level level;

  rtems_interrupt_local_disable(level);
  if (rtems_scheduler_get_processor_maximum() > 1) {
    unsigned ticket = __atomic_fetch_add(&lock->_Lock._next_ticket, 1, __ATOMIC_RELAXED);
    while (__atomic_load_n(&lock->_Lock._now_serving, __ATOMIC_ACQUIRE) != ticket) continue;
  }
  lock->_interrupt_state = level;
  return 0;
}

/* As on RTEMS, it spins too. */
int pthread_spin_trylock(pthread_spinlock_t *lock)
{
  return pthread_spin_lock(lock);
}

int pthread_spin_unlock(pthread_spinlock_t *lock)
{
  rtems_interrupt_level level = lock->_interrupt_state;

  if (rtems_scheduler_get_processor_maximum() > 1)
    __atomic_fetch_add(&lock->_Lock._now_serving, 1, __ATOMIC_RELEASE);
  rtems_interrupt_local_enable(level);
  return 0;
}
