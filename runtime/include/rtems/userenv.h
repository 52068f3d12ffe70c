#pragma once

#include <limits.h>
#include <rtems.h>
#include <sys/param.h>

#include <virtems/calls/rtems/userenv.h>
