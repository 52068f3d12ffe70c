#include "logger.h"

#include <inttypes.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

static rtems_id queue;
static atomic_uint lost;

static rtems_task writer(rtems_task_argument argument)
{
  const char *path = (const char *) argument;
  logger_entry entry;
  size_t size;

  while (rtems_message_queue_receive(queue, &entry, &size, RTEMS_WAIT, RTEMS_NO_TIMEOUT) ==
         RTEMS_SUCCESSFUL) {
    FILE *file = fopen(path, "a");
    uint32_t pending;

    if (file == NULL) {
      perror(path);
      continue;
    }
    fprintf(file, "%5" PRIu32 " %s\n", entry.tick, entry.text);
    rtems_message_queue_get_number_pending(queue, &pending);
    if (pending == 0 && lost > 0) fprintf(file, "      (%u lost)\n", atomic_exchange(&lost, 0));
    fclose(file);
  }
  rtems_task_exit();
}

rtems_status_code logger_start(const char *path)
{
  rtems_name name = rtems_build_name('L', 'O', 'G', ' ');
  rtems_id task;
  rtems_status_code status =
      rtems_message_queue_create(name, LOGGER_QUEUE_LENGTH, sizeof(logger_entry), RTEMS_FIFO, &queue);

  if (status != RTEMS_SUCCESSFUL) return status;
  status = rtems_task_create(name, 200, RTEMS_MINIMUM_STACK_SIZE, RTEMS_DEFAULT_MODES,
                             RTEMS_DEFAULT_ATTRIBUTES, &task);
  if (status != RTEMS_SUCCESSFUL) return status;
  return rtems_task_start(task, writer, (rtems_task_argument) path);
}

void logger_note(const char *text)
{
  logger_entry entry = {.tick = rtems_clock_get_ticks_since_boot()};

  strlcpy(entry.text, text, sizeof entry.text);
  if (rtems_message_queue_send(queue, &entry, sizeof entry) != RTEMS_SUCCESSFUL) lost++;
}
