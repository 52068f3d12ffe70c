#ifndef _SYS_TIME_H_
#define _SYS_TIME_H_

#include <sys/_timeval.h>
#include <time.h>

struct timezone {
  int tz_minuteswest;
  int tz_dsttime;
};

struct itimerval {
  struct timeval it_interval;
  struct timeval it_value;
};

struct bintime {
  time_t sec;
  uint64_t frac;
};

#define ITIMER_REAL 0
#define ITIMER_VIRTUAL 1
#define ITIMER_PROF 2

#define SBT_1S ((sbintime_t) 1 << 32)
#define SBT_1M (SBT_1S * 60)
#define SBT_1MS (SBT_1S / 1000)
#define SBT_1US (SBT_1S / 1000000)
#define SBT_1NS (SBT_1S / 1000000000)
#define SBT_MAX INT64_MAX

#define __TIME_COMPARE(a, b, part, relation)                                                                 \
  ((a)->tv_sec != (b)->tv_sec ? (a)->tv_sec relation(b)->tv_sec : (a)->part relation(b)->part)
#define __TIME_COMBINE(a, b, result, part, per_second, sign)                                                 \
  do {                                                                                                       \
    long __part = (a)->part + (sign) * (b)->part;                                                            \
    int __carry = (__part >= (per_second)) - (__part < 0);                                                   \
    (result)->tv_sec = (a)->tv_sec + (sign) * (b)->tv_sec + __carry;                                         \
    (result)->part = __part - __carry * (per_second);                                                        \
  } while (0)

#define timerclear(time) ((time)->tv_sec = (time)->tv_usec = 0)
#define timerisset(time) ((time)->tv_sec != 0 || (time)->tv_usec != 0)
#define timercmp(a, b, relation) __TIME_COMPARE(a, b, tv_usec, relation)
#define timeradd(a, b, result) __TIME_COMBINE(a, b, result, tv_usec, 1000000L, 1)
#define timersub(a, b, result) __TIME_COMBINE(a, b, result, tv_usec, 1000000L, -1)
#define timespecclear(time) ((time)->tv_sec = (time)->tv_nsec = 0)
#define timespecisset(time) ((time)->tv_sec != 0 || (time)->tv_nsec != 0)
#define timespeccmp(a, b, relation) __TIME_COMPARE(a, b, tv_nsec, relation)
#define timespecadd(a, b, result) __TIME_COMBINE(a, b, result, tv_nsec, 1000000000L, 1)
#define timespecsub(a, b, result) __TIME_COMBINE(a, b, result, tv_nsec, 1000000000L, -1)

#define bintime_clear(time) ((time)->sec = (time)->frac = 0)
#define bintime_isset(time) ((time)->sec != 0 || (time)->frac != 0)
#define bintime_cmp(a, b, relation)                                                                          \
  ((a)->sec != (b)->sec ? (a)->sec relation(b)->sec : (a)->frac relation(b)->frac)

__BEGIN_DECLS
void bintime_add(struct bintime *, const struct bintime *);
void bintime_addx(struct bintime *, uint64_t);
void bintime_sub(struct bintime *, const struct bintime *);
void bintime2timespec(const struct bintime *, struct timespec *);
void bintime2timeval(const struct bintime *, struct timeval *);
void timespec2bintime(const struct timespec *, struct bintime *);
void timeval2bintime(const struct timeval *, struct bintime *);
sbintime_t bttosbt(struct bintime);
struct bintime sbttobt(sbintime_t);
struct timespec sbttots(sbintime_t);
struct timeval sbttotv(sbintime_t);
sbintime_t tstosbt(struct timespec);
sbintime_t tvtosbt(struct timeval);
int64_t sbttons(sbintime_t);
int64_t sbttous(sbintime_t);
int64_t sbttoms(sbintime_t);
sbintime_t nstosbt(int64_t);
sbintime_t ustosbt(int64_t);
sbintime_t mstosbt(int64_t);
__END_DECLS

#include <virtems/calls/sys/time.h>
#if __has_include(<virtems/calls/posix/sys/time.h>)
#include <virtems/calls/posix/sys/time.h>
#endif

#endif
