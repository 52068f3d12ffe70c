#pragma once

#include <rtems/rtems/types.h>

__BEGIN_DECLS
#include <virtems/calls/rtems/scheduler.h>
__END_DECLS
