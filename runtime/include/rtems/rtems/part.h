#pragma once

#include <rtems/rtems/types.h>

#define RTEMS_PARTITION_ALIGNMENT CPU_SIZEOF_POINTER

__BEGIN_DECLS
#include <virtems/calls/rtems/part.h>
__END_DECLS
