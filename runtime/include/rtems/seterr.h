#pragma once

#include <errno.h>

#define rtems_set_errno_and_return_value(error, value) return (errno = (error), (value))
#define rtems_set_errno_and_return_minus_one(error) return (errno = (error), -1)
