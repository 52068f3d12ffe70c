#pragma once

#include <rtems/rtems/tasks.h>

#define TIMER_CLASS_BIT_TIME_OF_DAY 0x1
#define TIMER_CLASS_BIT_ON_TASK 0x2
#define TIMER_CLASS_BIT_NOT_DORMANT 0x4
#define RTEMS_TIMER_SERVER_DEFAULT_PRIORITY ((rtems_task_priority) 0xffffffff)

typedef enum {
  TIMER_DORMANT = 0,
  TIMER_INTERVAL = 4,
  TIMER_TIME_OF_DAY = 5,
  TIMER_INTERVAL_ON_TASK = 6,
  TIMER_TIME_OF_DAY_ON_TASK = 7
} Timer_Classes;

typedef struct {
  Timer_Classes the_class;
  Watchdog_Interval initial;
  Watchdog_Interval start_time;
  Watchdog_Interval stop_time;
} rtems_timer_information;

typedef void rtems_timer_service_routine;
typedef rtems_timer_service_routine (*rtems_timer_service_routine_entry)(rtems_id timer, void *user_data);

__BEGIN_DECLS
#include <virtems/calls/rtems/timer.h>
__END_DECLS
