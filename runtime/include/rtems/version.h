#pragma once

#include <rtems/score/basedefs.h>

__BEGIN_DECLS
const char *rtems_version(void);
int rtems_version_major(void);
int rtems_version_minor(void);
int rtems_version_revision(void);
const char *rtems_version_control_key(void);
bool rtems_version_control_key_is_valid(const char *key);
const char *rtems_version_release_label(void);
bool rtems_version_release_label_is_valid(void);
const char *rtems_board_support_package(void);
__END_DECLS
