#pragma once

/* Many of these functions have a signature that is given, and no use for some of it. */
#pragma clang diagnostic ignored "-Wunused-parameter"

/* An application may bring its own copy of one of RTEMS's drivers. */
#define REPLACEABLE __attribute__((weak))

/* For a function that the host calls. */
#define EXPORTED(name) __attribute__((export_name(#name))) name
