#pragma once

#include <rtems.h>
#include <stdlib.h>

__BEGIN_DECLS

typedef bool (*rtems_regulator_deliverer)(void *context, void *message, size_t length);

typedef struct {
  rtems_regulator_deliverer deliverer;
  void *deliverer_context;
  size_t maximum_message_size;
  size_t maximum_messages;
  rtems_task_priority delivery_thread_priority;
  size_t delivery_thread_stack_size;
  rtems_interval delivery_thread_period;
  size_t maximum_to_dequeue_per_period;
} rtems_regulator_attributes;

typedef struct {
  size_t obtained;
  size_t released;
  size_t delivered;
  rtems_rate_monotonic_period_statistics period_statistics;
} rtems_regulator_statistics;

typedef struct _Regulator_Control *rtems_regulator_instance;

rtems_status_code rtems_regulator_create(rtems_regulator_attributes *attributes,
                                         rtems_regulator_instance **regulator);
rtems_status_code rtems_regulator_delete(rtems_regulator_instance *regulator, rtems_interval ticks);
rtems_status_code rtems_regulator_obtain_buffer(rtems_regulator_instance *regulator, void **buffer);
rtems_status_code rtems_regulator_release_buffer(rtems_regulator_instance *regulator, void *buffer);
rtems_status_code rtems_regulator_send(rtems_regulator_instance *regulator, void *message, size_t length);
rtems_status_code rtems_regulator_get_statistics(rtems_regulator_instance *regulator,
                                                 rtems_regulator_statistics *statistics);

__END_DECLS
