/* A log that any task or interrupt can write to without waiting. A low-priority task keeps it in a file. */
#ifndef LOGGER_H
#define LOGGER_H

#include <rtems.h>

#define LOGGER_QUEUE_LENGTH 4

typedef struct {
  rtems_interval tick;
  char text[28];
} logger_entry;

rtems_status_code logger_start(const char *path);

/* An entry for which the queue has no room is counted, and the count is logged in its place. */
void logger_note(const char *text);

#endif
