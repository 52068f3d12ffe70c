/* As in an RTEMS that is built without RTEMS_DEBUG. */
#pragma once

#include <rtems/score/basedefs.h>

#define _Assert(condition) ((void) 0)
#define _SMP_Assert(condition) ((void) 0)
#define _Assert_Unused_variable_equals(variable, value) ((void) (variable))
#define _Assert_Unused_variable_unequal(variable, value) ((void) (variable))
