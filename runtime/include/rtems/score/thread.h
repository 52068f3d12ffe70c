#pragma once

#include <rtems/score/object.h>
#include <rtems/score/stack.h>

typedef enum { THREAD_LIFE_PROTECTED = 0x1 } Thread_Life_state;

/* The kernel is outside the application's memory. This copy has the members that extensions and visitors
 * read. */
typedef struct _Thread_Control {
  Objects_Control Object;
  struct {
    Stack_Control Initial_stack;
  } Start;
  struct {
    Thread_Life_state state;
  } Life;
  /* No task has floating-point registers to save. */
  bool is_fp;
} Thread_Control;

typedef uint64_t Priority_Control;
typedef void *(*Thread_Idle_body)(uintptr_t argument);

__BEGIN_DECLS

/* Null, unless the configuration defines it. */
extern const Thread_Idle_body _Thread_Idle_body;

__END_DECLS
