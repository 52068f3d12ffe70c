#pragma once

#include <rtems/config.h>
#include <rtems/rtems/types.h>

struct bintime;

/* A variable of RTEMS's core. Here it can only be read. */
#define _Watchdog_Ticks_since_boot rtems_clock_get_ticks_since_boot()

__BEGIN_DECLS
#include <virtems/calls/rtems/clock.h>
__END_DECLS
