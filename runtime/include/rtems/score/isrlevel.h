/* The core's names for switching interrupts off, and for interrupt locks. BSPs' drivers use them. */
#pragma once

#include <rtems/rtems/intr.h>

typedef rtems_interrupt_lock ISR_lock_Control;
typedef rtems_interrupt_lock_context ISR_lock_Context;

#define _ISR_Local_disable rtems_interrupt_local_disable
#define _ISR_Local_enable rtems_interrupt_local_enable
#define _ISR_Local_flash rtems_interrupt_flash
#define _ISR_Set_level rtems_interrupt_local_enable
#define _ISR_Is_enabled(level) ((level) == 0)
#define _ISR_Is_in_progress rtems_interrupt_is_in_progress

#define ISR_LOCK_NEEDS_OBJECT RTEMS_INTERRUPT_LOCK_NEEDS_OBJECT
#define ISR_LOCK_INITIALIZER RTEMS_INTERRUPT_LOCK_INITIALIZER
#define _ISR_lock_Initialize rtems_interrupt_lock_initialize
#define _ISR_lock_Destroy rtems_interrupt_lock_destroy
/* Only a profiling build of RTEMS keeps the name. */
#define _ISR_lock_Set_name(lock, name) ((void) (lock), (void) (name))
#define _ISR_lock_Acquire rtems_interrupt_lock_acquire_isr
#define _ISR_lock_Release rtems_interrupt_lock_release_isr
#define _ISR_lock_ISR_disable rtems_interrupt_lock_interrupt_disable
#define _ISR_lock_ISR_enable(context) rtems_interrupt_local_enable((context)->level)
#define _ISR_lock_ISR_disable_and_acquire rtems_interrupt_lock_acquire
#define _ISR_lock_Release_and_ISR_enable rtems_interrupt_lock_release
