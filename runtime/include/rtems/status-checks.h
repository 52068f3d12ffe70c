/* Checks that log a failure and leave. SC is a status code; RV is an int that is negative on failure. */
#pragma once

#include <rtems/bspIo.h>
#include <rtems/rtems/tasks.h>

#ifdef RTEMS_STATUS_CHECKS_USE_PRINTK
#define _RTEMS_CHECKS_PRINT printk
#else
#include <stdio.h>
#define _RTEMS_CHECKS_PRINT printf
#endif

#ifndef DEBUG
#undef RTEMS_DEBUG_PRINT
#define RTEMS_DEBUG_PRINT(format, ...)
#elif !defined(RTEMS_DEBUG_PRINT)
#define RTEMS_DEBUG_PRINT(format, ...) _RTEMS_CHECKS_PRINT("%s: " format, __func__, ##__VA_ARGS__)
#endif

#ifndef RTEMS_SYSLOG_PRINT
#define RTEMS_SYSLOG_PRINT _RTEMS_CHECKS_PRINT
#endif

#define RTEMS_DEBUG_OK(text) RTEMS_DEBUG_PRINT("Ok: %s\n", text)
#define RTEMS_SYSLOG(format, ...) RTEMS_SYSLOG_PRINT("%s: " format, __func__, ##__VA_ARGS__)
#define RTEMS_SYSLOG_WARNING(...) RTEMS_SYSLOG("Warning: " __VA_ARGS__)
#define RTEMS_SYSLOG_ERROR(...) RTEMS_SYSLOG("Error: " __VA_ARGS__)
#define RTEMS_SYSLOG_ERROR_WITH_SC(sc, text) RTEMS_SYSLOG_ERROR("SC = %i: %s\n", (int) (sc), text);
#define RTEMS_SYSLOG_ERROR_WITH_RV(rv, text) RTEMS_SYSLOG_ERROR("RV = %i: %s\n", (int) (rv), text);

#define _RTEMS_FAILED_SC(sc) ((int) (sc) != 0)
#define _RTEMS_FAILED_RV(rv) ((int) (rv) < 0)
#define _RTEMS_WHEN_FAILED(kind, value, action)                                                              \
  if (_RTEMS_FAILED_##kind(value)) {                                                                         \
    action;                                                                                                  \
  }
#define _RTEMS_CHECK(kind, value, text, leave)                                                               \
  _RTEMS_WHEN_FAILED(kind, value, RTEMS_SYSLOG_ERROR_WITH_##kind(value, text) leave) else                    \
  {                                                                                                          \
    RTEMS_DEBUG_OK(text);                                                                                    \
  }

#define RTEMS_SYSLOG_WARNING_SC(sc, text)                                                                    \
  _RTEMS_WHEN_FAILED(SC, sc, RTEMS_SYSLOG_WARNING("SC = %i: %s\n", (int) (sc), text))
#define RTEMS_SYSLOG_ERROR_SC(sc, text) _RTEMS_WHEN_FAILED(SC, sc, RTEMS_SYSLOG_ERROR_WITH_SC(sc, text))
#define RTEMS_SYSLOG_ERROR_RV(rv, text) _RTEMS_WHEN_FAILED(RV, rv, RTEMS_SYSLOG_ERROR_WITH_RV(rv, text))

#define RTEMS_CHECK_SC(sc, text) _RTEMS_CHECK(SC, sc, text, return (rtems_status_code) (sc))
#define RTEMS_CHECK_SC_RV(sc, text) _RTEMS_CHECK(SC, sc, text, return -(int) (sc))
#define RTEMS_CHECK_SC_VOID(sc, text) _RTEMS_CHECK(SC, sc, text, return )
#define RTEMS_CHECK_SC_TASK(sc, text) _RTEMS_CHECK(SC, sc, text, rtems_task_exit())
#define RTEMS_CHECK_RV(rv, text) _RTEMS_CHECK(RV, rv, text, return (int) (rv))
#define RTEMS_CHECK_RV_SC(rv, text) _RTEMS_CHECK(RV, rv, text, return RTEMS_IO_ERROR)
#define RTEMS_CHECK_RV_VOID(rv, text) _RTEMS_CHECK(RV, rv, text, return )
#define RTEMS_CHECK_RV_TASK(rv, text) _RTEMS_CHECK(RV, rv, text, rtems_task_exit())

#define RTEMS_CLEANUP_SC(sc, label, text) _RTEMS_CHECK(SC, sc, text, goto label)
#define RTEMS_CLEANUP_SC_RV(sc, rv, label, text) _RTEMS_CHECK(SC, sc, text, rv = -(int) (sc); goto label)
#define RTEMS_CLEANUP_RV(rv, label, text) _RTEMS_CHECK(RV, rv, text, goto label)
#define RTEMS_CLEANUP_RV_SC(rv, sc, label, text) _RTEMS_CHECK(RV, rv, text, sc = RTEMS_IO_ERROR; goto label)

#define _RTEMS_LEAVE(label, first)                                                                           \
  do {                                                                                                       \
    first;                                                                                                   \
    goto label;                                                                                              \
  } while (0)
#define RTEMS_DO_CLEANUP(label, text) _RTEMS_LEAVE(label, RTEMS_SYSLOG_ERROR(text))
#define RTEMS_DO_CLEANUP_SC(value, sc, label, text)                                                          \
  _RTEMS_LEAVE(label, sc = (rtems_status_code) (value); RTEMS_SYSLOG_ERROR_WITH_SC(sc, text))
#define RTEMS_DO_CLEANUP_RV(value, rv, label, text)                                                          \
  _RTEMS_LEAVE(label, rv = (int) (value); RTEMS_SYSLOG_ERROR_WITH_RV(rv, text))
