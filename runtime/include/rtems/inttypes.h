#pragma once

#include <inttypes.h>
#include <rtems/score/cpuopts.h>

#define PRIdino_t PRId64
#define PRIuino_t PRIu64
#define PRIxino_t PRIx64
#define PRIomode_t PRIo32
#define PRIdoff_t PRId64
#define PRIooff_t PRIo64
#define PRIdtime_t PRId64
#define PRIxblksize_t PRIx32
#define PRIxblkcnt_t PRIx32
#define PRIxpthread_t PRIx32
#define PRIdioctl_command_t "ld"
#define PRIdPriority_Control PRIu64
#define PRIxPriority_Control PRIx64
#define PRIdThread_Entry_numeric_type PRIuPTR
#define PRIdWatchdog_Interval PRIu32
#define PRIdrtems_blkdev_bnum PRId32
#define PRIxrtems_event_set PRIx32
#define PRIxrtems_id PRIx32
#define PRIdrtems_interval PRIu32
#define PRIxrtems_signal_set PRIx32
#define PRIdrtems_task_argument PRIuPTR
#define PRIdrtems_task_priority PRIu32
#define PRIxrtems_task_priority PRIx32
#define PRIdrtems_vector_number PRId32
