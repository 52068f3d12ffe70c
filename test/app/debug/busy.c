/* Tasks whose every result depends on just when each is preempted. It prints a digest of the whole run. */
#include <inttypes.h>
#include <rtems.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

static volatile uint32_t digest, shared;
static rtems_id lock, timer, workers[3], init;
static volatile uint32_t *const pin_levels = (volatile uint32_t *) 0x400e0e3c;

__attribute__((noinline)) static uint64_t mix(uint64_t value, double weight)
{
  return value * 31 + (uint64_t) (weight * shared);
}

static uint64_t (*volatile mixer)(uint64_t, double) = mix;

static void note(uint32_t what)
{
  digest = digest * 33 + what + (uint32_t) rtems_clock_get_uptime_nanoseconds();
}

static void switched(rtems_tcb *from, rtems_tcb *to)
{
  note(1);
}

static void signalled(rtems_signal_set signals)
{
  note(signals);
}

static void expire(rtems_id id, void *unused)
{
  note(2);
  rtems_signal_send(workers[digest % 3], RTEMS_SIGNAL_3);
  rtems_timer_reset(id);
}

__attribute__((noinline)) static void descend(jmp_buf out, int depth)
{
  if (depth == 0) longjmp(out, 1);
  descend(out, depth - 1);
  shared++;
}

static rtems_task work(rtems_task_argument number)
{
  uint64_t sum = number;

  rtems_signal_catch(signalled, RTEMS_DEFAULT_MODES);
  for (volatile int round = 0; round < 12; round++) {
    jmp_buf out;

    if (setjmp(out) == 0) {
      rtems_task_wake_after(round % 2);
      descend(out, 2);
    }
    for (int turn = 0; turn < 9; turn++) {
      sum = sum / 3 + mix(sum, 0.5) + mixer(turn, 1.5) + *pin_levels;
      shared += turn;
    }
    rtems_semaphore_obtain(lock, RTEMS_WAIT, RTEMS_NO_TIMEOUT);
    note((uint32_t) sum);
    rtems_semaphore_release(lock);
  }
  rtems_event_send(init, 1 << number);
  rtems_task_suspend(RTEMS_SELF);
}

static rtems_task Init(rtems_task_argument argument)
{
  rtems_event_set done;

  init = rtems_task_self();
  rtems_semaphore_create(1, 1, RTEMS_BINARY_SEMAPHORE | RTEMS_PRIORITY, 0, &lock);
  for (int number = 0; number < 3; number++) {
    rtems_task_create(rtems_build_name('W', 'R', 'K', '0' + number), 10, 8192, RTEMS_TIMESLICE,
                      RTEMS_DEFAULT_ATTRIBUTES, &workers[number]);
  }
  rtems_task_wake_after(5);
  for (int number = 0; number < 3; number++) rtems_task_start(workers[number], work, number);
  rtems_timer_create(1, &timer);
  rtems_timer_fire_after(timer, 2, expire, NULL);
  rtems_event_receive(7, RTEMS_EVENT_ALL, RTEMS_NO_TIMEOUT, &done);
  printf("digest %08" PRIx32 " after %" PRIu64 " ns\n", digest, rtems_clock_get_uptime_nanoseconds());
  exit(0);
}

#define CONFIGURE_APPLICATION_NEEDS_CLOCK_DRIVER
#define CONFIGURE_APPLICATION_NEEDS_SIMPLE_CONSOLE_DRIVER
#define CONFIGURE_MICROSECONDS_PER_TICK 1000
#define CONFIGURE_TICKS_PER_TIMESLICE 1
#define CONFIGURE_INITIAL_EXTENSIONS                                                                         \
  {                                                                                                          \
    .thread_switch = switched                                                                                \
  }
#define CONFIGURE_UNLIMITED_OBJECTS
#define CONFIGURE_UNIFIED_WORK_AREAS
#define CONFIGURE_RTEMS_INIT_TASKS_TABLE
#define CONFIGURE_INIT
#include <rtems/confdefs.h>
