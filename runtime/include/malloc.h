#ifndef _MALLOC_H_
#define _MALLOC_H_

#include <sys/reent.h>
#include <virtems/calls/malloc.h>

#endif
