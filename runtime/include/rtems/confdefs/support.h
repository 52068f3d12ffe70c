#pragma once

#include <rtems.h>
#include <rtems/sysinit.h>

/* RTEMS's header brings these in, and applications lean on that. */
#include <errno.h>
#include <limits.h>
#include <rtems/libcsupport.h>
#include <rtems/libio.h>
#include <string.h>
#include <unistd.h>
#if defined(CONFIGURE_MAXIMUM_POSIX_THREADS) || defined(CONFIGURE_MAXIMUM_POSIX_KEYS)
#include <pthread.h>
#endif
#ifdef CONFIGURE_MAXIMUM_POSIX_MESSAGE_QUEUES
#include <mqueue.h>
#endif
#ifdef CONFIGURE_MAXIMUM_POSIX_SEMAPHORES
#include <semaphore.h>
#endif
#ifdef CONFIGURE_MALLOC_DIRTY
#include <rtems/malloc.h>
#endif

#ifndef CONFIGURE_DISABLE_BSP_SETTINGS
#include <bsp.h>
#endif

/* Whether a flag is defined, as a constant expression: only then does its name expand to something else. */
#define _CONFIGURE_HAS(flag) (sizeof(RTEMS_XSTRING(CONFIGURE_##flag)) != sizeof("CONFIGURE_" #flag))

/* Values are checked by the compiler and not by the preprocessor, so that they may use sizeof and enums. */
#define _CONFIGURE_CHECK(condition, message) __extension__ _Static_assert(condition, message)

#define _CONFIGURE_AT_LEAST(option, floor)                                                                   \
  _CONFIGURE_CHECK((uint32_t) (CONFIGURE_##option) >= (uint32_t) (CONFIGURE_##floor),                        \
                   "CONFIGURE_" #option " may not be less than CONFIGURE_" #floor)

#define _CONFIGURE_COUNT(maximum) ((uint32_t) rtems_resource_maximum_per_allocation(maximum))
#define _CONFIGURE_IS_POWER_OF_TWO(value) (((value) & ((value) -1)) == 0)

/* A null pointer is the one function pointer that the compiler knows as a number. */
#define _CONFIGURE_NOT_NULL(option)                                                                          \
  _CONFIGURE_CHECK(!__builtin_constant_p((uintptr_t) (CONFIGURE_##option)),                                  \
                   "CONFIGURE_" #option " may not be NULL")
