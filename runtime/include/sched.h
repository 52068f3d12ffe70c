#pragma once

#include <sys/sched.h>
#include <sys/types.h>

#include <virtems/calls/posix/sched.h>
