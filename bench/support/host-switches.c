/* What switches.c does, with two of the host's threads. */
#include <pthread.h>
#include <semaphore.h>
#include <stdio.h>

#define ROUNDS 1000000

static sem_t ping, pong;

static void *answer(void *unused)
{
  for (;;) {
    sem_wait(&ping);
    sem_post(&pong);
  }
  return unused;
}

int main(void)
{
  pthread_t thread;

  sem_init(&ping, 0, 0);
  sem_init(&pong, 0, 0);
  pthread_create(&thread, NULL, answer, NULL);
  for (int round = 0; round < ROUNDS; round++) {
    sem_post(&ping);
    sem_wait(&pong);
  }
  printf("%d\n", ROUNDS);
  return 0;
}
