#pragma once

#include <rtems.h>
#include <rtems/bspIo.h>

#define BSP_FEATURE_IRQ_EXTENSION
