/* Mutexes, condition variables and semaphores that live in the application's memory. */
#pragma once

#include <errno.h>
#include <sys/lock.h>

typedef struct _Mutex_Control rtems_mutex;

#define RTEMS_MUTEX_INITIALIZER _MUTEX_NAMED_INITIALIZER
#define rtems_mutex_init _Mutex_Initialize_named
#define rtems_mutex_get_name _Mutex_Get_name
#define rtems_mutex_set_name _Mutex_Set_name
#define rtems_mutex_lock _Mutex_Acquire
#define rtems_mutex_try_lock _Mutex_Try_acquire
#define rtems_mutex_unlock _Mutex_Release
#define rtems_mutex_destroy _Mutex_Destroy

typedef struct _Mutex_recursive_Control rtems_recursive_mutex;

#define RTEMS_RECURSIVE_MUTEX_INITIALIZER _MUTEX_RECURSIVE_NAMED_INITIALIZER
#define rtems_recursive_mutex_init _Mutex_recursive_Initialize_named
#define rtems_recursive_mutex_get_name _Mutex_recursive_Get_name
#define rtems_recursive_mutex_set_name _Mutex_recursive_Set_name
#define rtems_recursive_mutex_lock _Mutex_recursive_Acquire
#define rtems_recursive_mutex_try_lock _Mutex_recursive_Try_acquire
#define rtems_recursive_mutex_unlock _Mutex_recursive_Release
#define rtems_recursive_mutex_destroy _Mutex_recursive_Destroy

typedef struct _Condition_Control rtems_condition_variable;

#define RTEMS_CONDITION_VARIABLE_INITIALIZER _CONDITION_NAMED_INITIALIZER
#define rtems_condition_variable_init _Condition_Initialize_named
#define rtems_condition_variable_get_name _Condition_Get_name
#define rtems_condition_variable_set_name _Condition_Set_name
#define rtems_condition_variable_wait _Condition_Wait
#define rtems_condition_variable_signal _Condition_Signal
#define rtems_condition_variable_broadcast _Condition_Broadcast
#define rtems_condition_variable_destroy _Condition_Destroy

typedef struct _Semaphore_Control rtems_counting_semaphore;

#define RTEMS_COUNTING_SEMAPHORE_INITIALIZER _SEMAPHORE_NAMED_INITIALIZER
#define rtems_counting_semaphore_init _Semaphore_Initialize_named
#define rtems_counting_semaphore_get_name _Semaphore_Get_name
#define rtems_counting_semaphore_set_name _Semaphore_Set_name
#define rtems_counting_semaphore_wait _Semaphore_Wait
#define rtems_counting_semaphore_wait_timed_ticks _Semaphore_Wait_timed_ticks
#define rtems_counting_semaphore_try_wait _Semaphore_Try_wait
#define rtems_counting_semaphore_post _Semaphore_Post
#define rtems_counting_semaphore_destroy _Semaphore_Destroy

typedef struct {
  struct _Semaphore_Control Semaphore;
} rtems_binary_semaphore;

#define RTEMS_BINARY_SEMAPHORE_INITIALIZER(name)                                                             \
  {                                                                                                          \
    _SEMAPHORE_NAMED_INITIALIZER(name, 0)                                                                    \
  }
#define rtems_binary_semaphore_init _LOCK_INITIALIZE
#define rtems_binary_semaphore_get_name _Semaphore_Get_name
#define rtems_binary_semaphore_set_name _Semaphore_Set_name
#define rtems_binary_semaphore_wait(binary) _Semaphore_Wait(&(binary)->Semaphore)
#define rtems_binary_semaphore_wait_timed_ticks(binary, ticks)                                               \
  _Semaphore_Wait_timed_ticks(&(binary)->Semaphore, ticks)
#define rtems_binary_semaphore_try_wait(binary) _Semaphore_Try_wait(&(binary)->Semaphore)
#define rtems_binary_semaphore_post(binary) _Semaphore_Post_binary(&(binary)->Semaphore)
#define rtems_binary_semaphore_destroy _Semaphore_Destroy
