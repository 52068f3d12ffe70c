#pragma once

#include <rtems/rtems/clock.h>
