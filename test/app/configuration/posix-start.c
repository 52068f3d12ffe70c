#include <errno.h>
#include <pthread.h>
#include <rtems.h>
#include <stdio.h>
#include <stdlib.h>

static void *work(void *argument)
{
  return argument;
}

static void *POSIX_Init(void *argument)
{
  pthread_t thread;
  pthread_key_t key;

  for (int count = 0; count < 3; count++)
    puts(pthread_create(&thread, NULL, work, argument) == EAGAIN ? "no thread" : "thread");
  for (int count = 0; count < 2; count++) puts(pthread_key_create(&key, NULL) == EAGAIN ? "no key" : "key");
  exit(0);
}

#define CONFIGURE_APPLICATION_NEEDS_CLOCK_DRIVER
#define CONFIGURE_APPLICATION_NEEDS_SIMPLE_CONSOLE_DRIVER
#define CONFIGURE_MAXIMUM_POSIX_THREADS 3
#define CONFIGURE_MAXIMUM_POSIX_KEYS 1
#define CONFIGURE_POSIX_INIT_THREAD_TABLE
#define CONFIGURE_POSIX_INIT_THREAD_STACK_SIZE 20000
#define CONFIGURE_INIT
#include <rtems/confdefs.h>
