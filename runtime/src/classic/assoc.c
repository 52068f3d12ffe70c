/* Tables that pair a name with a local and a remote number. */
#include <rtems/assoc.h>
#include <stdio.h>
#include <string.h>

typedef const rtems_assoc_t row;

/* The first row that meets the condition, or else the default row, if the table begins with one. */
#define RETURN_ROW(condition)                                                                                \
  row *fallback = table->name && strcmp(table->name, RTEMS_ASSOC_DEFAULT_NAME) == 0 ? table++ : NULL;        \
  while (table->name && !(condition)) table++;                                                               \
  return table->name ? table : fallback

row *rtems_assoc_ptr_by_name(row *table, const char *name)
{
  RETURN_ROW(strcmp(table->name, name) == 0);
}

row *rtems_assoc_ptr_by_local(row *table, uint32_t local)
{
  RETURN_ROW(table->local_value == local);
}

row *rtems_assoc_ptr_by_remote(row *table, uint32_t remote)
{
  RETURN_ROW(table->remote_value == remote);
}

const char *rtems_assoc_name_bad(RTEMS_UNUSED uint32_t value)
{
  return "<assocnamebad.c: : BAD NAME>";
}

/* The look-ups from one side's number, and of the other side's number by name. */
#define LOOK_UPS(from, to)                                                                                   \
  uint32_t rtems_assoc_##to##_by_name(row *table, const char *name)                                          \
  {                                                                                                          \
    row *found = rtems_assoc_ptr_by_name(table, name);                                                       \
    return found ? found->to##_value : 0;                                                                    \
  }                                                                                                          \
  uint32_t rtems_assoc_##to##_by_##from(row *table, uint32_t value)                                          \
  {                                                                                                          \
    row *found = rtems_assoc_ptr_by_##from(table, value);                                                    \
    return found ? found->to##_value : 0;                                                                    \
  }                                                                                                          \
  const char *rtems_assoc_name_by_##from(row *table, uint32_t value)                                         \
  {                                                                                                          \
    row *found = rtems_assoc_ptr_by_##from(table, value);                                                    \
    return found ? found->name : rtems_assoc_name_bad(value);                                                \
  }                                                                                                          \
  uint32_t rtems_assoc_##to##_by_##from##_bitfield(row *table, uint32_t bits)                                \
  {                                                                                                          \
    uint32_t result = 0;                                                                                     \
    for (; bits; bits &= bits - 1) result |= rtems_assoc_##to##_by_##from(table, bits & -bits);              \
    return result;                                                                                           \
  }                                                                                                          \
  char *rtems_assoc_name_by_##from##_bitfield(row *table, uint32_t bits, char *buffer)                       \
  {                                                                                                          \
    for (*buffer = '\0'; bits; bits &= bits - 1)                                                             \
      strcat(strcat(buffer, *buffer ? " " : ""), rtems_assoc_name_by_##from(table, bits & -bits));           \
    return buffer;                                                                                           \
  }

LOOK_UPS(local, remote)
LOOK_UPS(remote, local)

/* As snprintf, it gives the length that the whole text would have. */
static size_t append(char *buffer, size_t size, size_t length, const char *separator, const char *text)
{
  return length + (size_t) snprintf(buffer + length, length < size ? size - length : 0, "%s%s",
                                    length ? separator : "", text);
}

size_t rtems_assoc_32_to_string(uint32_t value, char *buffer, size_t size, const rtems_assoc_32_pair *pairs,
                                size_t count, const char *separator, const char *fallback)
{
  size_t length = 0;

  for (size_t index = 0; index < count; index++)
    if (value & pairs[index].bits) length = append(buffer, size, length, separator, pairs[index].name);
  return length ? length : append(buffer, size, 0, "", fallback);
}
