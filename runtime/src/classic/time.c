/* Arithmetic on times, and the processor's counter. */
#include <rtems.h>
#include <rtems/counter.h>
#include <rtems/timespec.h>

#define NS_PER_SECOND 1000000000

typedef struct timespec timespec;

static uint64_t nanoseconds_of(const timespec *time)
{
  return (uint64_t) time->tv_sec * NS_PER_SECOND + (uint64_t) time->tv_nsec;
}

static timespec timespec_of(uint64_t nanoseconds)
{
  return (timespec){(time_t) (nanoseconds / NS_PER_SECOND), (long) (nanoseconds % NS_PER_SECOND)};
}

void rtems_timespec_set(timespec *time, time_t seconds, uint32_t nanoseconds)
{
  *time = (timespec){seconds, (long) nanoseconds};
}
void rtems_timespec_zero(timespec *time)
{
  rtems_timespec_set(time, 0, 0);
}
time_t rtems_timespec_get_seconds(const timespec *time)
{
  return time->tv_sec;
}
uint32_t rtems_timespec_get_nanoseconds(const timespec *time)
{
  return (uint32_t) time->tv_nsec;
}

bool rtems_timespec_is_valid(const timespec *time)
{
  return time && time->tv_sec >= 0 && (unsigned long) time->tv_nsec < NS_PER_SECOND;
}

bool rtems_timespec_less_than(const timespec *left, const timespec *right)
{
  return left->tv_sec != right->tv_sec ? left->tv_sec < right->tv_sec : left->tv_nsec < right->tv_nsec;
}

bool rtems_timespec_greater_than(const timespec *left, const timespec *right)
{
  return rtems_timespec_less_than(right, left);
}

bool rtems_timespec_equal_to(const timespec *left, const timespec *right)
{
  return !rtems_timespec_less_than(left, right) && !rtems_timespec_less_than(right, left);
}

/* Gives the number of seconds by which the time has grown. */
time_t rtems_timespec_add_to(timespec *time, const timespec *more)
{
  int64_t nanoseconds = (int64_t) time->tv_nsec + more->tv_nsec;
  time_t seconds = more->tv_sec + nanoseconds / NS_PER_SECOND;

  *time = (timespec){time->tv_sec + seconds, (long) (nanoseconds % NS_PER_SECOND)};
  return seconds;
}

void rtems_timespec_subtract(const timespec *start, const timespec *end, timespec *result)
{
  bool borrows = end->tv_nsec < start->tv_nsec;

  *result = (timespec){end->tv_sec - start->tv_sec - borrows,
                       end->tv_nsec - start->tv_nsec + borrows * NS_PER_SECOND};
}

void rtems_timespec_divide_by_integer(const timespec *time, uint32_t divisor, timespec *result)
{
  *result = timespec_of(nanoseconds_of(time) / divisor);
}

void rtems_timespec_divide(const timespec *part, const timespec *whole, uint32_t *percent,
                           uint32_t *thousandths)
{
  uint64_t ratio = nanoseconds_of(whole) ? nanoseconds_of(part) * 100000 / nanoseconds_of(whole) : 0;

  *percent = (uint32_t) (ratio / 1000);
  *thousandths = (uint32_t) (ratio % 1000);
}

/* A part of a tick counts as a whole one. */
uint32_t rtems_timespec_to_ticks(const timespec *time)
{
  uint32_t tick = rtems_configuration_get_nanoseconds_per_tick();

  return (uint32_t) time->tv_sec * rtems_clock_get_ticks_per_second() +
         ((uint32_t) time->tv_nsec + tick - 1) / tick;
}

void rtems_timespec_from_ticks(uint32_t ticks, timespec *time)
{
  *time = timespec_of((uint64_t) ticks * rtems_configuration_get_nanoseconds_per_tick());
}

/* The counter follows the target's clock. It does not count cycles. */
#define COUNTER_HZ 100000000

static uint32_t converter_hz = COUNTER_HZ;

uint32_t rtems_counter_frequency(void)
{
  return COUNTER_HZ;
}
void rtems_counter_initialize_converter(uint32_t frequency)
{
  converter_hz = frequency;
}
rtems_counter_ticks rtems_counter_difference(rtems_counter_ticks second, rtems_counter_ticks first)
{
  return second - first;
}

rtems_counter_ticks rtems_counter_read(void)
{
  return (rtems_counter_ticks) (rtems_clock_get_uptime_nanoseconds() / (NS_PER_SECOND / COUNTER_HZ));
}

uint64_t rtems_counter_ticks_to_nanoseconds(rtems_counter_ticks ticks)
{
  return (uint64_t) ticks * NS_PER_SECOND / converter_hz;
}

rtems_counter_ticks rtems_counter_nanoseconds_to_ticks(uint32_t nanoseconds)
{
  return (rtems_counter_ticks) ((uint64_t) nanoseconds * converter_hz / NS_PER_SECOND);
}

int64_t rtems_counter_ticks_to_sbintime(rtems_counter_ticks ticks)
{
  return (int64_t) (((uint64_t) ticks << 32) / converter_hz);
}

rtems_counter_ticks rtems_counter_sbintime_to_ticks(int64_t time)
{
  return (rtems_counter_ticks) ((uint64_t) time * converter_hz >> 32);
}

/* Time is paid for when the next call begins, and the caller must not go on before that. */
void __virtems_busy_wait(uint64_t nanoseconds)
{
  __virtems_spend(nanoseconds);
  __virtems_spend(0);
}

void rtems_counter_delay_ticks(rtems_counter_ticks ticks)
{
  __virtems_busy_wait((uint64_t) ticks * (NS_PER_SECOND / COUNTER_HZ));
}

void rtems_counter_delay_nanoseconds(uint32_t nanoseconds)
{
  __virtems_busy_wait(nanoseconds);
}
