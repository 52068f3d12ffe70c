#pragma once

#include <rtems/score/basedefs.h>
#include <time.h>

__BEGIN_DECLS

void rtems_timespec_set(struct timespec *time, time_t seconds, uint32_t nanoseconds);
void rtems_timespec_zero(struct timespec *time);
time_t rtems_timespec_get_seconds(const struct timespec *time);
uint32_t rtems_timespec_get_nanoseconds(const struct timespec *time);
bool rtems_timespec_is_valid(const struct timespec *time);
bool rtems_timespec_less_than(const struct timespec *left, const struct timespec *right);
bool rtems_timespec_greater_than(const struct timespec *left, const struct timespec *right);
bool rtems_timespec_equal_to(const struct timespec *left, const struct timespec *right);
time_t rtems_timespec_add_to(struct timespec *time, const struct timespec *more);
void rtems_timespec_subtract(const struct timespec *start, const struct timespec *end,
                             struct timespec *result);
void rtems_timespec_divide_by_integer(const struct timespec *time, uint32_t divisor, struct timespec *result);
void rtems_timespec_divide(const struct timespec *part, const struct timespec *whole, uint32_t *percent,
                           uint32_t *thousandths);
uint32_t rtems_timespec_to_ticks(const struct timespec *time);
void rtems_timespec_from_ticks(uint32_t ticks, struct timespec *time);

__END_DECLS
