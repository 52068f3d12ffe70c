/* In a file of its own, since only a configuration with a POSIX initialization thread has the table. */
#include <rtems.h>
#include <rtems/posix/pthread.h>

void _POSIX_Threads_Initialize_user_thread(void)
{
  const posix_initialization_threads_table *table = &_POSIX_Threads_User_thread_table;

  if (__virtems_start_posix_init(table->thread_entry, table->stack_size) != 0)
    rtems_fatal(INTERNAL_ERROR_CORE, INTERNAL_ERROR_POSIX_INIT_THREAD_CREATE_FAILED);
}
