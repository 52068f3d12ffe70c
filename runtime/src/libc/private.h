#ifndef VIRTEMS_LIBC_PRIVATE_H
#define VIRTEMS_LIBC_PRIVATE_H

#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif

#include <errno.h>
#include <stdio.h>
#include <time.h>

#include <virtems/calls/libc.h>

/* An application's own function of the same name wins, as it does against Newlib's one function for each
 * object. */
#define PUBLIC __attribute__((weak))

/* libc++'s archive was built to read wasi-libc's errno, and looks there for this one number. */
extern int __virtems_wasi_errno __asm__("errno");
#define WASI_ERANGE 68

#endif
