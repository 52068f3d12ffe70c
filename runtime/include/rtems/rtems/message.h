#pragma once

#include <rtems/rtems/types.h>

typedef struct {
  rtems_name name;
  uint32_t maximum_pending_messages;
  size_t maximum_message_size;
  void *storage_area;
  size_t storage_size;
  void (*storage_free)(void *area);
  rtems_attribute attributes;
} rtems_message_queue_config;

typedef struct {
  Chain_Node Node;
  size_t size;
  int priority;
} CORE_message_queue_Buffer;

#define RTEMS_MESSAGE_QUEUE_BUFFER(maximum_size)                                                             \
  struct {                                                                                                   \
    CORE_message_queue_Buffer _buffer;                                                                       \
    char _message[maximum_size];                                                                             \
  }

__BEGIN_DECLS
#include <virtems/calls/rtems/message.h>
__END_DECLS
