#pragma once

#include <rtems/chain.h>

typedef struct rtems_libio_tt rtems_libio_t;
typedef struct _rtems_filesystem_file_handlers_r rtems_filesystem_file_handlers_r;
typedef struct rtems_filesystem_mount_table_entry_tt rtems_filesystem_mount_table_entry_t;

typedef struct rtems_filesystem_location_info_tt {
  rtems_chain_node mt_entry_node;
  void *node_access;
  void *node_access_2;
  const rtems_filesystem_file_handlers_r *handlers;
  rtems_filesystem_mount_table_entry_t *mt_entry;
} rtems_filesystem_location_info_t;
