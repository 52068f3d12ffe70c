/* A BSP's <bsp.h> includes this. virtems reports fatal errors itself, so there is no extension to install. */
#pragma once

#include <rtems.h>
