/* A node with handlers of its own. */
#include "common.h"

#include <rtems/imfs.h>

static char letters[] = "abcdefgh";
static const void *last_buffer;

static int open_node(rtems_libio_t *iop, const char *path, int flags, mode_t mode)
{
  if (flags & O_APPEND) rtems_set_errno_and_return_minus_one(EACCES);
  printf("  open %s, writable %d\n", path, rtems_libio_iop_is_writeable(iop));
  return 0;
}

static ssize_t read_node(rtems_libio_t *iop, void *buffer, size_t count)
{
  const char *text = (char *) IMFS_generic_get_context_by_iop(iop) + iop->offset;

  if (rtems_libio_iop_is_no_delay(iop)) rtems_set_errno_and_return_minus_one(EAGAIN);
  count = strnlen(text, count);
  last_buffer = memcpy(buffer, text, count);
  iop->offset += count;
  return count;
}

static int control_node(rtems_libio_t *iop, ioctl_command_t request, void *argument)
{
  return request + (int) argument;
}

static int describe_node(const rtems_filesystem_location_info_t *location, struct stat *status)
{
  status->st_size = strlen(IMFS_generic_get_context_by_location(location));
  return IMFS_stat(location, status);
}

static void destroy_node(IMFS_jnode_t *node)
{
  printf("  destroy %s\n", node->name);
  IMFS_node_destroy_default(node);
}

static rtems_task Init(rtems_task_argument argument)
{
  static rtems_filesystem_file_handlers_r handlers;
  static const IMFS_node_control control =
      IMFS_GENERIC_INITIALIZER(&handlers, IMFS_node_initialize_generic, destroy_node);
  char text[16] = "";
  struct stat status;

  handlers = rtems_filesystem_handlers_default;
  handlers.open_h = open_node;
  handlers.read_h = read_node;
  handlers.ioctl_h = control_node;
  handlers.lseek_h = rtems_filesystem_default_lseek_file;
  handlers.fstat_h = describe_node;
  show("a folder", IMFS_make_generic_node("/letters", S_IFDIR, &control, letters));
  show("in no folder", IMFS_make_generic_node("/none/letters", S_IFCHR, &control, letters));
  show("in place of /dev/null", IMFS_make_generic_node("/dev/null", S_IFCHR, &control, letters));
  chdir("/dev");
  show("make", IMFS_make_generic_node("letters", S_IFREG | 0666, &control, letters));
  stat("/dev/letters", &status);
  printf("mode %o, size %d\n", (unsigned) status.st_mode, (int) status.st_size);
  show("a refused open", open("letters", O_WRONLY | O_APPEND));

  int fd = open("letters", O_RDWR);

  show("seek", lseek(fd, -3, SEEK_END));
  show("read", read(fd, text, sizeof text));
  printf("%s, into the caller's own buffer: %d\n", text, last_buffer == text);
  show("write", write(fd, "x", 1));
  show("ioctl", ioctl(fd, 40, 2));
  show("fsync", fsync(fd));
  fcntl(fd, F_SETFL, O_NONBLOCK);
  show("read without waiting", read(fd, text, 1));

  FILE *stream = fopen("letters", "r");

  fseek(stream, 2, SEEK_SET);
  puts(fgets(text, sizeof text, stream));
  fclose(stream);
  show("unlink", unlink("letters"));
  show("close", close(fd));
  exit(0);
}
