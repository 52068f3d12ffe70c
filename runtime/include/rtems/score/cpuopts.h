/* The build options of the RTEMS that virtems answers as. */
#pragma once

#define __RTEMS_MAJOR__ 7
#define __RTEMS_MINOR__ 0
#define __RTEMS_REVISION__ 0
#define RTEMS_VERSION "7.0.0"

#define RTEMS_NEWLIB 1
#ifndef RTEMS_POSIX_API
#define RTEMS_POSIX_API 1
#endif
#ifndef RTEMS_SMP
#define RTEMS_SMP 1
#endif

#define __RTEMS_SIZEOF_BLKCNT_T__ 4
#define __RTEMS_SIZEOF_BLKSIZE_T__ 4
#define __RTEMS_SIZEOF_INO_T__ 8
#define __RTEMS_SIZEOF_MODE_T__ 4
#define __RTEMS_SIZEOF_OFF_T__ 8
#define __RTEMS_SIZEOF_TIME_T__ 8
