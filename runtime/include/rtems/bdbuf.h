#pragma once

#include <rtems/blkdev.h>

/* These are the members that users of a buffer need. The cache itself is the host's. */
typedef struct rtems_bdbuf_buffer {
  rtems_chain_node link;
  rtems_disk_device *dd;
  rtems_blkdev_bnum block;
  unsigned char *buffer;
  int references;
  void *user;
} rtems_bdbuf_buffer;

#include <virtems/calls/rtems/bdbuf.h>
