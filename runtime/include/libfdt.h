/* The functions of libfdt that read a blob. Those that change one are not offered. */
#pragma once

#include <fdt.h>
#include <sys/cdefs.h>

__BEGIN_DECLS

#define FDT_FIRST_SUPPORTED_VERSION 0x02
#define FDT_LAST_COMPATIBLE_VERSION 0x10
#define FDT_LAST_SUPPORTED_VERSION 0x11
#define FDT_ERR_NOTFOUND 1
#define FDT_ERR_EXISTS 2
#define FDT_ERR_NOSPACE 3
#define FDT_ERR_BADOFFSET 4
#define FDT_ERR_BADPATH 5
#define FDT_ERR_BADPHANDLE 6
#define FDT_ERR_BADSTATE 7
#define FDT_ERR_TRUNCATED 8
#define FDT_ERR_BADMAGIC 9
#define FDT_ERR_BADVERSION 10
#define FDT_ERR_BADSTRUCTURE 11
#define FDT_ERR_BADLAYOUT 12
#define FDT_ERR_INTERNAL 13
#define FDT_ERR_BADNCELLS 14
#define FDT_ERR_BADVALUE 15
#define FDT_ERR_BADOVERLAY 16
#define FDT_ERR_NOPHANDLES 17
#define FDT_ERR_BADFLAGS 18
#define FDT_ERR_ALIGNMENT 19
#define FDT_ERR_MAX 19
#define FDT_MAX_PHANDLE 0xfffffffe
#define FDT_MAX_NCELLS 4

#define fdt_get_header(fdt, field) fdt32_ld(&((const struct fdt_header *) (fdt))->field)
#define fdt_magic(fdt) fdt_get_header(fdt, magic)
#define fdt_totalsize(fdt) fdt_get_header(fdt, totalsize)
#define fdt_off_dt_struct(fdt) fdt_get_header(fdt, off_dt_struct)
#define fdt_off_dt_strings(fdt) fdt_get_header(fdt, off_dt_strings)
#define fdt_off_mem_rsvmap(fdt) fdt_get_header(fdt, off_mem_rsvmap)
#define fdt_version(fdt) fdt_get_header(fdt, version)
#define fdt_last_comp_version(fdt) fdt_get_header(fdt, last_comp_version)
#define fdt_boot_cpuid_phys(fdt) fdt_get_header(fdt, boot_cpuid_phys)
#define fdt_size_dt_strings(fdt) fdt_get_header(fdt, size_dt_strings)
#define fdt_size_dt_struct(fdt) fdt_get_header(fdt, size_dt_struct)

#define fdt_for_each_subnode(node, fdt, parent)                                                              \
  for (node = fdt_first_subnode(fdt, parent); node >= 0; node = fdt_next_subnode(fdt, node))
#define fdt_for_each_property_offset(property, fdt, node)                                                    \
  for (property = fdt_first_property_offset(fdt, node); property >= 0;                                       \
       property = fdt_next_property_offset(fdt, property))

uint16_t fdt16_ld(const fdt16_t *place);
uint32_t fdt32_ld(const fdt32_t *place);
uint64_t fdt64_ld(const fdt64_t *place);
const char *fdt_strerror(int error);

int fdt_check_header(const void *fdt);
int fdt_move(const void *fdt, void *buffer, int size);
int fdt_num_mem_rsv(const void *fdt);
int fdt_get_mem_rsv(const void *fdt, int index, uint64_t *address, uint64_t *size);
const char *fdt_get_string(const void *fdt, int offset, int *length);
const char *fdt_string(const void *fdt, int offset);
const void *fdt_offset_ptr(const void *fdt, int offset, unsigned int length);
uint32_t fdt_next_tag(const void *fdt, int offset, int *next);

int fdt_next_node(const void *fdt, int node, int *depth);
int fdt_first_subnode(const void *fdt, int node);
int fdt_next_subnode(const void *fdt, int node);
int fdt_subnode_offset(const void *fdt, int parent, const char *name);
int fdt_subnode_offset_namelen(const void *fdt, int parent, const char *name, int name_length);
int fdt_path_offset(const void *fdt, const char *path);
int fdt_path_offset_namelen(const void *fdt, const char *path, int path_length);
const char *fdt_get_name(const void *fdt, int node, int *length);
int fdt_get_path(const void *fdt, int node, char *buffer, int size);
int fdt_supernode_atdepth_offset(const void *fdt, int node, int wanted_depth, int *node_depth);
int fdt_node_depth(const void *fdt, int node);
int fdt_parent_offset(const void *fdt, int node);

int fdt_first_property_offset(const void *fdt, int node);
int fdt_next_property_offset(const void *fdt, int offset);
const struct fdt_property *fdt_get_property_by_offset(const void *fdt, int offset, int *length);
const struct fdt_property *fdt_get_property(const void *fdt, int node, const char *name, int *length);
const struct fdt_property *fdt_get_property_namelen(const void *fdt, int node, const char *name,
                                                    int name_length, int *length);
const void *fdt_getprop_by_offset(const void *fdt, int offset, const char **name, int *length);
const void *fdt_getprop(const void *fdt, int node, const char *name, int *length);
const void *fdt_getprop_namelen(const void *fdt, int node, const char *name, int name_length, int *length);

uint32_t fdt_get_phandle(const void *fdt, int node);
int fdt_find_max_phandle(const void *fdt, uint32_t *phandle);
uint32_t fdt_get_max_phandle(const void *fdt);
const char *fdt_get_alias(const void *fdt, const char *name);
const char *fdt_get_alias_namelen(const void *fdt, const char *name, int name_length);
const char *fdt_get_symbol(const void *fdt, const char *name);
int fdt_address_cells(const void *fdt, int node);
int fdt_size_cells(const void *fdt, int node);

int fdt_stringlist_contains(const char *list, int length, const char *text);
int fdt_stringlist_count(const void *fdt, int node, const char *name);
int fdt_stringlist_search(const void *fdt, int node, const char *name, const char *text);
const char *fdt_stringlist_get(const void *fdt, int node, const char *name, int index, int *length);

int fdt_node_check_compatible(const void *fdt, int node, const char *compatible);
int fdt_node_offset_by_compatible(const void *fdt, int after, const char *compatible);
int fdt_node_offset_by_phandle(const void *fdt, uint32_t phandle);
int fdt_node_offset_by_prop_value(const void *fdt, int after, const char *name, const void *value,
                                  int length);

__END_DECLS
