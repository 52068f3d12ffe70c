/* The regulator: a task that passes bursts of messages on at a steady rate. It takes the objects that RTEMS's
 * does, under the same names, so an application's limits and the shell's listings agree with the board's. */
#include <rtems/regulator.h>
#include <string.h>

#define ALIVE 0x52454755
#define TRY(call)                                                                                            \
  do {                                                                                                       \
    rtems_status_code failure = (call);                                                                      \
    if (failure != RTEMS_SUCCESSFUL) return failure;                                                         \
  } while (0)
#define REQUIRE(condition, status) TRY((condition) ? RTEMS_SUCCESSFUL : (status))

struct message {
  void *buffer;
  size_t length;
};

struct regulator {
  uint32_t mark;
  rtems_regulator_attributes attributes;
  void *buffers;
  rtems_id pool, queue, task, period;
  _Atomic enum { RUNNING, STOPPING, STOPPED } state;
  _Atomic size_t obtained, released, delivered;
};

static rtems_status_code check(const struct regulator *regulator)
{
  return !regulator                 ? RTEMS_INVALID_ADDRESS
         : regulator->mark == ALIVE ? RTEMS_SUCCESSFUL
                                    : RTEMS_INCORRECT_STATE;
}

static rtems_status_code take_back(struct regulator *regulator, void *buffer)
{
  TRY(rtems_partition_return_buffer(regulator->pool, buffer));
  regulator->released++;
  return RTEMS_SUCCESSFUL;
}

/* False when there is none. */
static bool deliver_one(struct regulator *regulator)
{
  const rtems_regulator_attributes *attributes = &regulator->attributes;
  struct message message;
  size_t size;

  if (rtems_message_queue_receive(regulator->queue, &message, &size, RTEMS_NO_WAIT, 0) != RTEMS_SUCCESSFUL)
    return false;

  bool is_done_with = attributes->deliverer(attributes->deliverer_context, message.buffer, message.length);

  regulator->delivered++;
  if (is_done_with) take_back(regulator, message.buffer);
  return true;
}

static rtems_task deliver(rtems_task_argument argument)
{
  struct regulator *regulator = (struct regulator *) argument;

  if (rtems_rate_monotonic_create(rtems_build_name('P', 'E', 'R', 'D'), &regulator->period) ==
      RTEMS_SUCCESSFUL) {
    for (;;) {
      rtems_rate_monotonic_period(regulator->period, regulator->attributes.delivery_thread_period);
      if (regulator->state != RUNNING) break;
      for (size_t left = regulator->attributes.maximum_to_dequeue_per_period;
           left > 0 && deliver_one(regulator);)
        left--;
    }
    rtems_rate_monotonic_delete(regulator->period);
  }
  regulator->state = STOPPED;
  rtems_task_exit();
}

/* Also for one that is only partly made. An id of 0 would mean the calling task. */
static void dismantle(struct regulator *regulator)
{
  if (regulator->task && regulator->state != STOPPED) {
    rtems_task_delete(regulator->task);
    rtems_rate_monotonic_delete(regulator->period);
  }
  rtems_message_queue_delete(regulator->queue);
  rtems_partition_delete(regulator->pool);
  free(regulator->buffers);
  *(volatile uint32_t *) &regulator->mark = 0;
  free(regulator);
}

static rtems_status_code make_queue(struct regulator *regulator)
{
  size_t count = regulator->attributes.maximum_messages;
  size_t size = count * sizeof(RTEMS_MESSAGE_QUEUE_BUFFER(sizeof(struct message)));
  rtems_message_queue_config queue = {.name = rtems_build_name('S', 'N', 'D', 'Q'),
                                      .maximum_pending_messages = count,
                                      .maximum_message_size = sizeof(struct message),
                                      .storage_area = malloc(size),
                                      .storage_size = size,
                                      .storage_free = free};
  rtems_status_code status =
      queue.storage_area ? rtems_message_queue_construct(&queue, &regulator->queue) : RTEMS_NO_MEMORY;

  if (status != RTEMS_SUCCESSFUL) free(queue.storage_area);
  return status;
}

static rtems_status_code assemble(struct regulator *regulator)
{
  const rtems_regulator_attributes *wanted = &regulator->attributes;
  size_t size;

  REQUIRE(!__builtin_mul_overflow(wanted->maximum_messages, wanted->maximum_message_size, &size),
          RTEMS_NO_MEMORY);
  REQUIRE(regulator->buffers = malloc(size), RTEMS_NO_MEMORY);
  memset(regulator->buffers, 0, size);
  TRY(rtems_partition_create(rtems_build_name('P', 'O', 'O', 'L'), regulator->buffers, size,
                             wanted->maximum_message_size, RTEMS_DEFAULT_ATTRIBUTES, &regulator->pool));
  TRY(make_queue(regulator));
  TRY(rtems_task_create(rtems_build_name('R', 'E', 'G', 'U'), wanted->delivery_thread_priority,
                        wanted->delivery_thread_stack_size, RTEMS_DEFAULT_MODES, RTEMS_DEFAULT_ATTRIBUTES,
                        &regulator->task));
  return rtems_task_start(regulator->task, deliver, (rtems_task_argument) regulator);
}

rtems_status_code rtems_regulator_create(rtems_regulator_attributes *attributes,
                                         rtems_regulator_instance **instance)
{
  REQUIRE(attributes && instance && attributes->deliverer, RTEMS_INVALID_ADDRESS);
  REQUIRE(attributes->maximum_messages > 0, RTEMS_INVALID_NUMBER);
  REQUIRE(attributes->maximum_message_size > 0, RTEMS_INVALID_SIZE);
  REQUIRE(attributes->maximum_to_dequeue_per_period > 0 && attributes->delivery_thread_period > 0,
          RTEMS_INVALID_NUMBER);

  struct regulator *regulator = malloc(sizeof *regulator);

  REQUIRE(regulator, RTEMS_NO_MEMORY);
  *regulator = (struct regulator){.mark = ALIVE, .attributes = *attributes};

  rtems_status_code status = assemble(regulator);

  if (status == RTEMS_SUCCESSFUL)
    *instance = (void *) regulator;
  else
    dismantle(regulator);
  return status;
}

/* With no ticks to wait, the task is deleted wherever it is. */
rtems_status_code rtems_regulator_delete(rtems_regulator_instance *instance, rtems_interval ticks)
{
  struct regulator *regulator = (void *) instance;

  TRY(check(regulator));
  REQUIRE(regulator->obtained == regulator->released, RTEMS_RESOURCE_IN_USE);
  if (ticks > 0 && regulator->state != STOPPED) {
    for (regulator->state = STOPPING; regulator->state != STOPPED; rtems_task_wake_after(1))
      REQUIRE(ticks-- > 0, RTEMS_TIMEOUT);
  }
  dismantle(regulator);
  return RTEMS_SUCCESSFUL;
}

rtems_status_code rtems_regulator_obtain_buffer(rtems_regulator_instance *instance, void **buffer)
{
  struct regulator *regulator = (void *) instance;

  TRY(check(regulator));
  TRY(rtems_partition_get_buffer(regulator->pool, buffer));
  regulator->obtained++;
  return RTEMS_SUCCESSFUL;
}

rtems_status_code rtems_regulator_release_buffer(rtems_regulator_instance *instance, void *buffer)
{
  TRY(check((void *) instance));
  return take_back((void *) instance, buffer);
}

rtems_status_code rtems_regulator_send(rtems_regulator_instance *instance, void *buffer, size_t length)
{
  struct regulator *regulator = (void *) instance;

  REQUIRE(buffer, RTEMS_INVALID_ADDRESS);
  REQUIRE(length > 0, RTEMS_INVALID_NUMBER);
  TRY(check(regulator));
  return rtems_message_queue_send(regulator->queue, &(struct message){buffer, length},
                                  sizeof(struct message));
}

rtems_status_code rtems_regulator_get_statistics(rtems_regulator_instance *instance,
                                                 rtems_regulator_statistics *statistics)
{
  struct regulator *regulator = (void *) instance;

  REQUIRE(statistics, RTEMS_INVALID_ADDRESS);
  TRY(check(regulator));
  *statistics = (rtems_regulator_statistics){
      .obtained = regulator->obtained, .released = regulator->released, .delivered = regulator->delivered};
  rtems_rate_monotonic_get_statistics(regulator->period, &statistics->period_statistics);
  return RTEMS_SUCCESSFUL;
}
