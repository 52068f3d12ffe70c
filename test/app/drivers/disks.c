/* A RAM disk, and a disk whose driver ends each request from an interrupt. */
#define CONFIGURE_FILESYSTEM_DOSFS
#define CONFIGURE_FILESYSTEM_RFS
#include "common.h"

#include <rtems/bdbuf.h>
#include <rtems/dosfs.h>
#include <rtems/ramdisk.h>
#include <rtems/rtems-rfs-format.h>

enum { BLOCK = 512, BLOCKS = 600 };

static char platter[BLOCKS][BLOCK];
static rtems_id timer;
static rtems_blkdev_bnum bad_block = BLOCKS;

static rtems_timer_service_routine finish(rtems_id id, void *argument)
{
  rtems_blkdev_request *request = argument;
  rtems_blkdev_sg_buffer *part = request->bufs;

  if (request->req == RTEMS_BLKDEV_REQ_READ)
    memcpy(part->buffer, platter[part->block], part->length);
  else
    memcpy(platter[part->block], part->buffer, part->length);
  rtems_blkdev_request_done(request, part->block == bad_block ? RTEMS_IO_ERROR : RTEMS_SUCCESSFUL);
}

static int control(rtems_disk_device *disk, uint32_t request, void *argument)
{
  if (request == RTEMS_BLKIO_DELETED) puts("  deleted");
  return request == RTEMS_BLKIO_REQUEST ? (int) rtems_timer_fire_after(timer, 1, finish, argument)
                                        : rtems_blkdev_ioctl(disk, request, argument);
}

static void use_volume(const char *path, const char *type)
{
  char text[16] = "";
  int fd;

  show(type, mount_and_make_target_path(path, "/mnt", type, RTEMS_FILESYSTEM_READ_WRITE, NULL));
  write(fd = creat("/mnt/note", 0666), "kept", 4);
  close(fd);
  unmount("/mnt");
  rtems_disk_fd_purge(fd = open(path, O_RDWR));
  close(fd);
  mount(path, "/mnt", type, RTEMS_FILESYSTEM_READ_ONLY, NULL);
  read(fd = open("/mnt/note", O_RDONLY), text, sizeof text);
  close(fd);
  show(text, unmount("/mnt"));
}

static void use_blocks(void)
{
  int fd = open("/dev/slow", O_RDWR);
  rtems_disk_device *disk;
  rtems_bdbuf_buffer *buffer;
  rtems_blkdev_stats statistics;
  char byte;

  rtems_disk_fd_get_disk_device(fd, &disk);
  pwrite(fd, "one", 4, 3 * BLOCK);
  printf("held back: '%s'\n", platter[3]);
  fsync(fd);
  printf("after fsync: '%s'\n", platter[3]);
  rtems_bdbuf_read(disk, 3, &buffer);
  strcat((char *) buffer->buffer, " two");
  rtems_bdbuf_release_modified(buffer);
  sleep(2);
  printf("in time: '%s'\n", platter[3]);
  bad_block = 7;
  show("a bad block", pread(fd, &byte, 1, 7 * BLOCK));
  show_status("as a buffer", rtems_bdbuf_read(disk, 7, &buffer));
  bad_block = BLOCKS;
  show("mended", pread(fd, &byte, 1, 7 * BLOCK));
  show("past the end", pread(fd, &byte, 1, BLOCKS * BLOCK));
  show_status("as a buffer", rtems_bdbuf_get(disk, BLOCKS, &buffer));
  rtems_disk_fd_get_device_stats(fd, &statistics);
  printf("%d written, %d read errors\n", (int) statistics.write_blocks, (int) statistics.read_errors);
  close(fd);
}

static rtems_task Init(rtems_task_argument argument)
{
  uint32_t blocks;
  int fd = open("/dev/rda", O_RDONLY);

  rtems_disk_fd_get_block_count(fd, &blocks);
  printf("the target's own disk has %d blocks\n", (int) blocks);
  close(fd);
  show_status("in its place", ramdisk_register(BLOCK, 1024, false, "/dev/rda"));
  show("format", rtems_rfs_format("/dev/rda", &(rtems_rfs_format_config){0}));
  use_volume("/dev/rda", "rfs");
  show("format", msdos_format("/dev/rda", NULL));
  use_volume("/dev/rda", "dosfs");

  rtems_timer_create(1, &timer);
  show_status("no blocks", rtems_blkdev_create("/dev/slow", BLOCK, 0, control, NULL));
  show_status("create", rtems_blkdev_create("/dev/slow", BLOCK, BLOCKS, control, NULL));
  use_blocks();
  show_status("too long a partition", rtems_blkdev_create_partition("/dev/slow1", "/dev/slow", 400, 201));
  show_status("a partition", rtems_blkdev_create_partition("/dev/slow1", "/dev/slow", 400, 200));
  show("format", msdos_format("/dev/slow1", &(msdos_format_request_param_t){.VolLabel = "SLOW"}));
  use_volume("/dev/slow1", "dosfs");
  printf("on the platter: %.5s\n", platter[400] + 3);
  show("unlink the disk", unlink("/dev/slow"));
  show("unlink the partition", unlink("/dev/slow1"));
  exit(0);
}
