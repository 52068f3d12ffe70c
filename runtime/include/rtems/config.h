#pragma once

#include <rtems/extension.h>
#include <rtems/rtems/config.h>

typedef Stack_Allocator_allocate rtems_stack_allocate_hook;
typedef Stack_Allocator_initialize rtems_stack_allocate_init_hook;
typedef Stack_Allocator_free rtems_stack_free_hook;

#define RTEMS_HAS_HARDWARE_FP CPU_HARDWARE_FP
#define RTEMS_UNLIMITED_OBJECTS OBJECTS_UNLIMITED_OBJECTS
#define rtems_resource_unlimited(count) (RTEMS_UNLIMITED_OBJECTS | (count))
#define rtems_resource_is_unlimited(count) ((RTEMS_UNLIMITED_OBJECTS & (count)) != 0)
#define rtems_resource_maximum_per_allocation(count) ((Objects_Maximum) (count))

#define rtems_configuration_get_idle_task() _Thread_Idle_body
#define rtems_configuration_get_number_of_initial_extensions() ((uint32_t) _User_extensions_Initial_count)
#define rtems_configuration_get_stack_allocate_for_idle_hook() _Stack_Allocator_allocate_for_idle
#define rtems_configuration_get_stack_allocate_hook() _Stack_Allocator_allocate
#define rtems_configuration_get_stack_allocate_init_hook() _Stack_Allocator_initialize
#define rtems_configuration_get_stack_allocator_avoids_work_space() _Stack_Allocator_avoids_workspace
#define rtems_configuration_get_stack_free_hook() _Stack_Allocator_free
#define rtems_configuration_get_user_extension_table() _User_extensions_Initial_extensions
#define rtems_configuration_get_user_multiprocessing_table() NULL

__BEGIN_DECLS
const char *rtems_get_build_label(void);
const char *rtems_get_copyright_notice(void);
const char *rtems_get_target_hash(void);
const char *rtems_get_version_string(void);
__END_DECLS
