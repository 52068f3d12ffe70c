/* Random moments in several zones, written and read back. */
#include "../main.h"
#include <time.h>

static void run(void)
{
  static const char *const zones[] = {"GMT0", "CET-1CEST,M3.5.0,M10.5.0/3", "<+0530>-5:30",
                                      "NZST-12NZDT,M9.5.0,M4.1.0/3", "AAA3BBB1,J60/0,300"};
  static char text[300];

  for (int round = 0; round < 2000; round++) {
    time_t moment = 86400 + random_bits() % 8000000000;
    struct tm time, read = {0};

    setenv("TZ", zones[below(COUNT(zones))], 1);
    tzset();
    localtime_r(&moment, &time);
    strftime(text, sizeof text,
             "%c|%A %B %C %D %e %F %g %G %h %I %j %k %l %p %r %R %u %U %V %w %W %y %z %Z %%", &time);
    printf("%s %s %s", text, tzname[0], ctime(&moment));
    assert(mktime(&time) == moment);

    strftime(text, sizeof text, "%d %b %Y %I:%M:%S %p", &time);
    assert(*strptime(text, "%d %B %Y %r", &read) == '\0');
    assert(read.tm_yday == time.tm_yday && read.tm_wday == time.tm_wday && read.tm_hour == time.tm_hour);

    time.tm_mon -= below(12);
    time.tm_mday += 400 + below(500);
    time.tm_hour = 12;
    time.tm_isdst = -1;
    printf("%lld ", (long long) mktime(&time));
    printf("%d %s", time.tm_isdst, asctime(&time));
    moment = -moment;
    printf("%s", asctime(gmtime(&moment)));
  }
}
