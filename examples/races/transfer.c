/* Two POSIX threads share the processor by timeslice, and lock two accounts in opposite orders. */
#include "setup.h"
#include <pthread.h>
#include <semaphore.h>

struct account {
  pthread_mutex_t mutex;
  int balance;
};

static struct account accounts[2] = {{PTHREAD_MUTEX_INITIALIZER, 100}, {PTHREAD_MUTEX_INITIALIZER, 100}};

static sem_t paid;

static void *pay(void *argument)
{
  struct account *from = argument, *to = &accounts[from == accounts];
#ifdef FIXED
  struct account *first = &accounts[0], *second = &accounts[1];
#else
  struct account *first = from, *second = to;
#endif

  pthread_mutex_lock(&first->mutex);
  pthread_mutex_lock(&second->mutex);
  from->balance -= 10;
  to->balance += 10;
  pthread_mutex_unlock(&second->mutex);
  pthread_mutex_unlock(&first->mutex);
  sem_post(&paid);
  return NULL;
}

static rtems_task Init(rtems_task_argument argument RTEMS_UNUSED)
{
  pthread_attr_t attributes;
  pthread_t threads[2];

  sem_init(&paid, 0, 0);
  pthread_attr_init(&attributes);
  pthread_attr_setinheritsched(&attributes, PTHREAD_EXPLICIT_SCHED);
  pthread_attr_setschedpolicy(&attributes, SCHED_RR);
  for (int i = 0; i < 2; i++) pthread_create(&threads[i], &attributes, pay, &accounts[i]);
  for (int i = 0; i < 2; i++) sem_wait(&paid);
  exit(0);
}
