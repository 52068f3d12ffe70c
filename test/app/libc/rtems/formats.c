/* Where the standard leaves a choice, Newlib's. */
#include "../main.h"
#include <limits.h>
#include <math.h>

#define PRINTS(expected, function, ...)                                                                      \
  (function(text, sizeof text, __VA_ARGS__), assert(!strcmp(text, expected)))

static void run(void)
{
  const char *volatile nothing = NULL, *volatile unknown = "%y %05s", *volatile huge = "%2147483647d%d";
  char text[64], rest[8];
  double value;

  PRINTS("0x0 0x1f (null)", snprintf, "%p %p %s", NULL, (void *) 31, nothing);
  PRINTS("y 000ab", snprintf, unknown, "ab");
  PRINTS("0x1p-1074 0x2p+0 -nan", snprintf, "%a %.0a %f", 5e-324, 1.75, -NAN);
  PRINTS("7 f", sniprintf, "%d %f", 7, 1.0);
  FAILS(snprintf(NULL, 0, huge, 1, 2), EOVERFLOW);
  FAILS(snprintf(text, sizeof text, "%ls", L"\x20ac"), EILSEQ);
  assert(sscanf("100ergs", "%lf%7s", &value, rest) == 2 && value == 100 && !strcmp(rest, "ergs"));

  assert((errno = 0, strtol("-2147483649", NULL, 10)) == LONG_MIN && errno == ERANGE);
  assert((errno = 0, strtoul("-1", NULL, 10)) == ULONG_MAX && errno == 0);
  assert((errno = 0, strtof("1e39", NULL)) == INFINITY && errno == ERANGE);
  assert(!strcmp(itoa(-255, text, 10), "-255") && !strcmp(itoa(-1, text, 16), "ffffffff"));

  assert(rand() == 1481765933 && rand() == 1085377743);
  assert(!strcmp(strerror(EAGAIN), "No more processes") && !strcmp(strerror(9999), ""));
  nothing = strerror(EIO);
  for (int number = 0; number < 150; number++) strerror(number);
  assert(!strcmp(nothing, "I/O error") && !strcmp(strerror(EOWNERDEAD), "Previous owner died"));
}
