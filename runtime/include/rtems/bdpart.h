#pragma once

#include <rtems/blkdev.h>

#define RTEMS_BDPART_MBR_EMPTY 0x0U
#define RTEMS_BDPART_MBR_FAT_12 0x1U
#define RTEMS_BDPART_MBR_FAT_16 0x4U
#define RTEMS_BDPART_MBR_EXTENDED 0x5U
#define RTEMS_BDPART_MBR_FAT_32 0xbU
#define RTEMS_BDPART_MBR_FAT_32_LBA 0xcU
#define RTEMS_BDPART_MBR_FAT_16_LBA 0xeU
#define RTEMS_BDPART_MBR_DATA 0xdaU
#define RTEMS_BDPART_MBR_GPT 0xeeU
#define RTEMS_BDPART_MBR_CYLINDER_SIZE 63
#define RTEMS_BDPART_BLOCK_SIZE 512
#define RTEMS_BDPART_PARTITION_NUMBER_HINT 16

typedef unsigned char uuid_t[16];

typedef struct rtems_bdpart_partition {
  rtems_blkdev_bnum begin;
  rtems_blkdev_bnum end;
  uuid_t type;
  uuid_t id;
  uint64_t flags;
} rtems_bdpart_partition;

typedef enum { RTEMS_BDPART_FORMAT_MBR, RTEMS_BDPART_FORMAT_GPT } rtems_bdpart_format_type;

typedef union {
  rtems_bdpart_format_type type;
  struct {
    rtems_bdpart_format_type type;
    uint32_t disk_id;
    bool dos_compatibility;
  } mbr;
  struct {
    rtems_bdpart_format_type type;
    uuid_t disk_id;
  } gpt;
} rtems_bdpart_format;

#define rtems_bdpart_mbr_partition_type(type) ((type)[0])

__BEGIN_DECLS
rtems_status_code rtems_bdpart_register(const char *, const rtems_bdpart_partition *, size_t);
rtems_status_code rtems_bdpart_register_from_disk(const char *);
rtems_status_code rtems_bdpart_unregister(const char *, const rtems_bdpart_partition *, size_t);
__END_DECLS

#include <virtems/calls/rtems/bdpart.h>
