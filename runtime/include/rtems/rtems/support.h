#pragma once

#include <rtems/config.h>
#include <rtems/score/heapinfo.h>

#define RTEMS_MILLISECONDS_TO_MICROSECONDS(ms) (1000UL * (ms))
#define RTEMS_MICROSECONDS_TO_TICKS(us) ((us) / rtems_configuration_get_microseconds_per_tick())
#define RTEMS_MILLISECONDS_TO_TICKS(ms) RTEMS_MICROSECONDS_TO_TICKS(1000UL * (ms))

__BEGIN_DECLS

bool rtems_is_name_valid(rtems_name name);
void rtems_name_to_characters(rtems_name name, char *c1, char *c2, char *c3, char *c4);

#include <virtems/calls/rtems/support.h>

__END_DECLS
