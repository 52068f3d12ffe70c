/* There is no linker script, and all memory is equally fast and coherent. */
#pragma once

#include <rtems/score/basedefs.h>

#define BSP_FAST_TEXT_SECTION
#define BSP_FAST_DATA_SECTION
#define BSP_NOCACHE_SECTION
#define BSP_NOCACHE_SUBSECTION(name)
#define BSP_NOCACHENOLOAD_SECTION
#define BSP_NOCACHENOLOAD_SUBSECTION(name)
