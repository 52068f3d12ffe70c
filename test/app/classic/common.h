#pragma once

#include "../../support/setup.h"

#define SHOW(call) printf("%s: %s\n", #call, rtems_status_text(call))
#define NAME(text) rtems_build_name(text[0], text[1], text[2], text[3])

static inline void set_own_priority(rtems_task_priority priority)
{
  rtems_task_set_priority(RTEMS_SELF, priority, &priority);
}
