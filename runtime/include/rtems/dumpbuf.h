#pragma once

#include <sys/cdefs.h>

__BEGIN_DECLS
void rtems_print_buffer(const unsigned char *bytes, int count);
__END_DECLS
