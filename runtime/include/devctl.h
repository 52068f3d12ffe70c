#pragma once

#include <sys/ioccom.h>

#define SOCKCLOSE _IO('D', 1)

__BEGIN_DECLS
int posix_devctl(int, int, void *, size_t, int *);
__END_DECLS
