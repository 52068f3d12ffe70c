#pragma once

#include <rtems/libio.h>
#include <stdlib.h>

typedef uint32_t rtems_blkdev_bnum;
typedef struct rtems_disk_device rtems_disk_device;
typedef int (*rtems_block_device_ioctl)(rtems_disk_device *disk, uint32_t request, void *argument);

typedef struct {
  uint32_t read_hits;
  uint32_t read_misses;
  uint32_t read_ahead_transfers;
  uint32_t read_ahead_peeks;
  uint32_t read_blocks;
  uint32_t read_errors;
  uint32_t write_transfers;
  uint32_t write_blocks;
  uint32_t write_errors;
} rtems_blkdev_stats;

/* The statistics are the host's: rtems_bdbuf_get_device_stats gives them. */
struct rtems_disk_device {
  dev_t dev;
  rtems_disk_device *phys_dev;
  uint32_t capabilities;
  char *name;
  unsigned uses;
  rtems_blkdev_bnum start;
  rtems_blkdev_bnum size;
  uint32_t media_block_size;
  uint32_t block_size;
  rtems_blkdev_bnum block_count;
  uint32_t media_blocks_per_block;
  int block_to_media_block_shift;
  size_t bds_per_group;
  rtems_block_device_ioctl ioctl;
  void *driver_data;
  bool deleted;
};

#define rtems_disk_get_device_identifier(disk) ((disk)->dev)
#define rtems_disk_get_driver_data(disk) ((disk)->driver_data)
#define rtems_disk_get_media_block_size(disk) ((disk)->media_block_size)
#define rtems_disk_get_block_size(disk) ((disk)->block_size)
#define rtems_disk_get_block_begin(disk) ((disk)->start)
#define rtems_disk_get_block_count(disk) ((disk)->size)
