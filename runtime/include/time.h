#ifndef _TIME_H_
#define _TIME_H_

#include <sys/_locale.h>
#include <sys/reent.h>
#include <sys/timespec.h>

#define CLOCKS_PER_SEC 1000000
#define CLK_TCK CLOCKS_PER_SEC
#define TIME_UTC 1
#define TIMER_ABSTIME 4

#define CLOCK_REALTIME_COARSE ((clockid_t) 0)
#define CLOCK_REALTIME ((clockid_t) 1)
#define CLOCK_PROCESS_CPUTIME_ID ((clockid_t) 2)
#define CLOCK_THREAD_CPUTIME_ID ((clockid_t) 3)
#define CLOCK_MONOTONIC ((clockid_t) 4)
#define CLOCK_MONOTONIC_RAW ((clockid_t) 5)
#define CLOCK_MONOTONIC_COARSE ((clockid_t) 6)
#define CLOCK_BOOTTIME ((clockid_t) 7)

struct tm {
  int tm_sec;
  int tm_min;
  int tm_hour;
  int tm_mday;
  int tm_mon;
  int tm_year;
  int tm_wday;
  int tm_yday;
  int tm_isdst;
};

__BEGIN_DECLS
extern long _timezone;
extern int _daylight;
extern char *_tzname[2];
#define tzname _tzname

char *asctime(const struct tm *);
char *asctime_r(const struct tm *, char *);
char *ctime(const time_t *);
char *ctime_r(const time_t *, char *);
double difftime(time_t, time_t);
struct tm *gmtime(const time_t *);
struct tm *localtime(const time_t *);
struct tm *localtime_r(const time_t *, struct tm *);
time_t mktime(struct tm *);
void tzset(void);
size_t strftime_l(char *, size_t, const char *, const struct tm *, locale_t);
__END_DECLS

#include <virtems/calls/time.h>

#if __has_include(<sys/_pthreadtypes.h>)
#include <signal.h>
#endif
#if __has_include(<virtems/calls/posix/time.h>)
#include <virtems/calls/posix/time.h>
#endif

#endif
