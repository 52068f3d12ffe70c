#pragma once

#include <rtems/rtems/types.h>

__BEGIN_DECLS
#include <virtems/calls/rtems/sem.h>
__END_DECLS
