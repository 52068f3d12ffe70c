#pragma once

#include <rtems/rtems/tasksdata.h>
#include <rtems/score/threadimpl.h>
