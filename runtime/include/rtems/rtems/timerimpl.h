#pragma once

#include <rtems/rtems/timer.h>
