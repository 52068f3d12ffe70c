/* Numbers from text and to text, and the random sequences. */
#include "private.h"

#include <inttypes.h>
#include <limits.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/param.h>
#include <unistd.h>
#include <wchar.h>

#define ENTROPY_AT_ONCE 256

static void report_range_error(void)
{
  errno = ERANGE;
  __virtems_wasi_errno = WASI_ERANGE;
}

static unsigned digit_value(unsigned character)
{
  if (character - '0' < 10) return character - '0';
  return (character | 0x20) - 'a' < 26 ? (character | 0x20) - 'a' + 10 : 36;
}

/* Reads narrow or wide text. `largest` and `is_signed` describe the type that the caller returns. */
static uint64_t parse_integer(const void *text, bool is_wide, void *end, int base, uint64_t largest,
                              bool is_signed)
{
#define AT(index) (is_wide ? ((const unsigned *) text)[index] : ((const unsigned char *) text)[index])
  size_t at = 0, length = 0;
  uint64_t value = 0;
  bool overflows = false;

  while (AT(at) == ' ' || AT(at) - '\t' < 5) at++;
  bool negative = AT(at) == '-';
  if (negative || AT(at) == '+') at++;
  if ((base == 0 || base == 16) && AT(at) == '0' && (AT(at + 1) | 0x20) == 'x' &&
      digit_value(AT(at + 2)) < 16) {
    base = 16;
    at += 2;
  }
  if (base == 0) base = AT(at) == '0' ? 8 : 10;
  if (base < 2 || base > 36) {
    errno = EINVAL;
    base = 0;
  }
  for (unsigned digit; (digit = digit_value(AT(at))) < (unsigned) base; length = ++at) {
    overflows |= value >> 58 && value > (UINT64_MAX - digit) / base;
    value = value * base + digit;
  }
#undef AT
  if (end) *(const char **) end = (const char *) text + length * (is_wide ? sizeof(wchar_t) : 1);
  if (is_signed && negative) largest++;
  if (overflows || value > largest) {
    report_range_error();
    return largest;
  }
  return negative ? -value : value;
}

#define INTEGER_PARSERS(type, name, largest)                                                                 \
  PUBLIC type strto##name(const char *text, char **end, int base)                                            \
  {                                                                                                          \
    return (type) parse_integer(text, false, end, base, largest, (type) -1 < 1);                             \
  }                                                                                                          \
  PUBLIC type wcsto##name(const wchar_t *text, wchar_t **end, int base)                                      \
  {                                                                                                          \
    return (type) parse_integer(text, true, end, base, largest, (type) -1 < 1);                              \
  }

INTEGER_PARSERS(long, l, LONG_MAX)
INTEGER_PARSERS(unsigned long, ul, ULONG_MAX)
INTEGER_PARSERS(long long, ll, LLONG_MAX)
INTEGER_PARSERS(unsigned long long, ull, ULLONG_MAX)
INTEGER_PARSERS(intmax_t, imax, INTMAX_MAX)
INTEGER_PARSERS(uintmax_t, umax, UINTMAX_MAX)

static double parse_double(const void *text, size_t character_size, void *end)
{
  double value;

  if (!__virtems_parse_double(text, character_size, end, &value)) report_range_error();
  return value;
}

static float narrow_to_float(double value)
{
  float narrow = (float) value;

  if (value != 0 && __builtin_isfinite(value) && !__builtin_isnormal(narrow)) report_range_error();
  return narrow;
}

#define FLOAT_PARSERS(type, name, narrow)                                                                    \
  PUBLIC type strto##name(const char *text, char **end)                                                      \
  {                                                                                                          \
    return narrow(parse_double(text, 1, end));                                                               \
  }                                                                                                          \
  PUBLIC type strto##name##_l(const char *text, char **end, locale_t locale __unused)                        \
  {                                                                                                          \
    return narrow(parse_double(text, 1, end));                                                               \
  }                                                                                                          \
  PUBLIC type wcsto##name(const wchar_t *text, wchar_t **end)                                                \
  {                                                                                                          \
    return narrow(parse_double(text, sizeof *text, end));                                                    \
  }

FLOAT_PARSERS(float, f, narrow_to_float)
FLOAT_PARSERS(double, d, (double) )
FLOAT_PARSERS(long double, ld, (long double) )

PUBLIC int atoi(const char *text)
{
  return strtol(text, NULL, 10);
}

PUBLIC long atol(const char *text)
{
  return strtol(text, NULL, 10);
}

PUBLIC long long atoll(const char *text)
{
  return strtoll(text, NULL, 10);
}

PUBLIC double atof(const char *text)
{
  return strtod(text, NULL);
}

PUBLIC float atoff(const char *text)
{
  return strtof(text, NULL);
}

PUBLIC char *utoa(unsigned value, char *text, int base)
{
  size_t length = 1;

  *text = '\0';
  if (base < 2 || base > 36) return NULL;
  for (unsigned rest = value / base; rest > 0; rest /= base) length++;
  for (text[length] = '\0'; length > 0; value /= base)
    text[--length] = "0123456789abcdefghijklmnopqrstuvwxyz"[value % base];
  return text;
}

PUBLIC char *itoa(int value, char *text, int base)
{
  if (value >= 0 || base != 10) return utoa(value, text, base);
  *text = '-';
  utoa(-(unsigned) value, text + 1, base);
  return text;
}

PUBLIC char *gcvt(double value, int digits, char *text)
{
  sprintf(text, "%.*g", digits, value);
  return text;
}

/* The multipliers are Newlib's, so that a seed gives the numbers that it gives on a board. Each task has its
 * own. */
static __thread uint64_t rand_state = 1;

static int next_random(void)
{
  rand_state = rand_state * 6364136223846793005u + 1;
  return (rand_state >> 32) & RAND_MAX;
}

PUBLIC int rand(void)
{
  return next_random();
}

PUBLIC long random(void)
{
  return next_random();
}

PUBLIC void srand(unsigned seed)
{
  rand_state = seed;
}

PUBLIC void srandom(unsigned seed)
{
  rand_state = seed;
}

/* Park and Miller's generator. */
PUBLIC int rand_r(unsigned *seed)
{
  int64_t next = (int64_t) (*seed ? (int) *seed : 0x12345987) * 16807 % RAND_MAX;

  return *seed = next < 0 ? next + RAND_MAX : next;
}

/* The layout is that of lcong48's argument: the state, the multiplier and the addend. */
#define RAND48_DEFAULTS 0xe66d, 0xdeec, 0x5, 0xb
static __thread unsigned short rand48[7] = {0x330e, 0xabcd, 0x1234, RAND48_DEFAULTS};

static uint64_t join48(const unsigned short parts[3])
{
  return parts[0] | (uint64_t) parts[1] << 16 | (uint64_t) parts[2] << 32;
}

static uint64_t step48(unsigned short state[3])
{
  uint64_t next = join48(state) * join48(&rand48[3]) + rand48[6];

  __builtin_memcpy(state, &next, 3 * sizeof *state);
  return join48(state);
}

PUBLIC double erand48(unsigned short state[3])
{
  return step48(state) * 0x1p-48;
}

PUBLIC long nrand48(unsigned short state[3])
{
  return step48(state) >> 17;
}

PUBLIC long jrand48(unsigned short state[3])
{
  return (int32_t) (step48(state) >> 16);
}

PUBLIC double drand48(void)
{
  return erand48(rand48);
}

PUBLIC long lrand48(void)
{
  return nrand48(rand48);
}

PUBLIC long mrand48(void)
{
  return jrand48(rand48);
}

PUBLIC void lcong48(unsigned short parameters[7])
{
  __builtin_memcpy(rand48, parameters, sizeof rand48);
}

PUBLIC unsigned short *seed48(unsigned short state[3])
{
  static __thread unsigned short previous[3];
  unsigned short parameters[] = {state[0], state[1], state[2], RAND48_DEFAULTS};

  __builtin_memcpy(previous, rand48, sizeof previous);
  lcong48(parameters);
  return previous;
}

PUBLIC void srand48(long seed)
{
  lcong48((unsigned short[]){0x330e, seed, seed >> 16, RAND48_DEFAULTS});
}

PUBLIC void arc4random_buf(void *buffer, size_t size)
{
  for (size_t done = 0; done < size; done += ENTROPY_AT_ONCE)
    getentropy((char *) buffer + done, MIN(size - done, ENTROPY_AT_ONCE));
}

PUBLIC uint32_t arc4random(void)
{
  uint32_t value;

  arc4random_buf(&value, sizeof value);
  return value;
}

PUBLIC uint32_t arc4random_uniform(uint32_t bound)
{
  uint32_t value;

  if (bound < 2) return 0;
  do value = arc4random();
  while (value < -bound % bound);
  return value % bound;
}
