/* The part of <rtems/libio.h> that a driver with file handlers of its own needs. */
#pragma once

__BEGIN_DECLS

struct knote;

typedef int (*rtems_filesystem_open_t)(rtems_libio_t *iop, const char *path, int flags, mode_t mode);
typedef int (*rtems_filesystem_close_t)(rtems_libio_t *iop);
typedef ssize_t (*rtems_filesystem_read_t)(rtems_libio_t *iop, void *buffer, size_t count);
typedef ssize_t (*rtems_filesystem_write_t)(rtems_libio_t *iop, const void *buffer, size_t count);
typedef ssize_t (*rtems_filesystem_readv_t)(rtems_libio_t *iop, const struct iovec *parts, int count,
                                            ssize_t total);
typedef rtems_filesystem_readv_t rtems_filesystem_writev_t;
typedef int (*rtems_filesystem_ioctl_t)(rtems_libio_t *iop, ioctl_command_t request, void *argument);
typedef off_t (*rtems_filesystem_lseek_t)(rtems_libio_t *iop, off_t offset, int whence);
typedef int (*rtems_filesystem_fstat_t)(const rtems_filesystem_location_info_t *location,
                                        struct stat *status);
typedef int (*rtems_filesystem_ftruncate_t)(rtems_libio_t *iop, off_t length);
typedef int (*rtems_filesystem_fsync_t)(rtems_libio_t *iop);
typedef int (*rtems_filesystem_fdatasync_t)(rtems_libio_t *iop);
typedef int (*rtems_filesystem_fcntl_t)(rtems_libio_t *iop, int command);
typedef int (*rtems_filesystem_poll_t)(rtems_libio_t *iop, int events);
typedef int (*rtems_filesystem_kqfilter_t)(rtems_libio_t *iop, struct knote *note);
typedef int (*rtems_filesystem_mmap_t)(rtems_libio_t *iop, void **address, size_t length, int protection,
                                       off_t offset);

struct _rtems_filesystem_file_handlers_r {
  rtems_filesystem_open_t open_h;
  rtems_filesystem_close_t close_h;
  rtems_filesystem_read_t read_h;
  rtems_filesystem_write_t write_h;
  rtems_filesystem_ioctl_t ioctl_h;
  rtems_filesystem_lseek_t lseek_h;
  rtems_filesystem_fstat_t fstat_h;
  rtems_filesystem_ftruncate_t ftruncate_h;
  rtems_filesystem_fsync_t fsync_h;
  rtems_filesystem_fdatasync_t fdatasync_h;
  rtems_filesystem_fcntl_t fcntl_h;
  rtems_filesystem_poll_t poll_h;
  rtems_filesystem_kqfilter_t kqfilter_h;
  rtems_filesystem_readv_t readv_h;
  rtems_filesystem_writev_t writev_h;
  rtems_filesystem_mmap_t mmap_h;
};

extern const rtems_filesystem_file_handlers_r rtems_filesystem_handlers_default;

int rtems_filesystem_default_open(rtems_libio_t *iop, const char *path, int flags, mode_t mode);
int rtems_filesystem_default_close(rtems_libio_t *iop);
ssize_t rtems_filesystem_default_read(rtems_libio_t *iop, void *buffer, size_t count);
ssize_t rtems_filesystem_default_write(rtems_libio_t *iop, const void *buffer, size_t count);
ssize_t rtems_filesystem_default_readv(rtems_libio_t *iop, const struct iovec *parts, int count,
                                       ssize_t total);
ssize_t rtems_filesystem_default_writev(rtems_libio_t *iop, const struct iovec *parts, int count,
                                        ssize_t total);
int rtems_filesystem_default_ioctl(rtems_libio_t *iop, ioctl_command_t request, void *argument);
off_t rtems_filesystem_default_lseek(rtems_libio_t *iop, off_t offset, int whence);
off_t rtems_filesystem_default_lseek_file(rtems_libio_t *iop, off_t offset, int whence);
int rtems_filesystem_default_fstat(const rtems_filesystem_location_info_t *location, struct stat *status);
int rtems_filesystem_default_ftruncate(rtems_libio_t *iop, off_t length);
int rtems_filesystem_default_fsync_or_fdatasync(rtems_libio_t *iop);
int rtems_filesystem_default_fsync_or_fdatasync_success(rtems_libio_t *iop);
int rtems_filesystem_default_fcntl(rtems_libio_t *iop, int command);
int rtems_filesystem_default_poll(rtems_libio_t *iop, int events);
int rtems_filesystem_default_kqfilter(rtems_libio_t *iop, struct knote *note);
int rtems_filesystem_default_mmap(rtems_libio_t *iop, void **address, size_t length, int protection,
                                  off_t offset);

__END_DECLS
