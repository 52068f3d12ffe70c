#pragma once

#include <rtems/diskdevs.h>
#include <rtems/print.h>
#include <stdio.h>
#include <sys/ioctl.h>

__BEGIN_DECLS

typedef enum rtems_blkdev_request_op {
  RTEMS_BLKDEV_REQ_READ,
  RTEMS_BLKDEV_REQ_WRITE,
  RTEMS_BLKDEV_REQ_SYNC
} rtems_blkdev_request_op;

typedef struct rtems_blkdev_request rtems_blkdev_request;
typedef void (*rtems_blkdev_request_cb)(rtems_blkdev_request *request, rtems_status_code status);

typedef struct rtems_blkdev_sg_buffer {
  rtems_blkdev_bnum block;
  uint32_t length;
  void *buffer;
  void *user;
} rtems_blkdev_sg_buffer;

struct rtems_blkdev_request {
  rtems_blkdev_request_op req;
  rtems_blkdev_request_cb done;
  void *done_arg;
  rtems_status_code status;
  uint32_t bufnum;
  rtems_id io_task;
  rtems_blkdev_sg_buffer bufs[0];
};

#define RTEMS_BLKDEV_START_BLOCK(request) ((request)->bufs[0].block)
#define RTEMS_BLKDEV_CAP_MULTISECTOR_CONT 1
#define RTEMS_BLKDEV_CAP_SYNC 2

#define RTEMS_BLKIO_REQUEST _IOWR('B', 1, rtems_blkdev_request)
#define RTEMS_BLKIO_GETMEDIABLKSIZE _IOR('B', 2, uint32_t)
#define RTEMS_BLKIO_GETBLKSIZE _IOR('B', 3, uint32_t)
#define RTEMS_BLKIO_SETBLKSIZE _IOW('B', 4, uint32_t)
#define RTEMS_BLKIO_GETSIZE _IOR('B', 5, rtems_blkdev_bnum)
#define RTEMS_BLKIO_SYNCDEV _IO('B', 6)
#define RTEMS_BLKIO_DELETED _IO('B', 7)
#define RTEMS_BLKIO_CAPABILITIES _IO('B', 8)
#define RTEMS_BLKIO_GETDISKDEV _IOR('B', 9, rtems_disk_device *)
#define RTEMS_BLKIO_PURGEDEV _IO('B', 10)
#define RTEMS_BLKIO_GETDEVSTATS _IOR('B', 11, rtems_blkdev_stats *)
#define RTEMS_BLKIO_RESETDEVSTATS _IO('B', 12)

rtems_status_code rtems_blkdev_create(const char *path, uint32_t block_size, rtems_blkdev_bnum blocks,
                                      rtems_block_device_ioctl handler, void *data);
void rtems_blkdev_request_done(rtems_blkdev_request *request, rtems_status_code status);

int rtems_disk_fd_get_media_block_size(int fd, uint32_t *bytes);
int rtems_disk_fd_get_block_size(int fd, uint32_t *bytes);
int rtems_disk_fd_set_block_size(int fd, uint32_t bytes);
int rtems_disk_fd_get_block_count(int fd, rtems_blkdev_bnum *blocks);
int rtems_disk_fd_get_disk_device(int fd, rtems_disk_device **disk);
int rtems_disk_fd_get_device_stats(int fd, rtems_blkdev_stats *statistics);
int rtems_disk_fd_reset_device_stats(int fd);
int rtems_disk_fd_sync(int fd);
int rtems_disk_fd_purge(int fd);

__END_DECLS

#include <virtems/calls/rtems/blkdev.h>
