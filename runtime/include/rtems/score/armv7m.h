/* The part of RTEMS's view of a Cortex-M that BSPs' drivers use. */
#pragma once

#include <rtems/score/assert.h>
#include <rtems/score/cpu.h>

typedef struct {
  uint32_t csr;
  uint32_t rvr;
  uint32_t cvr;
  uint32_t calib;
} ARMV7M_Systick;

#define ARMV7M_SYSTICK_CSR_ENABLE (1U << 0)
#define ARMV7M_SYSTICK_CSR_TICKINT (1U << 1)
#define ARMV7M_SYSTICK_CSR_CLKSOURCE (1U << 2)
#define ARMV7M_SYSTICK_CSR_COUNTFLAG (1U << 16)
#define _ARMV7M_Systick ((volatile ARMV7M_Systick *) 0xe000e010)

#define __NVIC_WORD(base, irq) (((volatile uint32_t *) (base))[(irq) / 32])
#define __NVIC_BIT(irq) (1U << (irq) % 32)
#define __NVIC_PRIORITY(irq) (((volatile uint8_t *) 0xe000e400)[irq])

#define _ARMV7M_NVIC_Set_enable(irq) ((void) (__NVIC_WORD(0xe000e100, irq) = __NVIC_BIT(irq)))
#define _ARMV7M_NVIC_Clear_enable(irq) ((void) (__NVIC_WORD(0xe000e180, irq) = __NVIC_BIT(irq)))
#define _ARMV7M_NVIC_Set_pending(irq) ((void) (__NVIC_WORD(0xe000e200, irq) = __NVIC_BIT(irq)))
#define _ARMV7M_NVIC_Clear_pending(irq) ((void) (__NVIC_WORD(0xe000e280, irq) = __NVIC_BIT(irq)))
#define _ARMV7M_NVIC_Is_enabled(irq) ((__NVIC_WORD(0xe000e100, irq) & __NVIC_BIT(irq)) != 0)
#define _ARMV7M_NVIC_Is_pending(irq) ((__NVIC_WORD(0xe000e200, irq) & __NVIC_BIT(irq)) != 0)
#define _ARMV7M_NVIC_Is_active(irq) ((__NVIC_WORD(0xe000e300, irq) & __NVIC_BIT(irq)) != 0)
#define _ARMV7M_NVIC_Set_priority(irq, priority) ((void) (__NVIC_PRIORITY(irq) = (uint8_t) (priority)))
#define _ARMV7M_NVIC_Get_priority(irq) ((int) __NVIC_PRIORITY(irq))
