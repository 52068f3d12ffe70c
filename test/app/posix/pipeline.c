/* Two threads that wait for a third, for the shell to look at. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <mqueue.h>
#include <pthread.h>
#include <semaphore.h>

static pthread_mutex_t bus = PTHREAD_MUTEX_INITIALIZER;
static mqd_t samples;

static void *reader(void *argument)
{
  char sample[16];

  pthread_mutex_lock(&bus);
  mq_receive(samples, sample, sizeof sample, NULL);
  pthread_mutex_unlock(&bus);
  return NULL;
}

void *POSIX_Init(void *argument)
{
  pthread_t thread;

  samples = mq_open("/samples", O_CREAT | O_RDWR, 0600, NULL);
  sem_open("/slots", O_CREAT, 0600, 3);
  pthread_create(&thread, NULL, reader, NULL);
  pthread_setname_np(thread, "reader");
  sched_yield();
  pthread_mutex_lock(&bus);
  return NULL;
}

#define CONFIGURE_APPLICATION_NEEDS_CLOCK_DRIVER
#define CONFIGURE_APPLICATION_NEEDS_SIMPLE_CONSOLE_DRIVER
#define CONFIGURE_MAXIMUM_POSIX_THREADS 2
#define CONFIGURE_MAXIMUM_POSIX_SEMAPHORES 1
#define CONFIGURE_MAXIMUM_POSIX_MESSAGE_QUEUES 1
#define CONFIGURE_MESSAGE_BUFFER_MEMORY CONFIGURE_MESSAGE_BUFFERS_FOR_QUEUE(10, 16)
#define CONFIGURE_POSIX_INIT_THREAD_TABLE
#define CONFIGURE_INIT
#include <rtems/confdefs.h>
