#pragma once

#include <rtems/scheduler.h>

#if defined(CONFIGURE_SCHEDULER_USER) && !defined(VIRTEMS_SCHEDULER)
#error                                                                                                       \
    "CONFIGURE_SCHEDULER_USER: write the scheduler as a plug-in, and name it with -D VIRTEMS_SCHEDULER=NAME"
#endif

#if (defined(CONFIGURE_SCHEDULER_EDF_SMP) || defined(CONFIGURE_SCHEDULER_STRONG_APA)) &&                     \
    !defined(_CONFIGURE_HAS_PROCESSOR_COUNT)
#error "The EDF SMP and Strong APA schedulers need CONFIGURE_MAXIMUM_PROCESSORS"
#endif

/* The one scheduler of an application with no table. Of several flags, the first here counts, as in RTEMS. */
#if defined(CONFIGURE_SCHEDULER_PRIORITY)
#define _CONFIGURE_ALGORITHM "priority"
#define _CONFIGURE_NAME rtems_build_name('U', 'P', 'D', ' ')
#elif defined(CONFIGURE_SCHEDULER_PRIORITY_SMP)
#define _CONFIGURE_ALGORITHM "priority-smp"
#define _CONFIGURE_NAME rtems_build_name('M', 'P', 'D', ' ')
#elif defined(CONFIGURE_SCHEDULER_PRIORITY_AFFINITY_SMP)
#define _CONFIGURE_ALGORITHM "priority-affinity-smp"
#define _CONFIGURE_NAME rtems_build_name('M', 'P', 'A', ' ')
#elif defined(CONFIGURE_SCHEDULER_STRONG_APA)
#define _CONFIGURE_ALGORITHM "strong-apa"
#define _CONFIGURE_NAME rtems_build_name('M', 'A', 'P', 'A')
#define _CONFIGURE_PRIORITY 255
#elif defined(CONFIGURE_SCHEDULER_SIMPLE)
#define _CONFIGURE_ALGORITHM "simple"
#define _CONFIGURE_NAME rtems_build_name('U', 'P', 'S', ' ')
#define _CONFIGURE_PRIORITY 255
#elif defined(CONFIGURE_SCHEDULER_SIMPLE_SMP)
#define _CONFIGURE_ALGORITHM "simple-smp"
#define _CONFIGURE_NAME rtems_build_name('M', 'P', 'S', ' ')
#define _CONFIGURE_PRIORITY 255
#elif defined(CONFIGURE_SCHEDULER_EDF)
#define _CONFIGURE_ALGORITHM "edf"
#define _CONFIGURE_NAME rtems_build_name('U', 'E', 'D', 'F')
#elif defined(CONFIGURE_SCHEDULER_EDF_SMP)
#define _CONFIGURE_ALGORITHM "edf-smp"
#define _CONFIGURE_NAME rtems_build_name('M', 'E', 'D', 'F')
#elif defined(CONFIGURE_SCHEDULER_CBS)
#define _CONFIGURE_ALGORITHM "cbs"
#define _CONFIGURE_NAME rtems_build_name('U', 'C', 'B', 'S')
#else
#define _CONFIGURE_ALGORITHM ((CONFIGURE_MAXIMUM_PROCESSORS) > 1 ? "edf-smp" : "priority")
#define _CONFIGURE_NAME                                                                                      \
  ((CONFIGURE_MAXIMUM_PROCESSORS) > 1 ? rtems_build_name('M', 'E', 'D', 'F')                                 \
                                      : rtems_build_name('U', 'P', 'D', ' '))
#define _CONFIGURE_USES_DEADLINES ((CONFIGURE_MAXIMUM_PROCESSORS) > 1)
#endif

#ifndef _CONFIGURE_PRIORITY
#define _CONFIGURE_PRIORITY CONFIGURE_MAXIMUM_PRIORITY
#endif
#ifndef _CONFIGURE_USES_DEADLINES
#define _CONFIGURE_USES_DEADLINES                                                                            \
  (_CONFIGURE_HAS(SCHEDULER_EDF) || _CONFIGURE_HAS(SCHEDULER_EDF_SMP) || _CONFIGURE_HAS(SCHEDULER_CBS))
#endif
#ifndef CONFIGURE_SCHEDULER_NAME
#define CONFIGURE_SCHEDULER_NAME _CONFIGURE_NAME
#endif

_CONFIGURE_CHECK(_CONFIGURE_USES_DEADLINES ||
                     ((CONFIGURE_MAXIMUM_PRIORITY) >= 3 && (CONFIGURE_MAXIMUM_PRIORITY) <= 255 &&
                      _CONFIGURE_IS_POWER_OF_TWO((CONFIGURE_MAXIMUM_PRIORITY) + 1U)),
                 "CONFIGURE_MAXIMUM_PRIORITY must be 3, 7, 15, 31, 63, 127 or 255");

#if defined(CONFIGURE_SCHEDULER_TABLE_ENTRIES) && !defined(CONFIGURE_SCHEDULER_USER)
#ifdef CONFIGURE_SCHEDULER
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wextra-semi"
CONFIGURE_SCHEDULER;
#pragma clang diagnostic pop
#endif
static const Scheduler_Control _Scheduler_Table[] = {CONFIGURE_SCHEDULER_TABLE_ENTRIES};
#else
static const Scheduler_Control _Scheduler_Table[] = {
    {_CONFIGURE_ALGORITHM, CONFIGURE_SCHEDULER_NAME, _CONFIGURE_PRIORITY}};
#endif

#ifdef CONFIGURE_SCHEDULER_ASSIGNMENTS
static const Scheduler_Assignment _Scheduler_Initial_assignments[] = {CONFIGURE_SCHEDULER_ASSIGNMENTS};
_CONFIGURE_CHECK(RTEMS_ARRAY_SIZE(_Scheduler_Initial_assignments) == (CONFIGURE_MAXIMUM_PROCESSORS),
                 "CONFIGURE_SCHEDULER_ASSIGNMENTS needs one entry for each of CONFIGURE_MAXIMUM_PROCESSORS");
#define _CONFIGURE_ASSIGNMENTS _Scheduler_Initial_assignments
#else
#define _CONFIGURE_ASSIGNMENTS NULL
#endif

#ifdef CONFIGURE_SCHEDULER_CBS
#ifndef CONFIGURE_CBS_MAXIMUM_SERVERS
#define CONFIGURE_CBS_MAXIMUM_SERVERS _CONFIGURE_COUNT(CONFIGURE_MAXIMUM_TASKS)
#endif
__BEGIN_DECLS
extern const uint32_t _Scheduler_CBS_Maximum_servers;
const uint32_t _Scheduler_CBS_Maximum_servers = CONFIGURE_CBS_MAXIMUM_SERVERS;
__END_DECLS
#endif
