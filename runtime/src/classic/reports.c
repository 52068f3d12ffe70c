/* Reports of processor time, periods, stacks and resources. */
#include <inttypes.h>
#include <pthread.h>
#include <rtems/cpuuse.h>
#include <rtems/libcsupport.h>
#include <rtems/printer.h>
#include <rtems/stackchk.h>

enum report { CPU_USAGE, PROCESSORS, PERIODS };

static int print_report(enum report report, const rtems_printer *printer)
{
  char line[128];
  int length = 0;

  __virtems_report_begin(report);
  while (__virtems_report_line(line, sizeof line)) length += rtems_printf(printer, "%s\n", line);
  return length;
}

static void with_printk(void (*report)(const rtems_printer *))
{
  rtems_printer printer;

  rtems_print_printer_printk(&printer);
  report(&printer);
}

int rtems_cpu_info_report(const rtems_printer *printer)
{
  return print_report(PROCESSORS, printer);
}

void rtems_cpu_usage_report_with_plugin(const rtems_printer *printer)
{
  print_report(CPU_USAGE, printer);
}

void rtems_cpu_usage_report(void)
{
  with_printk(rtems_cpu_usage_report_with_plugin);
}

void rtems_rate_monotonic_report_statistics_with_plugin(const rtems_printer *printer)
{
  print_report(PERIODS, printer);
}

void rtems_rate_monotonic_report_statistics(void)
{
  with_printk(rtems_rate_monotonic_report_statistics_with_plugin);
}

void rtems_stack_checker_iterate(rtems_stack_checker_visitor visit, void *argument)
{
  rtems_stack_checker_info info;
  char name[22];

  for (size_t index = 0; __virtems_describe_stack(index, &info, name, sizeof name); index++)
    visit(&info, argument);
}

static void print_stack(const rtems_stack_checker_info *info, void *printer)
{
  uintptr_t low = (uintptr_t) info->begin;

  rtems_printf(printer,
               "0x%08" PRIx32 " %-21s 0x%08" PRIxPTR " 0x%08" PRIxPTR " 0x%08" PRIxPTR " %6" PRIuPTR
               " %6" PRIuPTR "\n",
               info->id, info->name, low, low + info->size - 1, (uintptr_t) info->current, info->size,
               info->used);
}

void rtems_stack_checker_report_usage_with_plugin(const rtems_printer *printer)
{
  rtems_printf(printer, "%50s\n", "STACK USAGE BY THREAD");
  rtems_printf(printer, "ID         NAME                  LOW        HIGH       CURRENT     AVAIL   USED\n");
  rtems_stack_checker_iterate(print_stack, RTEMS_DECONST(void *, printer));
}

void rtems_stack_checker_report_usage(void)
{
  with_printk(rtems_stack_checker_report_usage_with_plugin);
}

#define CLASSIC(name) __virtems_count_objects(OBJECTS_CLASSIC_API, OBJECTS_RTEMS_##name)
#define POSIX(name) __virtems_count_objects(OBJECTS_POSIX_API, OBJECTS_POSIX_##name)

void rtems_resource_snapshot_take(rtems_resource_snapshot *snapshot)
{
  memset(snapshot, 0, sizeof *snapshot);
  __virtems_kill_zombies();
  rtems_workspace_get_information(&snapshot->workspace_info);
  malloc_info(&snapshot->heap_info);
  /* The statistics count calls, so they differ even when nothing has leaked. */
  memset(&snapshot->workspace_info.Stats, 0, sizeof(Heap_Statistics));
  memset(&snapshot->heap_info.Stats, 0, sizeof(Heap_Statistics));
  snapshot->active_posix_keys = POSIX(KEYS);
  snapshot->active_posix_key_value_pairs = __virtems_used_key_pairs();
  snapshot->rtems_api = (rtems_resource_rtems_api){
      CLASSIC(BARRIERS), CLASSIC(EXTENSIONS), CLASSIC(MESSAGE_QUEUES), CLASSIC(PARTITIONS), CLASSIC(PERIODS),
      CLASSIC(PORTS),    CLASSIC(REGIONS),    CLASSIC(SEMAPHORES),     CLASSIC(TASKS),      CLASSIC(TIMERS)};
  snapshot->posix_api =
      (rtems_resource_posix_api){POSIX(MESSAGE_QUEUES), POSIX(SEMAPHORES), POSIX(THREADS), POSIX(TIMERS)};
  snapshot->open_files = __virtems_open_files();
}

bool rtems_resource_snapshot_equal(const rtems_resource_snapshot *a, const rtems_resource_snapshot *b)
{
  return memcmp(a, b, sizeof *a) == 0;
}

bool rtems_resource_snapshot_check(const rtems_resource_snapshot *snapshot)
{
  rtems_resource_snapshot now;

  rtems_resource_snapshot_take(&now);
  return rtems_resource_snapshot_equal(snapshot, &now);
}
