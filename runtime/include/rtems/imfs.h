/* Nodes of the root file system that bring their own handlers. */
#pragma once

#include <limits.h>
#include <rtems/libio.h>
#include <rtems/seterr.h>

__BEGIN_DECLS

typedef struct IMFS_jnode_tt IMFS_jnode_t;
typedef IMFS_jnode_t *(*IMFS_node_control_initialize)(IMFS_jnode_t *node, void *argument);
typedef IMFS_jnode_t *(*IMFS_node_control_remove)(IMFS_jnode_t *node);
typedef void (*IMFS_node_control_destroy)(IMFS_jnode_t *node);

typedef struct {
  const rtems_filesystem_file_handlers_r *handlers;
  IMFS_node_control_initialize node_initialize;
  IMFS_node_control_remove node_remove;
  IMFS_node_control_destroy node_destroy;
} IMFS_node_control;

struct IMFS_jnode_tt {
  rtems_chain_node Node;
  IMFS_jnode_t *Parent;
  const char *name;
  uint16_t namelen;
  mode_t st_mode;
  unsigned short reference_count;
  nlink_t st_nlink;
  uid_t st_uid;
  gid_t st_gid;
  time_t stat_atime;
  time_t stat_mtime;
  time_t stat_ctime;
  const IMFS_node_control *control;
};

typedef struct {
  IMFS_jnode_t Node;
  void *context;
} IMFS_generic_t;

#define IMFS_NAME_MAX 255

#define IMFS_NODE_CONTROL_INITIALIZER(handlers, initialize, destroy)                                         \
  {                                                                                                          \
    handlers, initialize, IMFS_node_remove_default, destroy                                                  \
  }
#define IMFS_GENERIC_INITIALIZER IMFS_NODE_CONTROL_INITIALIZER
#define IMFS_GENERIC_CONTROL_INITIALIZER IMFS_NODE_CONTROL_INITIALIZER
#define IMFS_NODE_INITIALIZER(control, name, length, mode)                                                   \
  {                                                                                                          \
    {0, 0}, 0, name, length, mode, 0, 0, 0, 0, 0, 0, 0, control                                              \
  }
#define IMFS_GENERIC_NODE_INITIALIZER(control, name, length, mode)                                           \
  {                                                                                                          \
    IMFS_NODE_INITIALIZER(control, name, length, mode), 0                                                    \
  }

#define IMFS_iop_to_node(iop) ((IMFS_jnode_t *) (iop)->pathinfo.node_access)
#define IMFS_generic_get_context_by_node(node) (((const IMFS_generic_t *) (node))->context)
#define IMFS_generic_get_context_by_location(location) ((location)->node_access_2)
#define IMFS_generic_get_context_by_iop(iop) ((iop)->pathinfo.node_access_2)
#define IMFS_generic_get_device_identifier_by_node(node)                                                     \
  rtems_filesystem_make_dev_t(0x80000000, (uintptr_t) (node) >> 1)
#define IMFS_generic_node_preinitialize(generic, ...) IMFS_node_preinitialize(&(generic)->Node, __VA_ARGS__)

IMFS_jnode_t *IMFS_node_initialize_default(IMFS_jnode_t *node, void *argument);
IMFS_jnode_t *IMFS_node_initialize_generic(IMFS_jnode_t *node, void *argument);
IMFS_jnode_t *IMFS_node_remove_default(IMFS_jnode_t *node);
void IMFS_node_destroy_default(IMFS_jnode_t *node);
void IMFS_do_nothing_destroy(IMFS_jnode_t *node);
void IMFS_node_preinitialize(IMFS_jnode_t *node, const IMFS_node_control *control, const char *name,
                             size_t length, mode_t mode);
int IMFS_add_node(const char *folder, IMFS_jnode_t *node, void *argument);
int IMFS_make_node(const char *path, mode_t mode, const IMFS_node_control *control, size_t size,
                   void *argument);
int IMFS_make_generic_node(const char *path, mode_t mode, const IMFS_node_control *control, void *context);
int IMFS_stat(const rtems_filesystem_location_info_t *location, struct stat *status);
int rtems_tarfs_load(const char *folder, const void *archive, size_t size);

__END_DECLS

#include <virtems/calls/rtems/imfs.h>
