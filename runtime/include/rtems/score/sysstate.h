#pragma once

#include <rtems/score/basedefs.h>

typedef enum {
  SYSTEM_STATE_BEFORE_INITIALIZATION,
  SYSTEM_STATE_BEFORE_MULTITASKING,
  SYSTEM_STATE_UP,
  SYSTEM_STATE_TERMINATED
} System_state_Codes;

#define SYSTEM_STATE_CODES_FIRST SYSTEM_STATE_BEFORE_INITIALIZATION
#define SYSTEM_STATE_CODES_LAST SYSTEM_STATE_TERMINATED

__BEGIN_DECLS
extern System_state_Codes _System_state_Current;
__END_DECLS

#define _System_state_Get() (_System_state_Current)
#define _System_state_Set(state) ((void) (_System_state_Current = (state)))
#define _System_state_Is_before_initialization(state) ((state) == SYSTEM_STATE_BEFORE_INITIALIZATION)
#define _System_state_Is_before_multitasking(state) ((state) == SYSTEM_STATE_BEFORE_MULTITASKING)
#define _System_state_Is_up(state) ((state) == SYSTEM_STATE_UP)
#define _System_state_Is_terminated(state) ((state) == SYSTEM_STATE_TERMINATED)
