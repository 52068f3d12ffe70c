#pragma once

#include <rtems/score/timespec.h>
#include <time.h>

#define POSIX_TIMER_RELATIVE 0
