#pragma once

#include <rtems/libio.h>
