#pragma once

#include <errno.h>
#include <rtems.h>
#include <rtems/thread.h>
#include <rtems/fs.h>
#include <sys/ioccom.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <sys/uio.h>
#include <termios.h>
#include <unistd.h>

#define RTEMS_FILESYSTEM_TYPE_IMFS "imfs"
#define RTEMS_FILESYSTEM_TYPE_DOSFS "dosfs"
#define RTEMS_FILESYSTEM_TYPE_RFS "rfs"
#define RTEMS_FILESYSTEM_TYPE_FATFS "fatfs"
#define RTEMS_FILESYSTEM_TYPE_FTPFS "ftpfs"
#define RTEMS_FILESYSTEM_TYPE_JFFS2 "jffs2"
#define RTEMS_FILESYSTEM_TYPE_NFS "nfs"
#define RTEMS_FILESYSTEM_TYPE_TFTPFS "tftpfs"

#define F_DUP2FD 20

#define LIBIO_FLAGS_FREE 0x0001U
#define LIBIO_FLAGS_NO_DELAY 0x0002U
#define LIBIO_FLAGS_READ 0x0004U
#define LIBIO_FLAGS_WRITE 0x0008U
#define LIBIO_FLAGS_READ_WRITE 0x000cU
#define LIBIO_FLAGS_OPEN 0x0100U
#define LIBIO_FLAGS_APPEND 0x0200U
#define LIBIO_FLAGS_CLOSE_BUSY 0x0400U
#define LIBIO_FLAGS_CLOSE_ON_EXEC 0x0800U

typedef enum {
  RTEMS_FILESYSTEM_READ_ONLY,
  RTEMS_FILESYSTEM_READ_WRITE,
  RTEMS_FILESYSTEM_BAD_OPTIONS
} rtems_filesystem_options_t;

struct rtems_libio_tt {
  unsigned int flags;
  off_t offset;
  rtems_filesystem_location_info_t pathinfo;
  uint32_t data0;
  void *data1;
};

typedef struct {
  rtems_libio_t *iop;
  off_t offset;
  char *buffer;
  uint32_t count;
  uint32_t flags;
  uint32_t bytes_moved;
} rtems_libio_rw_args_t;

typedef struct rtems_libio_open_close_args {
  rtems_libio_t *iop;
  uint32_t flags;
  uint32_t mode;
} rtems_libio_open_close_args_t;

typedef struct {
  rtems_libio_t *iop;
  ioctl_command_t command;
  void *buffer;
  int ioctl_return;
} rtems_libio_ioctl_args_t;

#define rtems_libio_iop_flags(iop) ((iop)->flags + 0)
#define rtems_libio_iop_is_append(iop) (((iop)->flags & LIBIO_FLAGS_APPEND) != 0)
#define rtems_libio_iop_is_no_delay(iop) (((iop)->flags & LIBIO_FLAGS_NO_DELAY) != 0)
#define rtems_libio_iop_is_open(iop) (((iop)->flags & LIBIO_FLAGS_OPEN) != 0)
#define rtems_libio_iop_is_readable(iop) (((iop)->flags & LIBIO_FLAGS_READ) != 0)
#define rtems_libio_iop_is_writeable(iop) (((iop)->flags & LIBIO_FLAGS_WRITE) != 0)

#define rtems_filesystem_make_dev_t(major, minor) ((dev_t) (uint32_t) (minor) << 32 | (uint32_t) (major))
#define rtems_filesystem_dev_major_t(device) ((uint32_t) (device))
#define rtems_filesystem_dev_minor_t(device) ((uint32_t) ((dev_t) (device) >> 32))
#define rtems_filesystem_split_dev_t(device, major, minor)                                                   \
  ((void) ((major) = rtems_filesystem_dev_major_t(device), (minor) = rtems_filesystem_dev_minor_t(device)))

#include <virtems/calls/rtems/libio.h>

#include <rtems/libio-handlers.h>
#include <rtems/libio-termios.h>
