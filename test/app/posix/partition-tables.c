/* Divides a RAM disk, and mounts a partition from a table. */
#define CONFIGURE_APPLICATION_NEEDS_LIBBLOCK
#define CONFIGURE_FILESYSTEM_DOSFS
#include "common.h"
#include <rtems/bdpart.h>
#include <rtems/dosfs.h>
#include <rtems/fsmount.h>
#include <rtems/ide_part_table.h>
#include <rtems/ramdisk.h>

static void say(const char *what, rtems_status_code status)
{
  printf("%s: %s\n", what, rtems_status_text(status));
}

static rtems_task Init(rtems_task_argument argument)
{
  static const rtems_fstab_entry table[] = {
      {"/dev/sda2", "/mnt/data", "dosfs", RTEMS_FILESYSTEM_READ_WRITE, RTEMS_FSTAB_ANY, RTEMS_FSTAB_ERROR},
      {"/dev/sda1", "/dev/sda1/x", "dosfs", RTEMS_FILESYSTEM_READ_WRITE, RTEMS_FSTAB_ANY, RTEMS_FSTAB_ERROR},
  };
  rtems_bdpart_format format = {.mbr = {RTEMS_BDPART_FORMAT_MBR}};
  rtems_bdpart_partition partitions[2];
  size_t count = 2;

  rtems_blkdev_create("/dev/sda", 512, 1024, ramdisk_ioctl, ramdisk_allocate(NULL, 512, 1024, false));
  say("no such disk", rtems_ide_part_table_initialize("/dev/hda"));
  say("no table", rtems_bdpart_register_from_disk("/dev/sda"));
  for (int i = 0; i < 2; i++) rtems_bdpart_to_partition_type(RTEMS_BDPART_MBR_FAT_12, partitions[i].type);
  say("create", rtems_bdpart_create("/dev/sda", &format, partitions, (unsigned[]){1, 3}, count));
  say("write", rtems_bdpart_write("/dev/sda", &format, partitions, count));
  memset(partitions, 0, sizeof partitions);
  say("read", rtems_bdpart_read("/dev/sda", &format, partitions, &count));
  for (size_t i = 0; i < count; i++)
    printf("  %u to %u, type %d\n", (unsigned) partitions[i].begin, (unsigned) partitions[i].end,
           partitions[i].type[0]);
  say("register", rtems_ide_part_table_initialize("/dev/sda"));
  msdos_format("/dev/sda2", NULL);
  int result = rtems_fsmount(table, 2, &count);
  printf("%d, at entry %zu\n", result, count);
  exit(0);
}
