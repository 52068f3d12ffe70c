/* Random texts through strtol, strtod and sscanf. */
#include "../main.h"
#include <inttypes.h>
#include <math.h>

static char text[1200];

static void append_random(const char *alphabet, unsigned most)
{
  char *end = text + strlen(text);

  for (unsigned count = below(most + 1); count > 0; count--) *end++ = alphabet[below(strlen(alphabet))];
  *end = '\0';
}

static uint64_t bits_of(double value)
{
  uint64_t bits;

  memcpy(&bits, &value, sizeof bits);
  return isnan(value) ? 0 : bits;
}

static void show_double(void)
{
  char *end;
  double value = (errno = 0, strtod(text, &end));

  /* Whether a subnormal result is a range error is left to the library. */
  printf("%.60s: %" PRIx64 " %d %d\n", text, bits_of(value), (int) (end - text),
         errno == ERANGE && fpclassify(value) != FP_SUBNORMAL);
}

static void random_numbers(void)
{
  static const int bases[] = {0, 2, 8, 10, 16, 36};
  int base = bases[below(COUNT(bases))], is_hexadecimal = below(3) == 0;
  const char *digits = is_hexadecimal ? "0123456789aBf08" : "01234567890059";
  char *end;

  *text = '\0';
  append_random(" \t", 1);
  append_random("+-", 1);
  if (is_hexadecimal) strcat(text, "0x");
  append_random(digits, below(50) ? 22 : 900);

  errno = 0;
  printf("%lld", strtoll(text, &end, base));
  printf(" %d %d", (int) (end - text), errno == ERANGE);
  printf(" %llu\n", strtoull(text, NULL, base));

  append_random(".", 1);
  append_random(digits, 20);
  append_random(is_hexadecimal ? "pP" : "eE", 1);
  append_random("+-", 1);
  append_random("0123", 4);
  show_double();
}

static void round_trip(void)
{
  uint64_t bits = random_bits();
  double value, back;
  unsigned long long whole;
  int small, length;
  char word[12];

  memcpy(&value, &bits, sizeof value);
  if (isnan(value)) return;
  sprintf(text, below(2) ? "%.17g, %#" PRIx64 " %d word" : "%a, %#" PRIx64 "\n%+d\tword", value, bits,
          (int) bits);
  assert(sscanf(text, "%lf,%llx%i %11s%n", &back, &whole, &small, word, &length) == 4);
  assert(back == value && whole == bits && small == (int) bits && !strcmp(word, "word") &&
         length == (int) strlen(text));
}

static void random_scan(void)
{
  static const char *const formats[] = {"%d%n",        "%3i%n",          "%o,%n",     " %*2c%u%n",
                                        "%*[^,],%d%n", "%*[]1-3-]%2d%n", "%*s %%%d%n"};
  const char *format = formats[below(COUNT(formats))];
  int value = -7, length = -7;

  *text = '\0';
  append_random("0123789 ,-]%", 8);
  /* After a conversion that stores nothing, libraries differ on whether the end of the input gives EOF or 0.
   */
  int count = sscanf(text, format, &value, &length);
  printf("\"%s\" \"%s\": %d %d %d\n", text, format, strchr(format, '*') ? count > 0 : count, value, length);
}

static void run(void)
{
  static const char *const edges[] = {"",
                                      ".",
                                      "-.e1",
                                      "0x",
                                      "0x.p1",
                                      "1e",
                                      "1e+",
                                      "inf",
                                      "-INFINITY",
                                      "infinit",
                                      "nan(a_1)",
                                      "nan(",
                                      "4.9e-324",
                                      "2.4703282292062327e-324",
                                      "2.4703282292062328e-324",
                                      "1.7976931348623158e308",
                                      "1.7976931348623159e308",
                                      "0x1p-1075",
                                      "0x1.8p-1075",
                                      "0x1.fffffffffffff8p1023",
                                      "9007199254740993",
                                      "9007199254740993.0000000000000000001",
                                      "1e99999999999",
                                      "0e99999999999"};
  long double large;
  float small;

  for (size_t index = 0; index < COUNT(edges); index++) {
    strcpy(text, edges[index]);
    show_double();
  }
  for (int round = 0; round < 2000; round++) {
    random_numbers();
    round_trip();
    random_scan();
  }
  assert(sscanf("-0.375 2.5", "%2$Lf %1$f", &small, &large) == 2 && large == -0.375L && small == 2.5f);
}
