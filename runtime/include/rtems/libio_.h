/* RTEMS's own declarations are not here. Many applications include this for the headers that it brings. */
#pragma once

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <rtems/libio.h>
#include <rtems/seterr.h>
