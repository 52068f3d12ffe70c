#pragma once

#include <rtems.h>
#include <rtems/bspIo.h>
#include <rtems/libcsupport.h>

#include <virtems/calls/rtems/malloc.h>
