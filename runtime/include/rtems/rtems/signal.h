#pragma once

#include <rtems/rtems/asr.h>
#include <rtems/rtems/types.h>

__BEGIN_DECLS
#include <virtems/calls/rtems/signal.h>
__END_DECLS
