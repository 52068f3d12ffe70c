#pragma once

#include <rtems/posix/pthread.h>

#define PTHREAD_MINIMUM_STACK_SIZE __virtems_minimum_posix_stack_size()
