/* Which thread has the processor in each tick. */
#include "common.h"

#define TICKS 24

static char chart[TICKS + 1];

static void *mark(void *letter)
{
  for (int now; (now = ticks()) < TICKS;) chart[now] = *(char *) letter;
  return NULL;
}

static void *disturb(void *argument)
{
  while (ticks() < TICKS) rtems_task_wake_after(3);
  return NULL;
}

static void *mark_sporadically(void *letter)
{
  struct sched_param terms = {30, 10, {0, 80 * MS}, {0, 30 * MS}, 1};

  show("a budget beyond the period",
       pthread_setschedparam(pthread_self(), SCHED_SPORADIC,
                             &(struct sched_param){30, 10, {0, MS}, {1, 0}, 1}));
  pthread_setschedparam(pthread_self(), SCHED_SPORADIC, &terms);
  return mark(letter);
}

static void finish(pthread_t one, pthread_t other)
{
  rtems_task_wake_after(TICKS + 4);
  pthread_join(one, NULL);
  pthread_join(other, NULL);
  printf("  %s\n", chart);
}

static void compete(const char *title, int policy)
{
  begin(title);
  pthread_detach(launch(SCHED_FIFO, 50, disturb, NULL));
  pthread_t first = launch(policy, 20, mark, "a");
  finish(first, launch(policy, 20, mark, "b"));
}

static rtems_task Init(rtems_task_argument argument)
{
  rtems_task_priority previous;

  compete("FIFO", SCHED_FIFO);
  compete("RR keeps what is left of a timeslice", SCHED_RR);
  compete("OTHER starts a new one after each preemption", SCHED_OTHER);

  begin("sporadic: 3 ticks in 8");
  pthread_t server = launch(SCHED_FIFO, 30, mark_sporadically, "s");
  finish(server, launch(SCHED_FIFO, 20, mark, "."));

  begin("a priority that is set while the budget is used up waits for the next period");
  server = launch(SCHED_FIFO, 30, mark_sporadically, "s");
  pthread_t other = launch(SCHED_FIFO, 20, mark, ".");
  rtems_task_wake_after(5);
  rtems_task_set_priority(server, 100, &previous);
  finish(server, other);
  exit(0);
}
