#pragma once

#include <rtems/config.h>
#include <rtems/rtems/types.h>

struct bintime;

__BEGIN_DECLS
#include <virtems/calls/rtems/clock.h>
__END_DECLS
