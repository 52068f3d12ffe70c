#pragma once

#include <rtems/rtems/types.h>
#include <rtems/score/heapinfo.h>

__BEGIN_DECLS
#include <virtems/calls/rtems/region.h>
__END_DECLS
