#pragma once

#include <rtems.h>
#include <rtems/chain.h>

__BEGIN_DECLS

#define RTEMS_FDT_ERR_NOTFOUND 1
#define RTEMS_FDT_ERR_EXISTS 2
#define RTEMS_FDT_ERR_NOSPACE 3
#define RTEMS_FDT_ERR_BADOFFSET 4
#define RTEMS_FDT_ERR_BADPATH 5
#define RTEMS_FDT_ERR_BADPHANDLE 6
#define RTEMS_FDT_ERR_BADSTATE 7
#define RTEMS_FDT_ERR_TRUNCATED 8
#define RTEMS_FDT_ERR_BADMAGIC 9
#define RTEMS_FDT_ERR_BADVERSION 10
#define RTEMS_FDT_ERR_BADSTRUCTURE 11
#define RTEMS_FDT_ERR_BADLAYOUT 12
#define RTEMS_FDT_ERR_INTERNAL 13
#define RTEMS_FDT_ERR_INVALID_HANDLE 100
#define RTEMS_FDT_ERR_NO_MEMORY 101
#define RTEMS_FDT_ERR_NOT_FOUND 102
#define RTEMS_FDT_ERR_READ_FAIL 103
#define RTEMS_FDT_ERR_REFERENCED 104
#define RTEMS_FDT_ERR_BADLENGTH 105
#define RTEMS_FDT_ERR_RTEMS_MIN 100
#define RTEMS_FDT_ERR_MAX 105

typedef struct rtems_fdt_blob rtems_fdt_blob;

typedef struct {
  rtems_fdt_blob *blob;
} rtems_fdt_handle;

typedef struct {
  int node;
  uint64_t address;
  uint64_t size;
  int address_cells;
  int size_cells;
} rtems_fdt_address_map;

void rtems_fdt_init_handle(rtems_fdt_handle *handle);
void rtems_fdt_dup_handle(rtems_fdt_handle *from, rtems_fdt_handle *to);
void rtems_fdt_release_handle(rtems_fdt_handle *handle);
bool rtems_fdt_valid_handle(const rtems_fdt_handle *handle);
int rtems_fdt_register(const void *blob, rtems_fdt_handle *handle);
int rtems_fdt_load(const char *path, rtems_fdt_handle *handle);
int rtems_fdt_load_blob_file_binary(const char *path, rtems_fdt_handle *handle);
int rtems_fdt_load_blob_file_gzip(const char *path, rtems_fdt_handle *handle);
int rtems_fdt_unload(rtems_fdt_handle *handle);
const char *rtems_fdt_strerror(int error);

int rtems_fdt_num_mem_rsv(rtems_fdt_handle *handle);
int rtems_fdt_get_mem_rsv(rtems_fdt_handle *handle, int index, uint64_t *address, uint64_t *size);
int rtems_fdt_num_entries(rtems_fdt_handle *handle);
const char *rtems_fdt_entry_name(rtems_fdt_handle *handle, int index);
int rtems_fdt_entry_offset(rtems_fdt_handle *handle, int index);

int rtems_fdt_find_path_offset(rtems_fdt_handle *handle, const char *path);
int rtems_fdt_path_offset(rtems_fdt_handle *handle, const char *path);
int rtems_fdt_subnode_offset(rtems_fdt_handle *handle, int parent, const char *name);
int rtems_fdt_subnode_offset_namelen(rtems_fdt_handle *handle, int parent, const char *name, int name_length);
int rtems_fdt_next_node(rtems_fdt_handle *handle, int node, int *depth);
const char *rtems_fdt_get_name(rtems_fdt_handle *handle, int node, int *length);
int rtems_fdt_get_path(rtems_fdt_handle *handle, int node, char *buffer, int size);
int rtems_fdt_supernode_atdepth_offset(rtems_fdt_handle *handle, int node, int wanted_depth, int *node_depth);
int rtems_fdt_node_depth(rtems_fdt_handle *handle, int node);
int rtems_fdt_parent_offset(rtems_fdt_handle *handle, int node);
uint32_t rtems_fdt_get_phandle(rtems_fdt_handle *handle, int node);
const char *rtems_fdt_get_alias(rtems_fdt_handle *handle, const char *name);
const char *rtems_fdt_get_alias_namelen(rtems_fdt_handle *handle, const char *name, int name_length);
int rtems_fdt_node_check_compatible(rtems_fdt_handle *handle, int node, const char *compatible);
int rtems_fdt_node_offset_by_compatible(rtems_fdt_handle *handle, int after, const char *compatible);
int rtems_fdt_node_offset_by_phandle(rtems_fdt_handle *handle, uint32_t phandle);
int rtems_fdt_node_offset_by_prop_value(rtems_fdt_handle *handle, int after, const char *name,
                                        const void *value, int length);

int rtems_fdt_first_prop_offset(rtems_fdt_handle *handle, int node);
int rtems_fdt_next_prop_offset(rtems_fdt_handle *handle, int offset);
const void *rtems_fdt_getprop_by_offset(rtems_fdt_handle *handle, int offset, const char **name, int *length);
const void *rtems_fdt_getprop(rtems_fdt_handle *handle, int node, const char *name, int *length);
const void *rtems_fdt_getprop_namelen(rtems_fdt_handle *handle, int node, const char *name, int name_length,
                                      int *length);
bool rtems_fdt_get_parent_prop_value(rtems_fdt_handle *handle, int node, const char *name, uint32_t *value);
int rtems_fdt_getprop_address_cells(rtems_fdt_handle *handle, int node);
int rtems_fdt_getprop_size_cells(rtems_fdt_handle *handle, int node);
int rtems_fdt_getprop_address_map(rtems_fdt_handle *handle, const char *path, const char *name,
                                  rtems_fdt_address_map *map);
int rtems_fdt_prop_value(const char *path, const char *name, void *value, size_t *size);
int rtems_fdt_prop_map(const char *path, const char *name, const char *const children[], uintptr_t *values,
                       size_t count);
int rtems_fdt_get_value(const char *path, const char *name, size_t size, uintptr_t *value);

uint32_t rtems_fdt_get_uint32(const void *value);
uint64_t rtems_fdt_get_uint64(const void *value);
uintptr_t rtems_fdt_get_uintptr(const void *value);
uint32_t rtems_fdt_get_offset_uint32(const void *value, int cell);
uint64_t rtems_fdt_get_offset_uint64(const void *value, int cell);
uintptr_t rtems_fdt_get_offset_uintptr(const void *value, int cell);
uintptr_t rtems_fdt_get_offset_len_uintptr(const void *value, int offset, int length);

__END_DECLS
