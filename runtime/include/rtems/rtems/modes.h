#pragma once

#include <rtems/score/cpu.h>

typedef uint32_t rtems_mode;

#define RTEMS_DEFAULT_MODES 0x00000000
#define RTEMS_CURRENT_MODE 0
#define RTEMS_ALL_MODE_MASKS 0x0000ffff
#define RTEMS_INTERRUPT_MASK CPU_MODES_INTERRUPT_MASK
#define RTEMS_INTERRUPT_LEVEL(level) (RTEMS_INTERRUPT_MASK & (level))
#define RTEMS_PREEMPT_MASK 0x00000100
#define RTEMS_PREEMPT 0x00000000
#define RTEMS_NO_PREEMPT 0x00000100
#define RTEMS_TIMESLICE_MASK 0x00000200
#define RTEMS_NO_TIMESLICE 0x00000000
#define RTEMS_TIMESLICE 0x00000200
#define RTEMS_ASR_MASK 0x00000400
#define RTEMS_ASR 0x00000000
#define RTEMS_NO_ASR 0x00000400

__BEGIN_DECLS
extern const uint32_t rtems_interrupt_mask;
rtems_mode rtems_interrupt_level_body(uint32_t level);
__END_DECLS
