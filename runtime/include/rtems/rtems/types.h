#pragma once

#include <rtems/rtems/attr.h>
#include <rtems/rtems/modes.h>
#include <rtems/rtems/options.h>
#include <rtems/rtems/status.h>
#include <rtems/score/object.h>
#include <rtems/score/watchdogticks.h>
#include <sys/cpuset.h>
#include <sys/time.h>
#include <time.h>

typedef Objects_Id rtems_id;
typedef Watchdog_Interval rtems_interval;
typedef uint32_t rtems_name;
typedef uint32_t rtems_task_priority;

typedef struct {
  uint32_t year;
  uint32_t month;
  uint32_t day;
  uint32_t hour;
  uint32_t minute;
  uint32_t second;
  uint32_t ticks;
} rtems_time_of_day;

#define RTEMS_ID_NONE OBJECTS_ID_NONE
#define RTEMS_NO_TIMEOUT ((rtems_interval) WATCHDOG_NO_TIMEOUT)
