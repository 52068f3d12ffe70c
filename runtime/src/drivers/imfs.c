/* Generic nodes. The host keeps their names, and calls their handlers through the exports here. */
#include "private.h"

#include <rtems/imfs.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define POLL_ERROR 8

/* In the order of REQUESTS in imfs.ts. */
enum request { OPEN, CLOSE, READ, WRITE, CONTROL, SEEK, TRUNCATE, SYNC, SYNC_DATA };

#define ANSWER(type, name, result, ...)                                                                      \
  type rtems_filesystem_default_##name(rtems_libio_t *iop, ##__VA_ARGS__)                                    \
  {                                                                                                          \
    return result;                                                                                           \
  }
#define FAILURE(error) (errno = (error), -1)

ANSWER(int, open, 0, const char *path, int flags, mode_t mode)
ANSWER(int, close, 0)
ANSWER(ssize_t, read, FAILURE(ENOTSUP), void *buffer, size_t count)
ANSWER(ssize_t, write, FAILURE(ENOTSUP), const void *buffer, size_t count)
ANSWER(int, ioctl, FAILURE(ENOTTY), ioctl_command_t request, void *argument)
ANSWER(off_t, lseek, FAILURE(ESPIPE), off_t offset, int whence)
ANSWER(int, ftruncate, FAILURE(EINVAL), off_t length)
ANSWER(int, fsync_or_fdatasync, FAILURE(EINVAL))
ANSWER(int, fsync_or_fdatasync_success, 0)
ANSWER(int, fcntl, 0, int command)
ANSWER(int, poll, POLL_ERROR, int events)
ANSWER(int, kqfilter, EINVAL, struct knote *note)
ANSWER(int, mmap, FAILURE(ENOTSUP), void **address, size_t length, int protection, off_t offset)

static ssize_t move_parts(rtems_libio_t *iop, const struct iovec *part, int count, bool writes)
{
  const rtems_filesystem_file_handlers_r *handlers = iop->pathinfo.handlers;
  ssize_t total = 0;

  for (; count > 0; count--, part++) {
    if (part->iov_len == 0) continue;
    ssize_t moved = writes ? handlers->write_h(iop, part->iov_base, part->iov_len)
                           : handlers->read_h(iop, part->iov_base, part->iov_len);
    if (moved < 0) return -1;
    total += moved;
    if ((size_t) moved < part->iov_len) break;
  }
  return total;
}

ANSWER(ssize_t, readv, move_parts(iop, parts, count, false), const struct iovec *parts, int count,
       ssize_t total)
ANSWER(ssize_t, writev, move_parts(iop, parts, count, true), const struct iovec *parts, int count,
       ssize_t total)

off_t rtems_filesystem_default_lseek_file(rtems_libio_t *iop, off_t offset, int whence)
{
  struct stat status = {.st_size = whence == SEEK_CUR ? iop->offset : 0};

  if (whence < SEEK_SET || whence > SEEK_END) return FAILURE(EINVAL);
  if (whence == SEEK_END && iop->pathinfo.handlers->fstat_h(&iop->pathinfo, &status) != 0) return -1;
  if (__builtin_add_overflow(status.st_size, offset, &offset)) return FAILURE(EOVERFLOW);
  return offset < 0 ? FAILURE(EINVAL) : (iop->offset = offset);
}

int rtems_filesystem_default_fstat(const rtems_filesystem_location_info_t *location, struct stat *status)
{
  status->st_mode = 0777;
  return 0;
}

const rtems_filesystem_file_handlers_r rtems_filesystem_handlers_default = {
    rtems_filesystem_default_open,
    rtems_filesystem_default_close,
    rtems_filesystem_default_read,
    rtems_filesystem_default_write,
    rtems_filesystem_default_ioctl,
    rtems_filesystem_default_lseek,
    rtems_filesystem_default_fstat,
    rtems_filesystem_default_ftruncate,
    rtems_filesystem_default_fsync_or_fdatasync,
    rtems_filesystem_default_fsync_or_fdatasync,
    rtems_filesystem_default_fcntl,
    rtems_filesystem_default_poll,
    rtems_filesystem_default_kqfilter,
    rtems_filesystem_default_readv,
    rtems_filesystem_default_writev,
    rtems_filesystem_default_mmap};

/* The host has filled in all but the type, which it takes to be a device's. */
int IMFS_stat(const rtems_filesystem_location_info_t *location, struct stat *status)
{
  const IMFS_jnode_t *node = location->node_access;

  status->st_mode = status->st_mode ? (status->st_mode & ~S_IFMT) | (node->st_mode & S_IFMT) : node->st_mode;
  return 0;
}

IMFS_jnode_t *IMFS_node_initialize_default(IMFS_jnode_t *node, void *argument)
{
  return node;
}

IMFS_jnode_t *IMFS_node_initialize_generic(IMFS_jnode_t *node, void *argument)
{
  ((IMFS_generic_t *) node)->context = argument;
  return node;
}

IMFS_jnode_t *IMFS_node_remove_default(IMFS_jnode_t *node)
{
  return node;
}

void IMFS_node_destroy_default(IMFS_jnode_t *node)
{
  free(node);
}

void IMFS_do_nothing_destroy(IMFS_jnode_t *node)
{
}

void IMFS_node_preinitialize(IMFS_jnode_t *node, const IMFS_node_control *control, const char *name,
                             size_t length, mode_t mode)
{
  *node = (IMFS_jnode_t) IMFS_NODE_INITIALIZER(control, name, length, mode);
}

static int add(const char *path, IMFS_jnode_t *node, void *argument)
{
  mode_t mode = node->st_mode;

  if (!(S_ISCHR(mode) || S_ISBLK(mode) || S_ISREG(mode) || S_ISFIFO(mode) || S_ISSOCK(mode)))
    return FAILURE(EINVAL);
  if (node->namelen > IMFS_NAME_MAX) return FAILURE(ENAMETOOLONG);
  if (__virtems_free_path(path) != 0) return -1;
  node->reference_count = node->st_nlink = 1;
  node->st_uid = geteuid();
  node->st_gid = getegid();
  node->stat_atime = node->stat_mtime = node->stat_ctime = time(NULL);
  node = node->control->node_initialize(node, argument);
  return node ? __virtems_add_node(path, node, mode) : -1;
}

int IMFS_add_node(const char *folder, IMFS_jnode_t *node, void *argument)
{
  if (node->namelen > IMFS_NAME_MAX) return FAILURE(ENAMETOOLONG);
  if (memchr(node->name, '/', node->namelen)) return FAILURE(EINVAL);

  char path[strlen(folder) + node->namelen + 2];

  sprintf(path, "%s/%.*s", folder, node->namelen, node->name);
  return add(path, node, argument);
}

int IMFS_make_node(const char *path, mode_t mode, const IMFS_node_control *control, size_t size,
                   void *argument)
{
  const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
  char *block = calloc(1, size + strlen(name) + 1);
  IMFS_jnode_t *node = (IMFS_jnode_t *) block;

  if (!block) return FAILURE(ENOMEM);
  IMFS_node_preinitialize(node, control, strcpy(block + size, name), strlen(name), mode);
  if (add(path, node, argument) == 0) return 0;
  free(block);
  return -1;
}

int IMFS_make_generic_node(const char *path, mode_t mode, const IMFS_node_control *control, void *context)
{
  return IMFS_make_node(path, mode, control, sizeof(IMFS_generic_t), context);
}

static rtems_filesystem_location_info_t location_of(IMFS_jnode_t *node)
{
  return (rtems_filesystem_location_info_t){.node_access = node,
                                            .node_access_2 = IMFS_generic_get_context_by_node(node),
                                            .handlers = node->control->handlers};
}

/* The host wants an error's number in the result. */
static int64_t for_host(int64_t result)
{
  return result >= 0 ? result : errno ? -errno : -EIO;
}

static int64_t ask(enum request request, rtems_libio_t *iop, void *pointer, int64_t number)
{
  const rtems_filesystem_file_handlers_r *handlers = iop->pathinfo.handlers;

  switch (request) {
  case OPEN:
    return handlers->open_h(iop, pointer, number, 0);
  case CLOSE:
    return handlers->close_h(iop);
  case READ:
    return handlers->read_h(iop, pointer, number);
  case WRITE:
    return handlers->write_h(iop, pointer, number);
  case CONTROL:
    return handlers->ioctl_h(iop, number, pointer);
  case SEEK:
    return handlers->lseek_h(iop, number, (int) pointer);
  case TRUNCATE:
    return handlers->ftruncate_h(iop, number);
  case SYNC:
    return handlers->fsync_h(iop);
  case SYNC_DATA:
    return handlers->fdatasync_h(iop);
  }
}

int64_t EXPORTED(__virtems_node_request)(enum request request, IMFS_jnode_t *node, rtems_libio_t *iop,
                                         void *pointer, int64_t number)
{
  if (request == OPEN) iop->pathinfo = location_of(node);
  return for_host(ask(request, iop, pointer, number));
}

int64_t EXPORTED(__virtems_node_map)(rtems_libio_t *iop, size_t length, int protection, off_t offset)
{
  void *address = NULL;

  if (iop->pathinfo.handlers->mmap_h(iop, &address, length, protection, offset) != 0) return for_host(-1);
  return (uintptr_t) address;
}

int EXPORTED(__virtems_node_describe)(IMFS_jnode_t *node, struct stat *status)
{
  rtems_filesystem_location_info_t location = location_of(node);

  return for_host(location.handlers->fstat_h(&location, status));
}

void EXPORTED(__virtems_node_destroy)(IMFS_jnode_t *node)
{
  node->reference_count = node->st_nlink = 0;
  node->control->node_destroy(node);
}
