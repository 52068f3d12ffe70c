/* RTEMS's registry of device trees, with counted handles, over libfdt. */
#include "private.h"

#include <bsp/fdt.h>
#include <libfdt.h>
#include <rtems/rtems-fdt.h>
#include <rtems/thread.h>
#include <stdio.h>

#define INVALID_HANDLE (-RTEMS_FDT_ERR_INVALID_HANDLE)
/* A GIC's shared interrupts have the type 0, and begin at 32. Its private ones begin at 16. */
#define GIC_CELLS 3

enum { PLAIN = 1, GZIP = 2 };

struct entry {
  char *path;
  int node;
};

struct rtems_fdt_blob {
  rtems_fdt_blob *next;
  const void *fdt;
  /* The same, if it came from a file. */
  void *loaded;
  int handles;
  /* Every node but the root, sorted by path. */
  struct entry *entries;
  int entry_count;
};

static rtems_recursive_mutex lock = RTEMS_RECURSIVE_MUTEX_INITIALIZER("FDT");
static rtems_fdt_blob *blobs;

static void unlock(rtems_recursive_mutex **held)
{
  rtems_recursive_mutex_unlock(*held);
}

#define LOCK_UNTIL_RETURN                                                                                    \
  __attribute__((cleanup(unlock), unused)) rtems_recursive_mutex *held =                                     \
      (rtems_recursive_mutex_lock(&lock), &lock)

REPLACEABLE const void *bsp_fdt_get(void)
{
  return __virtems_board_tree();
}

REPLACEABLE uint32_t bsp_fdt_map_intr(const uint32_t *cells, size_t count)
{
  return count == GIC_CELLS ? cells[1] + (cells[0] == 0 ? 32 : 16) : cells[0];
}

/* What points to the blob, or to the end of the list if it is not there. */
static rtems_fdt_blob **link_to(const rtems_fdt_blob *blob)
{
  rtems_fdt_blob **link = &blobs;

  while (*link && *link != blob) link = &(*link)->next;
  return link;
}

static void hold(rtems_fdt_handle *handle, rtems_fdt_blob *blob)
{
  handle->blob = blob;
  blob->handles++;
}

void rtems_fdt_init_handle(rtems_fdt_handle *handle)
{
  if (handle) *handle = (rtems_fdt_handle){NULL};
}

bool rtems_fdt_valid_handle(const rtems_fdt_handle *handle)
{
  LOCK_UNTIL_RETURN;
  return handle && *link_to(handle->blob);
}

void rtems_fdt_dup_handle(rtems_fdt_handle *from, rtems_fdt_handle *to)
{
  LOCK_UNTIL_RETURN;
  if (from && to) hold(to, from->blob);
}

void rtems_fdt_release_handle(rtems_fdt_handle *handle)
{
  LOCK_UNTIL_RETURN;
  if (rtems_fdt_valid_handle(handle) && handle->blob->handles > 0) handle->blob->handles--;
  rtems_fdt_init_handle(handle);
}

static void discard(rtems_fdt_blob *blob)
{
  while (blob->entry_count > 0) free(blob->entries[--blob->entry_count].path);
  free(blob->entries);
  free(blob->loaded);
  free(blob);
}

static int by_path(const void *a, const void *b)
{
  return strcmp(((const struct entry *) a)->path, ((const struct entry *) b)->path);
}

/* The path of each node begins with a part of the path of the one before it. */
static bool make_index(rtems_fdt_blob *blob)
{
  const void *fdt = blob->fdt;
  const char *before = "";
  int count = 0, depth = 0, node = 0;

  while ((node = fdt_next_node(fdt, node, NULL)) >= 0) count++;
  if (node != -FDT_ERR_NOTFOUND || !(blob->entries = calloc(count + 1, sizeof(struct entry)))) return false;
  for (node = 0; (node = fdt_next_node(fdt, node, &depth)) >= 0 && depth > 0;) {
    const char *name = fdt_get_name(fdt, node, NULL);
    int kept = 0;

    for (int level = 1; level < depth; level++) kept += 1 + strcspn(before + kept + 1, "/");

    char *path = malloc(kept + strlen(name) + 2);

    if (!path) return false;
    sprintf(path, "%.*s/%s", kept, before, name);
    blob->entries[blob->entry_count++] = (struct entry){path, node};
    before = path;
  }
  qsort(blob->entries, blob->entry_count, sizeof(struct entry), by_path);
  return true;
}

int rtems_fdt_register(const void *fdt, rtems_fdt_handle *handle)
{
  LOCK_UNTIL_RETURN;
  int error = fdt_check_header(fdt);
  rtems_fdt_blob *blob = error ? NULL : calloc(1, sizeof *blob);

  rtems_fdt_release_handle(handle);
  if (!blob) return error ? error : -RTEMS_FDT_ERR_NO_MEMORY;
  blob->fdt = fdt;
  if (!make_index(blob)) {
    discard(blob);
    return -RTEMS_FDT_ERR_NO_MEMORY;
  }
  hold(handle, *link_to(NULL) = blob);
  return 0;
}

static int load(const char *path, int formats, rtems_fdt_handle *handle)
{
  void *fdt = NULL;
  int error = __virtems_load_tree(path, formats, &fdt);

  if (!error) error = rtems_fdt_register(fdt, handle);
  if (error)
    free(fdt);
  else
    handle->blob->loaded = fdt;
  return error;
}

int rtems_fdt_load(const char *path, rtems_fdt_handle *handle)
{
  return load(path, PLAIN | GZIP, handle);
}

int rtems_fdt_load_blob_file_binary(const char *path, rtems_fdt_handle *handle)
{
  return load(path, PLAIN, handle);
}

int rtems_fdt_load_blob_file_gzip(const char *path, rtems_fdt_handle *handle)
{
  return load(path, GZIP, handle);
}

int rtems_fdt_unload(rtems_fdt_handle *handle)
{
  LOCK_UNTIL_RETURN;
  if (!rtems_fdt_valid_handle(handle)) return INVALID_HANDLE;
  if (handle->blob->handles > 1) return -RTEMS_FDT_ERR_REFERENCED;
  *link_to(handle->blob) = handle->blob->next;
  discard(handle->blob);
  rtems_fdt_init_handle(handle);
  return 0;
}

const char *rtems_fdt_strerror(int error)
{
  static const char *const texts[] = {"invalid handle", "no memory",           "file not found",
                                      "DTB read fail",  "blob has references", "bad length"};

  if (error > INVALID_HANDLE) return fdt_strerror(error);
  return error < -RTEMS_FDT_ERR_MAX ? "invalid error code" : texts[INVALID_HANDLE - error];
}

int rtems_fdt_num_entries(rtems_fdt_handle *handle)
{
  return handle->blob->entry_count;
}

const char *rtems_fdt_entry_name(rtems_fdt_handle *handle, int index)
{
  return handle->blob->entries[index].path;
}

int rtems_fdt_entry_offset(rtems_fdt_handle *handle, int index)
{
  return handle->blob->entries[index].node;
}

/* Unlike libfdt's, it knows no aliases, and needs every unit address. */
int rtems_fdt_path_offset(rtems_fdt_handle *handle, const char *path)
{
  size_t length = strlen(path);

  if (length > 0 && path[length - 1] == '/') length--;
  for (int index = 0; length > 0 && index < handle->blob->entry_count; index++) {
    const struct entry *entry = &handle->blob->entries[index];
    if (strncmp(entry->path, path, length) == 0 && entry->path[length] == 0) return entry->node;
  }
  return length > 0 ? -FDT_ERR_NOTFOUND : 0;
}

int rtems_fdt_find_path_offset(rtems_fdt_handle *handle, const char *path)
{
  LOCK_UNTIL_RETURN;
  rtems_fdt_release_handle(handle);
  for (rtems_fdt_blob *blob = blobs; blob; blob = blob->next) {
    int node = rtems_fdt_path_offset(&(rtems_fdt_handle){blob}, path);

    if (node < 0) continue;
    hold(handle, blob);
    return node;
  }
  return -FDT_ERR_NOTFOUND;
}

/* libfdt's function, on a handle's tree. */
#define OPEN(...) , __VA_ARGS__
#define FORWARD(type, name, target, failure, parameters, arguments)                                          \
  type rtems_fdt_##name(rtems_fdt_handle *handle OPEN parameters)                                            \
  {                                                                                                          \
    return handle->blob ? fdt_##target(handle->blob->fdt OPEN arguments) : failure;                          \
  }
#define NUMBER(name, parameters, arguments) FORWARD(int, name, name, INVALID_HANDLE, parameters, arguments)
#define POINTER(type, name, parameters, arguments)                                                           \
  FORWARD(const type *, name, name, NULL, parameters, arguments)

NUMBER(get_mem_rsv, (int index, uint64_t *address, uint64_t *size), (index, address, size))
NUMBER(subnode_offset, (int parent, const char *name), (parent, name))
NUMBER(subnode_offset_namelen, (int parent, const char *name, int length), (parent, name, length))
NUMBER(next_node, (int node, int *depth), (node, depth))
NUMBER(get_path, (int node, char *buffer, int size), (node, buffer, size))
NUMBER(supernode_atdepth_offset, (int node, int wanted, int *depth), (node, wanted, depth))
NUMBER(node_depth, (int node), (node))
NUMBER(parent_offset, (int node), (node))
NUMBER(node_check_compatible, (int node, const char *compatible), (node, compatible))
NUMBER(node_offset_by_compatible, (int after, const char *compatible), (after, compatible))
NUMBER(node_offset_by_phandle, (uint32_t phandle), (phandle))
NUMBER(node_offset_by_prop_value, (int after, const char *name, const void *value, int length),
       (after, name, value, length))
POINTER(char, get_name, (int node, int *length), (node, length))
POINTER(char, get_alias, (const char *name), (name))
POINTER(char, get_alias_namelen, (const char *name, int length), (name, length))
POINTER(void, getprop, (int node, const char *name, int *length), (node, name, length))
POINTER(void, getprop_namelen, (int node, const char *name, int name_length, int *length),
        (node, name, name_length, length))
POINTER(void, getprop_by_offset, (int offset, const char **name, int *length), (offset, name, length))
FORWARD(uint32_t, get_phandle, get_phandle, (uint32_t) INVALID_HANDLE, (int node), (node))
FORWARD(int, first_prop_offset, first_property_offset, INVALID_HANDLE, (int node), (node))
FORWARD(int, next_prop_offset, next_property_offset, INVALID_HANDLE, (int offset), (offset))

int rtems_fdt_num_mem_rsv(rtems_fdt_handle *handle)
{
  return handle->blob ? fdt_num_mem_rsv(handle->blob->fdt) : INVALID_HANDLE;
}

uint32_t rtems_fdt_get_offset_uint32(const void *value, int cell)
{
  return fdt32_ld((const fdt32_t *) value + cell);
}

uint64_t rtems_fdt_get_offset_uint64(const void *value, int cell)
{
  return fdt64_ld((const void *) ((const fdt32_t *) value + cell));
}

uintptr_t rtems_fdt_get_offset_uintptr(const void *value, int cell)
{
  return rtems_fdt_get_offset_uint32(value, cell);
}

uint32_t rtems_fdt_get_uint32(const void *value)
{
  return fdt32_ld(value);
}

uint64_t rtems_fdt_get_uint64(const void *value)
{
  return fdt64_ld(value);
}

uintptr_t rtems_fdt_get_uintptr(const void *value)
{
  return fdt32_ld(value);
}

uintptr_t rtems_fdt_get_offset_len_uintptr(const void *value, int offset, int length)
{
  fdt32_t cell = 0;

  if ((size_t) length <= sizeof cell)
    memcpy((char *) (&cell + 1) - length, (const char *) value + offset, length);
  return fdt32_ld(&cell);
}

bool rtems_fdt_get_parent_prop_value(rtems_fdt_handle *handle, int node, const char *name, uint32_t *value)
{
  const void *found = rtems_fdt_getprop(handle, rtems_fdt_parent_offset(handle, node), name, NULL);

  if (found) *value = fdt32_ld(found);
  return found;
}

static int parent_cell(rtems_fdt_handle *handle, int node, const char *name)
{
  uint32_t value = UINT32_MAX;

  rtems_fdt_get_parent_prop_value(handle, node, name, &value);
  return value;
}

int rtems_fdt_getprop_address_cells(rtems_fdt_handle *handle, int node)
{
  return parent_cell(handle, node, "#address-cells");
}

int rtems_fdt_getprop_size_cells(rtems_fdt_handle *handle, int node)
{
  return parent_cell(handle, node, "#size-cells");
}

static uint64_t join_cells(const fdt32_t *first, int count)
{
  return count == 2 ? rtems_fdt_get_uint64(first) : fdt32_ld(first);
}

/* With no count in the parent, an address is one cell, and a size is not given and is 4. */
int rtems_fdt_getprop_address_map(rtems_fdt_handle *handle, const char *path, const char *name,
                                  rtems_fdt_address_map *map)
{
  int node = rtems_fdt_path_offset(handle, path), length;

  *map = (rtems_fdt_address_map){.node = node};
  if (node < 0) return -RTEMS_FDT_ERR_NOTFOUND;

  const fdt32_t *cells = rtems_fdt_getprop(handle, node, name, &length);
  int address = map->address_cells = rtems_fdt_getprop_address_cells(handle, node);
  int size = map->size_cells = rtems_fdt_getprop_size_cells(handle, node);

  if (!cells) return -RTEMS_FDT_ERR_NOTFOUND;
  if (address == 0 || (address < 0 && size > 0)) return -RTEMS_FDT_ERR_BADOFFSET;
  if (address < 0) address = map->address_cells = 1;
  if (size < 0) size = map->size_cells = 0;
  if (address > 2 || size > 2 || length != 4 * (address + size)) return -RTEMS_FDT_ERR_BADLENGTH;
  map->address = join_cells(cells, address);
  map->size = size ? join_cells(cells + address, size) : sizeof *cells;
  return 0;
}

/* A property of a node, or of its child, in the first tree that has the node. Gives the length, or an error.
 */
static int find_value(const char *path, const char *child, const char *name, const void **value)
{
  rtems_fdt_handle handle = {NULL};
  int result = rtems_fdt_find_path_offset(&handle, path);

  if (result >= 0 && child) result = rtems_fdt_subnode_offset(&handle, result, child);
  if (result >= 0) *value = rtems_fdt_getprop(&handle, result, name, &result);
  rtems_fdt_release_handle(&handle);
  return result;
}

int rtems_fdt_prop_value(const char *path, const char *name, void *value, size_t *size)
{
  LOCK_UNTIL_RETURN;
  const void *found = NULL;
  int length = find_value(path, NULL, name, &found);

  if (length < 0 || (size_t) length > *size) return length < 0 ? length : -RTEMS_FDT_ERR_BADPATH;
  memcpy(value, found, *size = length);
  return 0;
}

int rtems_fdt_prop_map(const char *path, const char *name, const char *const children[], uintptr_t *values,
                       size_t count)
{
  LOCK_UNTIL_RETURN;
  for (size_t index = 0; index < count; index++) {
    const void *found = NULL;
    int length = find_value(path, children[index], name, &found);

    if (length < 0 || (size_t) length > sizeof *values) return length < 0 ? length : -RTEMS_FDT_ERR_BADPATH;
    values[index] = rtems_fdt_get_offset_len_uintptr(found, 0, length);
  }
  return 0;
}

int rtems_fdt_get_value(const char *path, const char *name, size_t size, uintptr_t *value)
{
  LOCK_UNTIL_RETURN;
  const void *found = NULL;
  int length = find_value(path, NULL, name, &found);

  if (length < 0) return length;
  *value = length == sizeof *value ? fdt32_ld(found) : 0;
  return 0;
}
