/* Declares scheduler instances, lists them in a table, and gives them processors. */
#pragma once

#include <rtems.h>

/* The schedulers run in virtems's kernel, so an instance is only its description. */
typedef struct {
  const char *algorithm;
  rtems_name name;
  uint32_t maximum_priority;
} Scheduler_Control;

typedef struct {
  uint32_t scheduler_index;
  uint32_t attributes;
} Scheduler_Assignment;

#define RTEMS_SCHEDULER_ASSIGN_DEFAULT 0U
#define RTEMS_SCHEDULER_ASSIGN_PROCESSOR_OPTIONAL 0U
#define RTEMS_SCHEDULER_ASSIGN_PROCESSOR_MANDATORY 1U

/* clang-format off */
#define RTEMS_SCHEDULER_ASSIGN(index, attributes) {(uint32_t) (index), (attributes)}
#define RTEMS_SCHEDULER_ASSIGN_NO_SCHEDULER {UINT32_MAX, 0}

/* A constant, so that a table that names an undeclared instance does not compile. */
#define _SCHEDULER_DECLARE(instance, priorities) enum { _Scheduler_##instance = (priorities) }
#define _SCHEDULER_ENTRY(instance, algorithm, name) {algorithm, (name), _Scheduler_##instance - 1}
/* The EDF schedulers take their range from an option, which may be defined after their declaration. */
#define _SCHEDULER_EDF_ENTRY(instance, algorithm, name) \
  {algorithm, (name), _Scheduler_##instance + (CONFIGURE_MAXIMUM_PRIORITY)}
/* clang-format on */

#define RTEMS_SCHEDULER_PRIORITY(instance, priorities) _SCHEDULER_DECLARE(PRIORITY_##instance, priorities)
#define RTEMS_SCHEDULER_SIMPLE(instance) _SCHEDULER_DECLARE(SIMPLE_##instance, 256)
#define RTEMS_SCHEDULER_EDF(instance) _SCHEDULER_DECLARE(EDF_##instance, 0)
#define RTEMS_SCHEDULER_CBS(instance) _SCHEDULER_DECLARE(CBS_##instance, 0)
#define RTEMS_SCHEDULER_EDF_SMP(instance) _SCHEDULER_DECLARE(EDF_SMP_##instance, 0)
#define RTEMS_SCHEDULER_PRIORITY_SMP(instance, priorities)                                                   \
  _SCHEDULER_DECLARE(PRIORITY_SMP_##instance, priorities)
#define RTEMS_SCHEDULER_SIMPLE_SMP(instance) _SCHEDULER_DECLARE(SIMPLE_SMP_##instance, 256)
#define RTEMS_SCHEDULER_PRIORITY_AFFINITY_SMP(instance, priorities)                                          \
  _SCHEDULER_DECLARE(PRIORITY_AFFINITY_SMP_##instance, priorities)
#define RTEMS_SCHEDULER_STRONG_APA(instance, priorities) _SCHEDULER_DECLARE(STRONG_APA_##instance, 256)

#define RTEMS_SCHEDULER_TABLE_PRIORITY(instance, name) _SCHEDULER_ENTRY(PRIORITY_##instance, "priority", name)
#define RTEMS_SCHEDULER_TABLE_SIMPLE(instance, name) _SCHEDULER_ENTRY(SIMPLE_##instance, "simple", name)
#define RTEMS_SCHEDULER_TABLE_EDF(instance, name) _SCHEDULER_EDF_ENTRY(EDF_##instance, "edf", name)
#define RTEMS_SCHEDULER_TABLE_CBS(instance, name) _SCHEDULER_EDF_ENTRY(CBS_##instance, "cbs", name)
#define RTEMS_SCHEDULER_TABLE_EDF_SMP(instance, name)                                                        \
  _SCHEDULER_EDF_ENTRY(EDF_SMP_##instance, "edf-smp", name)
#define RTEMS_SCHEDULER_TABLE_PRIORITY_SMP(instance, name)                                                   \
  _SCHEDULER_ENTRY(PRIORITY_SMP_##instance, "priority-smp", name)
#define RTEMS_SCHEDULER_TABLE_SIMPLE_SMP(instance, name)                                                     \
  _SCHEDULER_ENTRY(SIMPLE_SMP_##instance, "simple-smp", name)
#define RTEMS_SCHEDULER_TABLE_PRIORITY_AFFINITY_SMP(instance, name)                                          \
  _SCHEDULER_ENTRY(PRIORITY_AFFINITY_SMP_##instance, "priority-affinity-smp", name)
#define RTEMS_SCHEDULER_TABLE_STRONG_APA(instance, name)                                                     \
  _SCHEDULER_ENTRY(STRONG_APA_##instance, "strong-apa", name)

/* The names of RTEMS 4.11. */
#define RTEMS_SCHEDULER_CONTEXT_PRIORITY RTEMS_SCHEDULER_PRIORITY
#define RTEMS_SCHEDULER_CONTEXT_SIMPLE RTEMS_SCHEDULER_SIMPLE
#define RTEMS_SCHEDULER_CONTEXT_EDF RTEMS_SCHEDULER_EDF
#define RTEMS_SCHEDULER_CONTEXT_CBS RTEMS_SCHEDULER_CBS
#define RTEMS_SCHEDULER_CONTEXT_EDF_SMP(instance, processors) RTEMS_SCHEDULER_EDF_SMP(instance)
#define RTEMS_SCHEDULER_CONTEXT_PRIORITY_SMP RTEMS_SCHEDULER_PRIORITY_SMP
#define RTEMS_SCHEDULER_CONTEXT_SIMPLE_SMP RTEMS_SCHEDULER_SIMPLE_SMP
#define RTEMS_SCHEDULER_CONTEXT_PRIORITY_AFFINITY_SMP RTEMS_SCHEDULER_PRIORITY_AFFINITY_SMP
#define RTEMS_SCHEDULER_CONTEXT_STRONG_APA RTEMS_SCHEDULER_STRONG_APA
#define RTEMS_SCHEDULER_CONTROL_PRIORITY RTEMS_SCHEDULER_TABLE_PRIORITY
#define RTEMS_SCHEDULER_CONTROL_SIMPLE RTEMS_SCHEDULER_TABLE_SIMPLE
#define RTEMS_SCHEDULER_CONTROL_EDF RTEMS_SCHEDULER_TABLE_EDF
#define RTEMS_SCHEDULER_CONTROL_CBS RTEMS_SCHEDULER_TABLE_CBS
#define RTEMS_SCHEDULER_CONTROL_EDF_SMP RTEMS_SCHEDULER_TABLE_EDF_SMP
#define RTEMS_SCHEDULER_CONTROL_PRIORITY_SMP RTEMS_SCHEDULER_TABLE_PRIORITY_SMP
#define RTEMS_SCHEDULER_CONTROL_SIMPLE_SMP RTEMS_SCHEDULER_TABLE_SIMPLE_SMP
#define RTEMS_SCHEDULER_CONTROL_PRIORITY_AFFINITY_SMP RTEMS_SCHEDULER_TABLE_PRIORITY_AFFINITY_SMP
#define RTEMS_SCHEDULER_CONTROL_STRONG_APA RTEMS_SCHEDULER_TABLE_STRONG_APA
