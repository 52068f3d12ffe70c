/* The environment's array, listings of directories, and sets of processors. */
#include "private.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/cpuset.h>
#include <unistd.h>

static char *no_variables[] = {NULL};
char **environ = no_variables;

PUBLIC int alphasort(const struct dirent **a, const struct dirent **b)
{
  return strcmp((*a)->d_name, (*b)->d_name);
}

PUBLIC int versionsort(const struct dirent **a, const struct dirent **b)
{
  return strverscmp((*a)->d_name, (*b)->d_name);
}

static size_t used_size(const struct dirent *entry)
{
  return offsetof(struct dirent, d_name) + entry->d_namlen + 1;
}

PUBLIC int readdir_r(DIR *directory, struct dirent *entry, struct dirent **result)
{
  struct dirent *next = readdir(directory);

  *result = next ? memcpy(entry, next, used_size(next)) : NULL;
  return 0;
}

PUBLIC int scandir(const char *path, struct dirent ***result, int (*selects)(const struct dirent *),
                   int (*compare)(const struct dirent **, const struct dirent **))
{
  DIR *directory = opendir(path);
  struct dirent **list = NULL, *entry;
  int count = 0;

  if (!directory) return -1;
  while ((entry = readdir(directory))) {
    if (selects && !selects(entry)) continue;
    struct dirent **longer = realloc(list, (count + 1) * sizeof *list);
    if (!longer) break;
    list = longer;
    if (!(list[count] = malloc(used_size(entry)))) break;
    memcpy(list[count++], entry, used_size(entry));
  }
  closedir(directory);
  if (entry) {
    while (count > 0) free(list[--count]);
    free(list);
    return -1;
  }
  if (compare) qsort(list, count, sizeof *list, (__compar_fn_t) compare);
  *result = list;
  return count;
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
