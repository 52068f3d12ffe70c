#pragma once

#include <aio.h>
#include <pthread.h>
#include <rtems.h>
#include <string.h>

#define AIO_RETURNED 0
#define AIO_NOTRETURNED 1
#define AIO_MAX_THREADS 5
#define RTEMS_AIO_MAX 100

__BEGIN_DECLS
int rtems_aio_init(void);
__END_DECLS
