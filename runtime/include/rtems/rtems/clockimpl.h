#pragma once

#include <rtems/rtems/clock.h>
#include <rtems/score/todimpl.h>

typedef enum { TOD_DISABLE_TICKS_VALIDATION = 0, TOD_ENABLE_TICKS_VALIDATION = -1 } TOD_Ticks_validation;

__BEGIN_DECLS
#include <virtems/calls/rtems/clockimpl.h>
__END_DECLS
