/* Unpacks a tar archive into the working directory. */
#pragma once

#include <rtems/print.h>
#include <stdbool.h>
#include <stddef.h>

#define UNTAR_SUCCESSFUL 0
#define UNTAR_FAIL 1
#define UNTAR_INVALID_CHECKSUM 2
#define UNTAR_INVALID_HEADER 3

__BEGIN_DECLS
int Untar_FromMemory(void *archive, size_t size);
int Untar_FromMemory_Print(void *archive, size_t size, const rtems_printer *printer);
int Untar_FromFile(const char *path);
int Untar_FromFile_Print(const char *path, const rtems_printer *printer);
#include <virtems/calls/rtems/untar.h>
__END_DECLS
