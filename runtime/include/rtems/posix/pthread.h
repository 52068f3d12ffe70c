#pragma once

#include <pthread.h>

typedef struct {
  void *(*thread_entry)(void *);
  int stack_size;
} posix_initialization_threads_table;

__BEGIN_DECLS
extern const posix_initialization_threads_table _POSIX_Threads_User_thread_table;
void _POSIX_Threads_Initialize_user_thread(void);
__END_DECLS
