/* The time functions that keep a result in C's memory, and arithmetic on binary fractions of a second. */
#include "private.h"

#include <sys/time.h>

#define NS_PER_SECOND 1000000000
#define US_PER_SECOND 1000000
#define ASCTIME_SIZE 26

long _timezone;
int _daylight;
static char zone_names[2][12] = {"GMT", "GMT"};
char *_tzname[2] = {zone_names[0], zone_names[1]};

/* libc++'s archive names a clock by the address of one of these. */
const clockid_t _CLOCK_REALTIME = CLOCK_REALTIME, _CLOCK_MONOTONIC = CLOCK_MONOTONIC;

static __thread struct tm shared_time;

PUBLIC void tzset(void)
{
  __virtems_describe_zone(&_timezone, &_daylight, zone_names[0], zone_names[1]);
}

PUBLIC struct tm *localtime_r(const time_t *seconds, struct tm *time)
{
  tzset();
  return __virtems_local_time(seconds, time);
}

PUBLIC time_t mktime(struct tm *time)
{
  tzset();
  return __virtems_make_time(time);
}

PUBLIC struct tm *localtime(const time_t *seconds)
{
  return localtime_r(seconds, &shared_time);
}

PUBLIC struct tm *gmtime(const time_t *seconds)
{
  return gmtime_r(seconds, &shared_time);
}

PUBLIC char *asctime_r(const struct tm *time, char *text)
{
  return strftime(text, ASCTIME_SIZE, "%c\n", time) ? text : NULL;
}

PUBLIC char *asctime(const struct tm *time)
{
  static __thread char text[ASCTIME_SIZE];

  return asctime_r(time, text);
}

PUBLIC char *ctime_r(const time_t *seconds, char *text)
{
  return asctime_r(localtime_r(seconds, &(struct tm){0}), text);
}

PUBLIC char *ctime(const time_t *seconds)
{
  return asctime(localtime(seconds));
}

PUBLIC double difftime(time_t later, time_t earlier)
{
  return later - earlier;
}

PUBLIC size_t strftime_l(char *text, size_t size, const char *format, const struct tm *time,
                         locale_t locale __unused)
{
  return strftime(text, size, format, time);
}

PUBLIC void bintime_addx(struct bintime *time, uint64_t fraction)
{
  time->sec += __builtin_add_overflow(time->frac, fraction, &time->frac);
}

PUBLIC void bintime_add(struct bintime *time, const struct bintime *other)
{
  time->sec += other->sec;
  bintime_addx(time, other->frac);
}

PUBLIC void bintime_sub(struct bintime *time, const struct bintime *other)
{
  time_t seconds = time->sec - other->sec;

  time->sec = seconds - __builtin_sub_overflow(time->frac, other->frac, &time->frac);
}

static int64_t to_units(sbintime_t time, uint32_t per_second)
{
  return (time >> 32) * per_second + (int64_t) ((uint64_t) (uint32_t) time * per_second >> 32);
}

/* Rounds up, so that converting back gives the same count. */
static sbintime_t from_units(int64_t count, uint32_t per_second)
{
  return count / per_second * SBT_1S + (count % per_second * SBT_1S + per_second - 1) / per_second;
}

PUBLIC int64_t sbttons(sbintime_t time)
{
  return to_units(time, NS_PER_SECOND);
}

PUBLIC int64_t sbttous(sbintime_t time)
{
  return to_units(time, US_PER_SECOND);
}

PUBLIC int64_t sbttoms(sbintime_t time)
{
  return to_units(time, 1000);
}

PUBLIC sbintime_t nstosbt(int64_t count)
{
  return from_units(count, NS_PER_SECOND);
}

PUBLIC sbintime_t ustosbt(int64_t count)
{
  return from_units(count, US_PER_SECOND);
}

PUBLIC sbintime_t mstosbt(int64_t count)
{
  return from_units(count, 1000);
}

PUBLIC sbintime_t bttosbt(struct bintime time)
{
  return time.sec * SBT_1S + (sbintime_t) (time.frac >> 32);
}

PUBLIC struct bintime sbttobt(sbintime_t time)
{
  return (struct bintime){time >> 32, (uint64_t) time << 32};
}

PUBLIC struct timespec sbttots(sbintime_t time)
{
  return (struct timespec){time >> 32, sbttons((uint32_t) time)};
}

PUBLIC struct timeval sbttotv(sbintime_t time)
{
  return (struct timeval){time >> 32, sbttous((uint32_t) time)};
}

PUBLIC sbintime_t tstosbt(struct timespec time)
{
  return time.tv_sec * SBT_1S + nstosbt(time.tv_nsec);
}

PUBLIC sbintime_t tvtosbt(struct timeval time)
{
  return time.tv_sec * SBT_1S + ustosbt(time.tv_usec);
}

PUBLIC void bintime2timespec(const struct bintime *from, struct timespec *to)
{
  *to = (struct timespec){from->sec, sbttons(from->frac >> 32)};
}

PUBLIC void bintime2timeval(const struct bintime *from, struct timeval *to)
{
  *to = (struct timeval){from->sec, sbttous(from->frac >> 32)};
}

PUBLIC void timespec2bintime(const struct timespec *from, struct bintime *to)
{
  *to = (struct bintime){from->tv_sec, from->tv_nsec * (UINT64_MAX / NS_PER_SECOND)};
}

PUBLIC void timeval2bintime(const struct timeval *from, struct bintime *to)
{
  *to = (struct bintime){from->tv_sec, from->tv_usec * (UINT64_MAX / US_PER_SECOND)};
}
