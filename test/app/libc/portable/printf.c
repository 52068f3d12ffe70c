/* Random directives with random values. */
#include "../main.h"
#include <float.h>
#include <math.h>
#include <stddef.h>

static char format[40];

static const char *random_directive(const char *flags, const char *length, char letter)
{
  char *end = format + sprintf(format, "[%%");

  for (; *flags; flags++) {
    if (below(4) == 0) *end++ = *flags;
  }
  if (below(2)) end += sprintf(end, "%u", 1 + below(24));
  if (below(2)) end += sprintf(end, ".%u", below(below(8) ? 20 : 400));
  sprintf(end, "%s%c]\n", length, letter);
  printf("%s", format);
  return format;
}

static double random_double(void)
{
  static const double edges[] = {0.0,           -0.0, 0.5,     1.5,     2.5,      9.5, 0.0001,
                                 0.00009999995, 1e23, DBL_MAX, DBL_MIN, INFINITY, NAN};
  uint64_t bits = random_bits();
  unsigned kind = below(4);
  double value;

  memcpy(&value, &bits, sizeof value);
  if (kind == 0) return edges[below(COUNT(edges))];
  if (kind == 1) return ldexp((int16_t) bits, -(int) below(12));
  return kind == 2 || !isnormal(value) ? (int32_t) bits / 1000.0 : value;
}

static void run(void)
{
  char small[6], *made;
  int count;

  for (int round = 0; round < 3000; round++) {
    static const char *const lengths[] = {"", "h", "hh"};
    const char *length = lengths[below(3)];
    uint64_t bits = random_bits();
    long long value = (long long) bits >> below(64);
    double real = random_double();

    printf(random_directive("-+ 0", length, "di"[below(2)]), (int) value);
    printf(random_directive("-#0", "ll", "ouxX"[below(4)]), value);
    printf(random_directive("-+ #0", "", "aAeEfFgG"[below(8)]), real);
    printf(random_directive("-+ #0", "L", "efg"[below(3)]), (long double) real);
    printf(random_directive("-", "", 's'), &"a few words"[bits % 12]);
  }
  printf("%2$s %1$*3$d %2$.1s %4$f\n", 7, "two", 4, 4.5);
  printf("[%*d] [%.*f] [%c%lc] [%ls] 100%%%n\n", -4, 1, -1, 0.25, 'a', L'b', L"wide", &count);
  printf("%d %zu %td %jd %.0e %g %g\n", count, sizeof(int32_t), (ptrdiff_t) -2, INTMAX_MIN, 25.0, 5e-324,
         999999.5);
  printf("%d ", snprintf(small, strlen("sixsix"), "%200000d", 1));
  printf("[%s] %d\n", small, asprintf(&made, "%.70000f", 0.125));
  printf("%.8s %zu\n", made, strlen(made));
}
