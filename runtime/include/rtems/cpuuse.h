#pragma once

#include <rtems/print.h>

__BEGIN_DECLS
int rtems_cpu_info_report(const rtems_printer *printer);
void rtems_cpu_usage_report(void);
void rtems_cpu_usage_report_with_plugin(const rtems_printer *printer);
#include <virtems/calls/rtems/cpuuse.h>
__END_DECLS
