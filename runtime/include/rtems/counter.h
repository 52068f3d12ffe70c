#pragma once

#include <rtems/score/cpu.h>

typedef CPU_Counter_ticks rtems_counter_ticks;

__BEGIN_DECLS
uint32_t rtems_counter_frequency(void);
rtems_counter_ticks rtems_counter_read(void);
rtems_counter_ticks rtems_counter_difference(rtems_counter_ticks second, rtems_counter_ticks first);
uint64_t rtems_counter_ticks_to_nanoseconds(rtems_counter_ticks ticks);
rtems_counter_ticks rtems_counter_nanoseconds_to_ticks(uint32_t nanoseconds);
int64_t rtems_counter_ticks_to_sbintime(rtems_counter_ticks ticks);
rtems_counter_ticks rtems_counter_sbintime_to_ticks(int64_t time);
void rtems_counter_initialize_converter(uint32_t frequency);
void rtems_counter_delay_ticks(rtems_counter_ticks ticks);
void rtems_counter_delay_nanoseconds(uint32_t nanoseconds);
void __virtems_busy_wait(uint64_t nanoseconds);
__END_DECLS
