#pragma once

#include <rtems/score/basedefs.h>

__BEGIN_DECLS
RTEMS_NO_RETURN void rtems_shutdown_executive(uint32_t status);
__END_DECLS
