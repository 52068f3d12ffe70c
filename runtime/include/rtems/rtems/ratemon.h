#pragma once

#include <rtems/rtems/types.h>

typedef enum {
  RATE_MONOTONIC_INACTIVE,
  RATE_MONOTONIC_ACTIVE,
  RATE_MONOTONIC_EXPIRED
} rtems_rate_monotonic_period_states;

typedef struct {
  uint32_t count;
  uint32_t missed_count;
  struct timespec min_cpu_time;
  struct timespec max_cpu_time;
  struct timespec total_cpu_time;
  struct timespec min_wall_time;
  struct timespec max_wall_time;
  struct timespec total_wall_time;
} rtems_rate_monotonic_period_statistics;

typedef struct {
  rtems_id owner;
  rtems_rate_monotonic_period_states state;
  struct timespec since_last_period;
  struct timespec executed_since_last_period;
  uint32_t postponed_jobs_count;
} rtems_rate_monotonic_period_status;

#define RTEMS_PERIOD_STATUS WATCHDOG_NO_TIMEOUT

struct rtems_printer;

__BEGIN_DECLS
void rtems_rate_monotonic_report_statistics(void);
void rtems_rate_monotonic_report_statistics_with_plugin(const struct rtems_printer *printer);
#include <virtems/calls/rtems/ratemon.h>
__END_DECLS
