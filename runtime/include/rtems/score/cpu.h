/* The values of RTEMS's 32-bit ARM port. */
#pragma once

#include <rtems/score/basedefs.h>

#define CPU_ALIGNMENT 8
#define CPU_ALL_TASKS_ARE_FP FALSE
#define CPU_CACHE_LINE_BYTES 32
#define CPU_ENABLE_ROBUST_THREAD_DISPATCH TRUE
#define CPU_HARDWARE_FP FALSE
#define CPU_HEAP_ALIGNMENT CPU_ALIGNMENT
#define CPU_INTERRUPT_STACK_ALIGNMENT CPU_CACHE_LINE_BYTES
#define CPU_MAXIMUM_PROCESSORS 32
#define CPU_MODES_INTERRUPT_MASK 0x1
#define CPU_SIMPLE_VECTORED_INTERRUPTS FALSE
#define CPU_SIZEOF_POINTER 4
#define CPU_SOFTWARE_FP FALSE
#define CPU_STACK_ALIGNMENT 8
#define CPU_STACK_GROWS_UP FALSE
#define CPU_STACK_MINIMUM_SIZE (1024 * 4)
#define CPU_STRUCTURE_ALIGNMENT RTEMS_ALIGNED(CPU_CACHE_LINE_BYTES)
#define CONTEXT_FP_SIZE 0

typedef uintptr_t CPU_Uint32ptr;
typedef uint32_t CPU_Counter_ticks;
/* There are no registers to show. */
typedef struct CPU_Exception_frame CPU_Exception_frame;

#define CPU_swap_u16(value) __builtin_bswap16(value)
#define CPU_swap_u32(value) __builtin_bswap32(value)
