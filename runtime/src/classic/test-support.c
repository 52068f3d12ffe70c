/* What programs in the style of RTEMS's test suites call. */
#include <rtems/bspIo.h>
#include <rtems/counter.h>
#include <rtems/test-info.h>
#include <rtems/test-printer.h>
#include <rtems/version.h>

rtems_printer rtems_test_printer = {NULL, rtems_printk_printer};

int rtems_test_printf(const char *format, ...)
{
  va_list arguments;

  va_start(arguments, format);
  int length = rtems_vprintf(&rtems_test_printer, format, arguments);
  va_end(arguments);
  return length;
}

int rtems_test_begin(const char *name, RTEMS_TEST_STATE state)
{
  static const char *const states[] = {"EXPECTED_PASS", "EXPECTED_FAIL", "USER_INPUT", "INDETERMINATE",
                                       "BENCHMARK"};

  /* RTEMS links its tests so that they print at once, and take no buffer from the heap. */
  setvbuf(stdout, NULL, _IONBF, 0);
  return rtems_test_printf("\n\n*** BEGIN OF TEST %s ***\n*** TEST VERSION: %s\n*** TEST STATE: %s\n"
                           "*** TEST BUILD: RTEMS_POSIX_API RTEMS_SMP\n*** TEST TOOLS: %s\n",
                           name, rtems_version(), states[state], __VERSION__);
}

/* What the test has printed so far comes first. */
int rtems_test_end(const char *name)
{
  if (!rtems_interrupt_is_in_progress()) fflush(stdout);
  return rtems_test_printf("\n*** END OF TEST %s ***\n\n", name);
}

/* As in RTEMS, the verdict is in the output and not in the status. */
void rtems_test_exit(RTEMS_UNUSED int status)
{
  rtems_shutdown_executive(0);
}

/* In RTEMS it prints the lock profile, which only a profiling build has. */
void rtems_test_fatal_extension(RTEMS_UNUSED rtems_fatal_source source, RTEMS_UNUSED bool always_false,
                                RTEMS_UNUSED rtems_fatal_code code)
{
}

void rtems_test_busy_cpu_usage(time_t seconds, long nanoseconds)
{
  __virtems_busy_wait((uint64_t) seconds * 1000000000 + (uint64_t) nanoseconds);
}
