/* What programs in the style of RTEMS's test suites begin and end with. */
#pragma once

#include <rtems.h>
#include <rtems/score/atomic.h>

typedef enum {
  RTEMS_TEST_STATE_PASS,
  RTEMS_TEST_STATE_FAIL,
  RTEMS_TEST_STATE_USER_INPUT,
  RTEMS_TEST_STATE_INDETERMINATE,
  RTEMS_TEST_STATE_BENCHMARK
} RTEMS_TEST_STATE;

#if TEST_STATE_EXPECTED_FAIL
#define TEST_STATE RTEMS_TEST_STATE_FAIL
#elif TEST_STATE_USER_INPUT
#define TEST_STATE RTEMS_TEST_STATE_USER_INPUT
#elif TEST_STATE_INDETERMINATE
#define TEST_STATE RTEMS_TEST_STATE_INDETERMINATE
#elif TEST_STATE_BENCHMARK
#define TEST_STATE RTEMS_TEST_STATE_BENCHMARK
#else
#define TEST_STATE RTEMS_TEST_STATE_PASS
#endif

#define RTEMS_TEST_INITIAL_EXTENSION                                                                         \
  {                                                                                                          \
    NULL, NULL, NULL, NULL, NULL, NULL, NULL, rtems_test_fatal_extension, NULL                               \
  }

__BEGIN_DECLS
extern const char rtems_test_name[];
int rtems_test_begin(const char *name, RTEMS_TEST_STATE state);
int rtems_test_end(const char *name);
RTEMS_NO_RETURN void rtems_test_exit(int status);
void rtems_test_fatal_extension(rtems_fatal_source source, bool always_false, rtems_fatal_code code);
void rtems_test_busy_cpu_usage(time_t seconds, long nanoseconds);
__END_DECLS
