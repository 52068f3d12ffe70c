#pragma once

#include <rtems/libio.h>

typedef struct _rtems_rfs_format_config {
  size_t block_size;
  size_t group_blocks;
  size_t group_inodes;
  int inode_overhead;
  size_t max_name_length;
  bool initialise_inodes;
  bool verbose;
} rtems_rfs_format_config;

#include <virtems/calls/rtems/rfs.h>
