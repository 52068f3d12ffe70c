#pragma once

#include <rtems/blkdev.h>

__BEGIN_DECLS
rtems_status_code rtems_ide_part_table_initialize(const char *);
__END_DECLS
