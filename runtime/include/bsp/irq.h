#pragma once

#include <bspopts.h>
#include <rtems.h>
#include <rtems/irq-extension.h>
#include <rtems/irq.h>

/* The same for every board: as many as a GIC can have. */
#define BSP_INTERRUPT_VECTOR_COUNT 1020
