#include <errno.h>

__thread int __virtems_errno;

/* Tells the host where code looks for a thread's own variables. */
int *__virtems_errno_address(void)
{
  return &__virtems_errno;
}
