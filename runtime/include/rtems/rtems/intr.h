#pragma once

#include <rtems/rtems/types.h>

typedef uint32_t rtems_vector_number;
typedef uint32_t ISR_Level;
typedef ISR_Level rtems_interrupt_level;
typedef void rtems_isr;
typedef void (*rtems_isr_entry)(void *argument);
typedef void (*rtems_interrupt_handler)(void *argument);
typedef void (*rtems_interrupt_per_handler_routine)(void *context, const char *info, rtems_option options,
                                                    rtems_interrupt_handler handler, void *argument);

#define rtems_interrupt_local_disable(level) ((void) ((level) = __virtems_interrupt_disable()))
#define rtems_interrupt_local_enable(level) __virtems_interrupt_enable(level)
#define rtems_interrupt_disable rtems_interrupt_local_disable
#define rtems_interrupt_enable rtems_interrupt_local_enable
#define rtems_interrupt_flash(level) (__virtems_interrupt_enable(level), (void) __virtems_interrupt_disable())

typedef struct {
  unsigned int next_ticket;
  unsigned int now_serving;
} rtems_interrupt_lock;

typedef struct {
  rtems_interrupt_level level;
} rtems_interrupt_lock_context;

#define RTEMS_INTERRUPT_LOCK_NEEDS_OBJECT 1
#define RTEMS_INTERRUPT_LOCK_INITIALIZER(name)                                                               \
  {                                                                                                          \
    0, 0                                                                                                     \
  }
#define RTEMS_INTERRUPT_LOCK_DECLARE(specifier, lock) specifier rtems_interrupt_lock lock;
#define RTEMS_INTERRUPT_LOCK_DEFINE(specifier, lock, name) specifier rtems_interrupt_lock lock = {0, 0};
#define RTEMS_INTERRUPT_LOCK_MEMBER(lock) rtems_interrupt_lock lock;
#define RTEMS_INTERRUPT_LOCK_REFERENCE(lock, target) rtems_interrupt_lock *lock = target;

#define RTEMS_INTERRUPT_SHARED ((rtems_option) 0x00000000)
#define RTEMS_INTERRUPT_UNIQUE ((rtems_option) 0x00000001)
#define RTEMS_INTERRUPT_REPLACE ((rtems_option) 0x00000002)
#define RTEMS_INTERRUPT_IS_SHARED(options) (RTEMS_INTERRUPT_SHARED & (options))
#define RTEMS_INTERRUPT_IS_UNIQUE(options) (RTEMS_INTERRUPT_UNIQUE & (options))
#define RTEMS_INTERRUPT_IS_REPLACE(options) (RTEMS_INTERRUPT_REPLACE & (options))

typedef struct rtems_interrupt_entry {
  rtems_interrupt_handler handler;
  void *arg;
  struct rtems_interrupt_entry *next;
  const char *info;
} rtems_interrupt_entry;

#define RTEMS_INTERRUPT_ENTRY_INITIALIZER(routine, argument, info)                                           \
  {                                                                                                          \
    routine, argument, NULL, info                                                                            \
  }

typedef enum {
  RTEMS_INTERRUPT_UNSPECIFIED_SIGNAL,
  RTEMS_INTERRUPT_NO_SIGNAL,
  RTEMS_INTERRUPT_SIGNAL_LEVEL_LOW,
  RTEMS_INTERRUPT_SIGNAL_LEVEL_HIGH,
  RTEMS_INTERRUPT_SIGNAL_EDGE_FALLING,
  RTEMS_INTERRUPT_SIGNAL_EDGE_RAISING
} rtems_interrupt_signal_variant;

typedef struct {
  bool is_maskable;
  bool can_enable;
  bool maybe_enable;
  bool can_disable;
  bool maybe_disable;
  bool can_raise;
  bool can_raise_on;
  bool can_clear;
  bool cleared_by_acknowledge;
  bool can_get_affinity;
  bool can_set_affinity;
  bool can_be_triggered_by_message;
  rtems_interrupt_signal_variant trigger_signal;
  bool can_get_priority;
  bool can_set_priority;
  uint32_t maximum_priority;
} rtems_interrupt_attributes;

#define RTEMS_INTERRUPT_SERVER_DEFAULT 0

typedef struct rtems_interrupt_server_control {
  rtems_interrupt_lock lock;
  Chain_Control entries;
  rtems_id server;
  unsigned long errors;
  uint32_t index;
  Chain_Node node;
  void (*destroy)(struct rtems_interrupt_server_control *control);
} rtems_interrupt_server_control;

typedef struct {
  rtems_name name;
  rtems_task_priority priority;
  void *storage_area;
  size_t storage_size;
  rtems_mode modes;
  rtems_attribute attributes;
  void (*destroy)(rtems_interrupt_server_control *control);
} rtems_interrupt_server_config;

typedef struct rtems_interrupt_server_action {
  struct rtems_interrupt_server_action *next;
  rtems_interrupt_handler handler;
  void *arg;
} rtems_interrupt_server_action;

typedef struct {
  Chain_Node node;
  rtems_interrupt_server_control *server;
  rtems_vector_number vector;
  rtems_interrupt_server_action *actions;
} rtems_interrupt_server_entry;

typedef struct {
  rtems_interrupt_server_entry entry;
  rtems_interrupt_server_action action;
} rtems_interrupt_server_request;

__BEGIN_DECLS

#include <virtems/calls/rtems/intr.h>

void rtems_interrupt_lock_initialize(rtems_interrupt_lock *lock, const char *name);
void rtems_interrupt_lock_destroy(rtems_interrupt_lock *lock);
void rtems_interrupt_lock_acquire(rtems_interrupt_lock *lock, rtems_interrupt_lock_context *context);
void rtems_interrupt_lock_release(rtems_interrupt_lock *lock, rtems_interrupt_lock_context *context);
void rtems_interrupt_lock_acquire_isr(rtems_interrupt_lock *lock, rtems_interrupt_lock_context *context);
void rtems_interrupt_lock_release_isr(rtems_interrupt_lock *lock, rtems_interrupt_lock_context *context);
void rtems_interrupt_lock_interrupt_disable(rtems_interrupt_lock_context *context);

void rtems_interrupt_entry_initialize(rtems_interrupt_entry *entry, rtems_interrupt_handler routine,
                                      void *argument, const char *info);

rtems_status_code rtems_interrupt_server_initialize(rtems_task_priority priority, size_t stack_size,
                                                    rtems_mode modes, rtems_attribute attributes,
                                                    uint32_t *server_count);
rtems_status_code rtems_interrupt_server_create(rtems_interrupt_server_control *control,
                                                const rtems_interrupt_server_config *config, uint32_t *index);
rtems_status_code rtems_interrupt_server_delete(uint32_t index);
rtems_status_code rtems_interrupt_server_suspend(uint32_t index);
rtems_status_code rtems_interrupt_server_resume(uint32_t index);
rtems_status_code rtems_interrupt_server_move(uint32_t from, rtems_vector_number vector, uint32_t to);
rtems_status_code rtems_interrupt_server_set_affinity(uint32_t index, size_t size, const cpu_set_t *affinity,
                                                      rtems_task_priority priority);
rtems_status_code rtems_interrupt_server_handler_install(uint32_t index, rtems_vector_number vector,
                                                         const char *info, rtems_option options,
                                                         rtems_interrupt_handler routine, void *argument);
rtems_status_code rtems_interrupt_server_handler_remove(uint32_t index, rtems_vector_number vector,
                                                        rtems_interrupt_handler routine, void *argument);
rtems_status_code rtems_interrupt_server_handler_iterate(uint32_t index, rtems_vector_number vector,
                                                         rtems_interrupt_per_handler_routine routine,
                                                         void *argument);
rtems_status_code rtems_interrupt_server_entry_initialize(uint32_t index,
                                                          rtems_interrupt_server_entry *entry);
rtems_status_code rtems_interrupt_server_entry_move(rtems_interrupt_server_entry *entry, uint32_t index);
void rtems_interrupt_server_entry_submit(rtems_interrupt_server_entry *entry);
void rtems_interrupt_server_entry_destroy(rtems_interrupt_server_entry *entry);
void rtems_interrupt_server_action_prepend(rtems_interrupt_server_entry *entry,
                                           rtems_interrupt_server_action *action,
                                           rtems_interrupt_handler routine, void *argument);
rtems_status_code rtems_interrupt_server_request_initialize(uint32_t index,
                                                            rtems_interrupt_server_request *request,
                                                            rtems_interrupt_handler routine, void *argument);
void rtems_interrupt_server_request_set_vector(rtems_interrupt_server_request *request,
                                               rtems_vector_number vector);
void rtems_interrupt_server_request_submit(rtems_interrupt_server_request *request);
void rtems_interrupt_server_request_destroy(rtems_interrupt_server_request *request);

__END_DECLS
