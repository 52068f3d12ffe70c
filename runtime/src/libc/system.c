/* The environment's array, device control, dumps of bytes, and sets of processors. */
#include "private.h"

#include <ctype.h>
#include <devctl.h>
#include <fcntl.h>
#include <rtems/bspIo.h>
#include <rtems/dumpbuf.h>
#include <stdlib.h>
#include <string.h>
#include <sys/cpuset.h>
#include <sys/ioctl.h>
#include <unistd.h>

static char *no_variables[] = {NULL};
char **environ = no_variables;

static int control_device(int descriptor, int command, void *data, size_t size)
{
  if ((ioctl_command_t) command == SOCKCLOSE) return close(descriptor);
  if ((ioctl_command_t) command != FIONBIO) return ioctl(descriptor, command, data);
  errno = EINVAL;
  int flags = size == sizeof(int) ? fcntl(descriptor, F_GETFL) : -1;
  return flags < 0 ? -1
                   : fcntl(descriptor, F_SETFL, (flags & ~O_NONBLOCK) | (*(int *) data ? O_NONBLOCK : 0));
}

PUBLIC int posix_devctl(int descriptor, int command, void *data, size_t size, int *information)
{
  int previous = errno, error = control_device(descriptor, command, data, size) == 0 ? 0 : errno;

  if (information) *information = 0;
  errno = previous;
  return error;
}

PUBLIC void rtems_print_buffer(const unsigned char *bytes, int count)
{
  enum { ROW = 16 };

  if (count <= 0) printk("Error: length must be greater than zero.");
  for (; count > 0; bytes += ROW, count -= ROW) {
    char digits[3 * ROW + 1], text[ROW + 1] = "";

    for (int at = 0; at < ROW && at < count; at++) {
      sprintf(digits + 3 * at, "%02x ", bytes[at]);
      text[at] = isprint(bytes[at]) ? bytes[at] : '.';
    }
    printk("%-48s|%-16s|\n", digits, text);
  }
}

#define BYTES(set) ((unsigned char *) (set))

PUBLIC cpu_set_t *CPU_ALLOC(int processors)
{
  return malloc(CPU_ALLOC_SIZE(processors));
}

PUBLIC void CPU_FREE(cpu_set_t *set)
{
  free(set);
}

PUBLIC void CPU_ZERO_S(size_t size, cpu_set_t *set)
{
  memset(set, 0, size);
}

PUBLIC void CPU_FILL_S(size_t size, cpu_set_t *set)
{
  memset(set, 0xff, size);
}

PUBLIC void CPU_SET_S(int processor, size_t size, cpu_set_t *set)
{
  if ((size_t) processor < 8 * size) BYTES(set)[processor / 8] |= 1 << processor % 8;
}

PUBLIC void CPU_CLR_S(int processor, size_t size, cpu_set_t *set)
{
  if ((size_t) processor < 8 * size) BYTES(set)[processor / 8] &= ~(1 << processor % 8);
}

PUBLIC int CPU_ISSET_S(int processor, size_t size, const cpu_set_t *set)
{
  return (size_t) processor < 8 * size && BYTES(set)[processor / 8] >> processor % 8 & 1;
}

PUBLIC int CPU_COUNT_S(size_t size, const cpu_set_t *set)
{
  int count = 0;

  while (size-- > 0) count += __builtin_popcount(BYTES(set)[size]);
  return count;
}

PUBLIC int CPU_EQUAL_S(size_t size, const cpu_set_t *a, const cpu_set_t *b)
{
  return memcmp(a, b, size) == 0;
}

#define SET_OPERATION(name, operation)                                                                       \
  PUBLIC void name(size_t size, cpu_set_t *result, const cpu_set_t *a, const cpu_set_t *b)                   \
  {                                                                                                          \
    while (size-- > 0) BYTES(result)[size] = BYTES(a)[size] operation BYTES(b)[size];                        \
  }

SET_OPERATION(CPU_AND_S, &)
SET_OPERATION(CPU_ANDNOT_S, &~)
SET_OPERATION(CPU_OR_S, |)
SET_OPERATION(CPU_XOR_S, ^)
