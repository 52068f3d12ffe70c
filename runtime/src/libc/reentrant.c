/* Newlib's inner names for the system calls. RTEMS keeps each task's state in thread-local variables, so they
 * need none. */
#include "private.h"

#include <fcntl.h>
#include <reent.h>
#include <stdlib.h>
#include <sys/time.h>
#include <sys/times.h>
#include <unistd.h>

#define STATE struct _reent *state __unused

PUBLIC int _close_r(STATE, int descriptor)
{
  return close(descriptor);
}

PUBLIC int _fcntl_r(STATE, int descriptor, int command, int argument)
{
  return fcntl(descriptor, command, argument);
}

PUBLIC int _fstat_r(STATE, int descriptor, struct stat *status)
{
  return fstat(descriptor, status);
}

PUBLIC int _getpid_r(STATE)
{
  return getpid();
}

PUBLIC int _gettimeofday_r(STATE, struct timeval *time, void *zone)
{
  return gettimeofday(time, zone);
}

PUBLIC int _isatty_r(STATE, int descriptor)
{
  return isatty(descriptor);
}

PUBLIC int _link_r(STATE, const char *existing, const char *path)
{
  return link(existing, path);
}

PUBLIC off_t _lseek_r(STATE, int descriptor, off_t offset, int whence)
{
  return lseek(descriptor, offset, whence);
}

PUBLIC int _lstat_r(STATE, const char *path, struct stat *status)
{
  return lstat(path, status);
}

PUBLIC int _open_r(STATE, const char *path, int flags, int mode)
{
  return open(path, flags, mode);
}

PUBLIC ssize_t _read_r(STATE, int descriptor, void *buffer, size_t count)
{
  return read(descriptor, buffer, count);
}

PUBLIC int _rename_r(STATE, const char *from, const char *to)
{
  return rename(from, to);
}

PUBLIC int _stat_r(STATE, const char *path, struct stat *status)
{
  return stat(path, status);
}

PUBLIC clock_t _times_r(STATE, struct tms *usage)
{
  return times(usage);
}

PUBLIC int _unlink_r(STATE, const char *path)
{
  return unlink(path);
}

PUBLIC ssize_t _write_r(STATE, int descriptor, const void *buffer, size_t count)
{
  return write(descriptor, buffer, count);
}

PUBLIC void *_malloc_r(STATE, size_t size)
{
  return malloc(size);
}

PUBLIC void *_calloc_r(STATE, size_t count, size_t size)
{
  return calloc(count, size);
}

PUBLIC void *_realloc_r(STATE, void *memory, size_t size)
{
  return realloc(memory, size);
}

PUBLIC void _free_r(STATE, void *memory)
{
  free(memory);
}

PUBLIC pid_t __getpid(void)
{
  return getpid();
}

PUBLIC clock_t _times(struct tms *usage)
{
  return times(usage);
}
