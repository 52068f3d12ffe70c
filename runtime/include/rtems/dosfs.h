#pragma once

#include <rtems/libio.h>

#define RTEMS_DOSFS_SEMAPHORES_PER_INSTANCE 1

#define MSDOS_FMT_INFO_LEVEL_NONE 0
#define MSDOS_FMT_INFO_LEVEL_INFO 1
#define MSDOS_FMT_INFO_LEVEL_DETAIL 2
#define MSDOS_FMT_INFO_LEVEL_DEBUG 3

typedef struct {
  struct rtems_dosfs_convert_control *converter;
} rtems_dosfs_mount_options;

typedef struct {
  const char *OEMName;
  const char *VolLabel;
  uint32_t sectors_per_cluster;
  uint32_t fat_num;
  uint32_t files_per_root_dir;
  uint8_t media;
  bool quick_format;
  bool skip_alignment;
  bool sync_device;
  int info_level;
} msdos_format_request_param_t;

#include <virtems/calls/rtems/dosfs.h>
