/* Deadlines, and the waits that a signal ends. */
#include "common.h"

#include <semaphore.h>
#include <setjmp.h>
#include <sys/time.h>
#include <threads.h>

static sem_t never;
static pthread_t first;
static jmp_buf escape;

/* The program's first function pointer is 1, which must not be taken for SIG_IGN. */
static void handler(int number)
{
  printf("  tick %d: signal %d\n", ticks(), number);
  if (number == SIGALRM) longjmp(escape, 1);
}

static struct timespec after(clockid_t clock, long seconds, long milliseconds)
{
  struct timespec time;

  clock_gettime(clock, &time);
  timespecadd(&time, &((struct timespec){seconds, milliseconds * MS}), &time);
  return time;
}

static void *wait_an_hour(void *argument)
{
  struct timespec deadline = after(CLOCK_REALTIME, 3600, 0);

  check("the wait", sem_timedwait(&never, &deadline));
  return NULL;
}

static void *pester(void *argument)
{
  rtems_task_wake_after(2);
  pthread_kill(first, SIGUSR1);
  rtems_task_wake_after(2);
  return "joined all the same";
}

static int triple(void *number)
{
  return 3 * *(int *) number;
}

static rtems_task Init(rtems_task_argument argument)
{
  pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
  pthread_cond_t condition = PTHREAD_COND_INITIALIZER;
  struct timespec time, before;
  struct timeval left;
  sigset_t set;
  void *result;

  first = pthread_self();
  signal(SIGUSR1, handler);
  signal(SIGALRM, handler);
  sem_init(&never, 0, 0);

  begin("setting the clock moves a deadline");
  pthread_t thread = launch(SCHED_FIFO, 10, wait_an_hour, NULL);
  rtems_task_wake_after(1);
  time = after(CLOCK_REALTIME, 3599, 945);
  clock_settime(CLOCK_REALTIME, &time);
  pthread_join(thread, NULL);
  printf("  after %d ticks\n", ticks());

  begin("a deadline is checked before the mutex's owner, and only by a call that has to wait");
  show("a past deadline", pthread_cond_timedwait(&condition, &mutex, &(struct timespec){0}));
  show("which has locked the mutex", pthread_mutex_unlock(&mutex));
  show("no deadline", pthread_cond_wait(&condition, &mutex));
  show("a bad one, and a free mutex", pthread_mutex_timedlock(&mutex, &(struct timespec){0, -1}));
  check("a bad one, and no count", sem_timedwait(&never, &(struct timespec){0, -1}));
  pthread_mutex_t copy = mutex;
  show("a copy is no mutex", pthread_mutex_unlock(&copy));
  pthread_mutex_unlock(&mutex);

  begin("a handler runs during a join");
  pthread_join(launch(SCHED_FIFO, 10, pester, NULL), &result);
  printf("  tick %d: %s\n", ticks(), (char *) result);

  begin("and ends a sleep, but no wait for a semaphore");
  pthread_detach(launch(SCHED_FIFO, 10, pester, NULL));
  time = after(CLOCK_MONOTONIC, 1, 0);
  show("the sleep", clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL));
  pthread_detach(launch(SCHED_FIFO, 10, pester, NULL));
  time = after(CLOCK_REALTIME, 0, 55);
  check("the wait", sem_timedwait(&never, &time));

  begin("another signal ends sigwaitinfo, and is described");
  siginfo_t information;
  sigemptyset(&set);
  sigaddset(&set, SIGUSR2);
  pthread_detach(launch(SCHED_FIFO, 10, pester, NULL));
  check("the wait", sigwaitinfo(&set, &information));
  printf("  it was signal %d\n", information.si_signo);

  begin("a handler breaks into a loop, and may leave by longjmp");
  ualarm(30000, 0);
  if (setjmp(escape) == 0)
    for (volatile int spins = 0;; spins++) continue;

  begin("unblocking delivers nothing until the next signal");
  sigemptyset(&set);
  sigaddset(&set, SIGUSR1);
  sigprocmask(SIG_BLOCK, &set, NULL);
  pthread_kill(first, SIGUSR1);
  sigprocmask(SIG_UNBLOCK, &set, NULL);
  rtems_task_wake_after(1);
  raise(SIGUSR1);

  begin("adjtime gains 500 microseconds a second");
  clock_gettime(CLOCK_REALTIME, &before);
  adjtime(&(struct timeval){0, 1200}, NULL);
  rtems_task_wake_after(201);
  adjtime(NULL, &left);
  clock_gettime(CLOCK_REALTIME, &time);
  timespecsub(&time, &before, &time);
  printf("  %d s and %ld ms, with %ld us left\n", (int) time.tv_sec, (time.tv_nsec + MS / 2) / MS,
         left.tv_usec);

  begin("C11");
  thrd_t worker;
  mtx_t lock;
  cnd_t changed;
  int number = 14;
  thrd_create(&worker, triple, &number);
  thrd_join(worker, &number);
  mtx_init(&lock, mtx_timed);
  cnd_init(&changed);
  mtx_lock(&lock);
  time = after(CLOCK_REALTIME, 0, 15);
  int outcome = cnd_timedwait(&changed, &lock, &time);
  printf("  %d, timed out %d at tick %d\n", number, outcome == thrd_timedout, ticks());
  exit(0);
}
