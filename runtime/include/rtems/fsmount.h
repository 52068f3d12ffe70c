#pragma once

#include <rtems.h>
#include <rtems/libcsupport.h>
#include <rtems/libio.h>

typedef enum {
  RTEMS_FSTAB_NONE = 0x0,
  RTEMS_FSTAB_OK = 0x1,
  RTEMS_FSTAB_ERROR_MOUNT_POINT = 0x2,
  RTEMS_FSTAB_ERROR_MOUNT = 0x4,
  RTEMS_FSTAB_ERROR = 0x6,
  RTEMS_FSTAB_ANY = 0x7
} rtems_fstab_conditions;

#define FSMOUNT_MNT_OK RTEMS_FSTAB_OK
#define FSMOUNT_MNTPNT_CRTERR RTEMS_FSTAB_ERROR_MOUNT_POINT
#define FSMOUNT_MNT_FAILED RTEMS_FSTAB_ERROR_MOUNT

typedef struct {
  const char *source;
  const char *target;
  const char *type;
  rtems_filesystem_options_t options;
  uint16_t report_reasons;
  uint16_t abort_reasons;
} rtems_fstab_entry;

typedef rtems_fstab_entry fstab_t;

__BEGIN_DECLS
int rtems_fsmount(const rtems_fstab_entry *, size_t, size_t *);
__END_DECLS
