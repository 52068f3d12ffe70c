#include <errno.h>
#include <limits.h>
#include <rtems/stringto.h>
#include <stdlib.h>

/* `is_extreme` tells an overflow from an underflow that kept some digits, which is no error. */
static rtems_status_code judge(const char *text, char *end, char **rest, bool is_extreme)
{
  if (rest) *rest = end;
  if (end == text) return RTEMS_NOT_DEFINED;
  return errno != 0 && is_extreme ? RTEMS_INVALID_NUMBER : RTEMS_SUCCESSFUL;
}

#define CONVERT(conversion, is_extreme)                                                                      \
  if (!text || !number) return RTEMS_INVALID_ADDRESS;                                                        \
  char *end;                                                                                                 \
  errno = 0;                                                                                                 \
  __auto_type value = conversion;                                                                            \
  if (value == value && (__typeof__(*number)) value != value) errno = ERANGE;                                \
  rtems_status_code status = judge(text, end, rest, is_extreme);                                             \
  *number = status == RTEMS_SUCCESSFUL ? value : 0;                                                          \
  return status;

#define INTEGER(name, type, convert)                                                                         \
  rtems_status_code rtems_string_to_##name(const char *text, type *number, char **rest, int base)            \
  {                                                                                                          \
    CONVERT(convert(text, &end, base), true)                                                                 \
  }

#define REAL(name, type, convert)                                                                            \
  rtems_status_code rtems_string_to_##name(const char *text, type *number, char **rest)                      \
  {                                                                                                          \
    CONVERT(convert(text, &end), value == 0 || __builtin_isinf(value))                                       \
  }

INTEGER(unsigned_char, unsigned char, strtoul)
INTEGER(int, int, strtol)
INTEGER(unsigned_int, unsigned int, strtoul)
INTEGER(long, long, strtol)
INTEGER(unsigned_long, unsigned long, strtoul)
INTEGER(long_long, long long, strtoll)
INTEGER(unsigned_long_long, unsigned long long, strtoull)
REAL(float, float, strtof)
REAL(double, double, strtod)
REAL(long_double, long double, strtold)

rtems_status_code rtems_string_to_pointer(const char *text, void **pointer, char **rest)
{
  return rtems_string_to_unsigned_long(text, (unsigned long *) pointer, rest, 0);
}
