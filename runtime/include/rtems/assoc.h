/* Tables that pair a name with two numbers. They end with a null name, and may begin with a default. */
#pragma once

#include <rtems/score/basedefs.h>

typedef struct {
  const char *name;
  uint32_t local_value;
  uint32_t remote_value;
} rtems_assoc_t;

typedef struct {
  uint32_t bits;
  const char *name;
} rtems_assoc_32_pair;

#define RTEMS_ASSOC_DEFAULT_NAME "(default)"

__BEGIN_DECLS

const rtems_assoc_t *rtems_assoc_ptr_by_name(const rtems_assoc_t *table, const char *name);
const rtems_assoc_t *rtems_assoc_ptr_by_local(const rtems_assoc_t *table, uint32_t local);
const rtems_assoc_t *rtems_assoc_ptr_by_remote(const rtems_assoc_t *table, uint32_t remote);
uint32_t rtems_assoc_local_by_name(const rtems_assoc_t *table, const char *name);
uint32_t rtems_assoc_local_by_remote(const rtems_assoc_t *table, uint32_t remote);
uint32_t rtems_assoc_remote_by_name(const rtems_assoc_t *table, const char *name);
uint32_t rtems_assoc_remote_by_local(const rtems_assoc_t *table, uint32_t local);
const char *rtems_assoc_name_by_local(const rtems_assoc_t *table, uint32_t local);
const char *rtems_assoc_name_by_remote(const rtems_assoc_t *table, uint32_t remote);
uint32_t rtems_assoc_local_by_remote_bitfield(const rtems_assoc_t *table, uint32_t remote);
uint32_t rtems_assoc_remote_by_local_bitfield(const rtems_assoc_t *table, uint32_t local);
char *rtems_assoc_name_by_local_bitfield(const rtems_assoc_t *table, uint32_t local, char *buffer);
char *rtems_assoc_name_by_remote_bitfield(const rtems_assoc_t *table, uint32_t remote, char *buffer);
const char *rtems_assoc_name_bad(uint32_t value);
size_t rtems_assoc_32_to_string(uint32_t value, char *buffer, size_t size, const rtems_assoc_32_pair *pairs,
                                size_t count, const char *separator, const char *fallback);

__END_DECLS
