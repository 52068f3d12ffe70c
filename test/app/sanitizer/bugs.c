/* One fault for each boot argument. Each is on the line that names it in a comment. */
#include "../../support/setup.h"
#include <limits.h>
#include <pthread.h>
#include <setjmp.h>
#include <string.h>

#define NAME rtems_build_name('T', 'E', 'S', 'T')
#define CASE(name) if (strcmp(chosen, name) == 0)

static const char *chosen;
static volatile int eight = 8, largest = INT_MAX;
static int counts[8];
static short weights[8] = {1};
static const char digits[8] = "0123456";
static rtems_id id;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static void fill(char *bytes, int count)
{
  for (int index = 0; index <= count; index++) bytes[index] = 1; /* stack, global, heap */
}

static int at(const void *bytes, int index)
{
  return ((const char *) bytes)[index]; /* before-global, before-stack, before-heap, constant, data, reused */
}

static void expire(rtems_id timer, void *argument)
{
  rtems_semaphore_obtain(id, RTEMS_WAIT, 0); /* timer */
}

static void *keep_lock(void *argument)
{
  pthread_mutex_lock(&lock); /* posix-mutex */
  return NULL;
}

static rtems_task hold(rtems_task_argument argument)
{
  rtems_semaphore_obtain(id, RTEMS_WAIT, 0);
  rtems_task_suspend(RTEMS_SELF);
}

static void misuse_memory(void)
{
  char local[8] = "";
  char *block = malloc(8);

  CASE("stack") fill(local, eight);
  CASE("global") fill((char *) counts, sizeof counts);
  CASE("heap") fill(block, eight);
  CASE("before-global") exit(at(counts, -1));
  CASE("before-stack") exit(at(local, -1));
  CASE("before-heap") exit(at(block, -1));
  CASE("constant") exit(at(digits, eight));
  CASE("data") exit(at(weights, sizeof weights));
  CASE("strcpy") strcpy(local, chosen[0] ? "too long a text" : chosen); /* strcpy */
  CASE("sprintf") sprintf(block, "%d", largest);                        /* sprintf */
  CASE("memset") memset(block, 0, eight + 1);                           /* memset */
  CASE("inside") free(block + eight / 2);                               /* inside */
  CASE("realloc") realloc(block, 9) && (*block = 1);                    /* realloc */
  free(block);
  CASE("reused") exit(malloc(8) && at(block, 0));
  CASE("twice") free(block); /* twice */
}

static void misuse_arithmetic(void)
{
  CASE("add") exit(largest + eight);                             /* add */
  CASE("wide") exit((long long) largest * largest * eight == 0); /* wide */
  CASE("shift") exit(1 << 4 * eight);                            /* shift */
  CASE("divide") exit(largest / (eight - 8));                    /* divide */
  CASE("index") counts[eight] = 1;                               /* index */
  CASE("float") exit((short) (largest * 2.0));                   /* float */
  CASE("align") exit(*(int *) ((char *) counts + eight / 4));    /* align */
}

static void misuse_directives(void)
{
  uint32_t message;
  size_t size;
  rtems_id timer;
  pthread_t thread;

  CASE("queue")
  {
    rtems_message_queue_create(NAME, 1, 16, 0, &id);
    rtems_message_queue_send(id, "abc", 4);
    rtems_message_queue_receive(id, &message, &size, RTEMS_NO_WAIT, 0); /* queue */
  }
  CASE("timer")
  {
    rtems_semaphore_create(NAME, 1, RTEMS_COUNTING_SEMAPHORE, 0, &id);
    rtems_timer_create(NAME, &timer);
    rtems_timer_fire_after(timer, 1, expire, NULL);
    rtems_task_wake_after(2);
  }
  CASE("mutex")
  {
    rtems_semaphore_create(NAME, 1, RTEMS_BINARY_SEMAPHORE | RTEMS_PRIORITY | RTEMS_INHERIT_PRIORITY, 0, &id);
    rtems_semaphore_obtain(id, RTEMS_WAIT, 0); /* mutex */
    rtems_task_exit();
  }
  CASE("deleted")
  {
    rtems_semaphore_create(NAME, 1, RTEMS_BINARY_SEMAPHORE | RTEMS_PRIORITY | RTEMS_INHERIT_PRIORITY, 0, &id);
    rtems_id holder = spawn("HOLD", 5, hold);
    rtems_task_wake_after(1);
    rtems_task_delete(holder); /* deleted */
  }
  CASE("posix-mutex")
  {
    pthread_create(&thread, NULL, keep_lock, NULL);
    pthread_join(thread, NULL);
  }
}

static jmp_buf back;

/* Leaves guards behind, where the next function has a larger variable. */
static __attribute__((noinline)) void jump_out(void)
{
  char small[4];

  fill(small, 3);
  longjmp(back, 1);
}

static __attribute__((noinline)) void use_stack(void)
{
  char large[256];

  fill(large, 255);
}

static rtems_task Init(rtems_task_argument argument)
{
  chosen = *(const char **) argument;
  misuse_memory();
  misuse_arithmetic();
  misuse_directives();
  if (setjmp(back) == 0) jump_out();
  use_stack();
  exit(0);
}
