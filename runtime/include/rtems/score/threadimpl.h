/* The few services of RTEMS's core that drivers and tests call. */
#pragma once

#include <rtems/score/thread.h>

typedef struct Per_CPU_Control Per_CPU_Control;

__BEGIN_DECLS
#include <virtems/calls/rtems/score/threadimpl.h>
__END_DECLS
