/* Gives a disk's partitions their nodes: /dev/sda1 for the first of /dev/sda. */
#include <limits.h>
#include <rtems/bdpart.h>
#include <rtems/ide_part_table.h>
#include <stdio.h>
#include <unistd.h>

rtems_status_code rtems_bdpart_register(const char *disk, const rtems_bdpart_partition *partitions,
                                        size_t count)
{
  rtems_status_code status = RTEMS_SUCCESSFUL;
  char path[PATH_MAX];

  for (size_t i = 0; i < count && status == RTEMS_SUCCESSFUL; i++) {
    snprintf(path, sizeof path, "%s%zu", disk, i + 1);
    status = rtems_blkdev_create_partition(path, disk, partitions[i].begin,
                                           partitions[i].end - partitions[i].begin);
  }
  return status;
}

rtems_status_code rtems_bdpart_unregister(const char *disk, const rtems_bdpart_partition *partitions __unused,
                                          size_t count)
{
  char path[PATH_MAX];

  if (access(disk, F_OK) != 0) return RTEMS_INVALID_NAME;
  for (size_t i = 0; i < count; i++) {
    snprintf(path, sizeof path, "%s%zu", disk, i + 1);
    if (unlink(path) != 0) break;
  }
  return RTEMS_SUCCESSFUL;
}

rtems_status_code rtems_bdpart_register_from_disk(const char *disk)
{
  rtems_bdpart_partition partitions[RTEMS_BDPART_PARTITION_NUMBER_HINT];
  size_t count = RTEMS_ARRAY_SIZE(partitions);
  rtems_bdpart_format format;
  rtems_status_code status = rtems_bdpart_read(disk, &format, partitions, &count);

  return status == RTEMS_SUCCESSFUL ? rtems_bdpart_register(disk, partitions, count) : status;
}

/* The older interface has one status for whatever goes wrong. */
rtems_status_code rtems_ide_part_table_initialize(const char *disk)
{
  return rtems_bdpart_register_from_disk(disk) == RTEMS_SUCCESSFUL ? RTEMS_SUCCESSFUL : RTEMS_INTERNAL_ERROR;
}
