#pragma once

#include <rtems/blkdev.h>

__BEGIN_DECLS

#define RAMDISK_DEVICE_BASE_NAME "/dev/rd"
#define RAMDISK_DRIVER_TABLE_ENTRY                                                                           \
  {                                                                                                          \
    ramdisk_initialize, NULL, NULL, NULL, NULL, NULL                                                         \
  }

typedef struct rtems_ramdisk_config {
  uint32_t block_size;
  rtems_blkdev_bnum block_num;
  void *location;
} rtems_ramdisk_config;

typedef struct ramdisk {
  uint32_t block_size;
  rtems_blkdev_bnum block_num;
  void *area;
  bool initialized;
  bool malloced;
  bool trace;
  bool free_at_delete_request;
} ramdisk;

extern rtems_ramdisk_config rtems_ramdisk_configuration[];
extern size_t rtems_ramdisk_configuration_size;

rtems_device_driver ramdisk_initialize(rtems_device_major_number major, rtems_device_minor_number minor,
                                       void *argument);
ramdisk *ramdisk_allocate(void *area, uint32_t block_size, rtems_blkdev_bnum blocks, bool trace);
void ramdisk_free(ramdisk *disk);
void ramdisk_enable_free_at_delete_request(ramdisk *disk);
int ramdisk_ioctl(rtems_disk_device *device, uint32_t request, void *argument);
rtems_status_code ramdisk_register(uint32_t block_size, rtems_blkdev_bnum blocks, bool trace,
                                   const char *path);

__END_DECLS
