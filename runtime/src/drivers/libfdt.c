/* Reads a flattened device tree, with libfdt's names and error codes. Every function may be replaced, so that
 * an application can link the whole of libfdt instead. */
#include "private.h"

#include <libfdt.h>

#define ALIGNED(offset) (((offset) + 3) & ~3)
#define EACH_NODE(node, after)                                                                               \
  for (node = fdt_next_node(fdt, after, NULL); node >= 0; node = fdt_next_node(fdt, node, NULL))

static uint64_t big_endian(const void *place, int bytes)
{
  uint64_t value = 0;

  for (const uint8_t *byte = place; bytes-- > 0; byte++) value = value << 8 | *byte;
  return value;
}

REPLACEABLE uint16_t fdt16_ld(const fdt16_t *place)
{
  return big_endian(place, 2);
}

REPLACEABLE uint32_t fdt32_ld(const fdt32_t *place)
{
  uint32_t word;

  __builtin_memcpy(&word, (const void *) place, sizeof word);
  return fdt32_to_cpu(word);
}

REPLACEABLE uint64_t fdt64_ld(const fdt64_t *place)
{
  return big_endian(place, 8);
}

/* A function that gives a pointer puts its length, or its error, where the caller asks. */
static const void *with_length(const void *result, int length, int *place)
{
  if (place) *place = length;
  return length < 0 ? NULL : result;
}

REPLACEABLE const char *fdt_strerror(int error)
{
#define NAMED(name) [FDT_ERR_##name] = "FDT_ERR_" #name
  static const char *const names[] = {
      "<no error>",      NAMED(NOTFOUND),     NAMED(EXISTS),     NAMED(NOSPACE),   NAMED(BADOFFSET),
      NAMED(BADPATH),    NAMED(BADPHANDLE),   NAMED(BADSTATE),   NAMED(TRUNCATED), NAMED(BADMAGIC),
      NAMED(BADVERSION), NAMED(BADSTRUCTURE), NAMED(BADLAYOUT),  NAMED(INTERNAL),  NAMED(BADNCELLS),
      NAMED(BADVALUE),   NAMED(BADOVERLAY),   NAMED(NOPHANDLES), NAMED(BADFLAGS),  NAMED(ALIGNMENT)};

  return error > 0 ? "<valid offset/length>" : error < -FDT_ERR_MAX ? "<unknown error>" : names[-error];
}

/* The checks that every function makes. */
static int check_kind(const void *fdt)
{
  if ((uintptr_t) fdt % 8) return -FDT_ERR_ALIGNMENT;
  if (fdt_magic(fdt) != FDT_MAGIC) return -FDT_ERR_BADMAGIC;
  bool is_known = fdt_version(fdt) >= FDT_LAST_COMPATIBLE_VERSION &&
                  fdt_last_comp_version(fdt) <= FDT_LAST_SUPPORTED_VERSION;
  return is_known && fdt_version(fdt) >= fdt_last_comp_version(fdt) ? 0 : -FDT_ERR_BADVERSION;
}

static bool fits(const void *fdt, uint64_t offset, uint64_t length)
{
  return offset >= offsetof(struct fdt_header, size_dt_struct) && offset + length <= fdt_totalsize(fdt);
}

/* Version 16 does not say how long its structure is. */
static uint32_t structure_size(const void *fdt)
{
  return fdt_version(fdt) > 16 ? fdt_size_dt_struct(fdt) : fdt_totalsize(fdt) - fdt_off_dt_struct(fdt);
}

REPLACEABLE int fdt_check_header(const void *fdt)
{
  int error = check_kind(fdt);

  if (error) return error;
  bool is_whole = fdt_totalsize(fdt) <= INT_MAX && fits(fdt, fdt_off_mem_rsvmap(fdt), 0) &&
                  fits(fdt, fdt_off_dt_struct(fdt), structure_size(fdt)) &&
                  fits(fdt, fdt_off_dt_strings(fdt), fdt_size_dt_strings(fdt));
  return is_whole ? 0 : -FDT_ERR_TRUNCATED;
}

REPLACEABLE int fdt_move(const void *fdt, void *buffer, int size)
{
  int error = check_kind(fdt);

  if (error) return error;
  if (size < 0 || fdt_totalsize(fdt) > (uint32_t) size) return -FDT_ERR_NOSPACE;
  memmove(buffer, fdt, fdt_totalsize(fdt));
  return 0;
}

REPLACEABLE int fdt_get_mem_rsv(const void *fdt, int index, uint64_t *address, uint64_t *size)
{
  int error = check_kind(fdt);

  if (error) return error;

  uint64_t offset = fdt_off_mem_rsvmap(fdt) + (uint64_t) (unsigned) index * sizeof(struct fdt_reserve_entry);

  if (!fits(fdt, offset, sizeof(struct fdt_reserve_entry))) return -FDT_ERR_BADOFFSET;
  *address = big_endian((const char *) fdt + offset, 8);
  *size = big_endian((const char *) fdt + offset + 8, 8);
  return 0;
}

REPLACEABLE int fdt_num_mem_rsv(const void *fdt)
{
  uint64_t address, size;

  for (int count = 0; fdt_get_mem_rsv(fdt, count, &address, &size) == 0; count++)
    if (size == 0) return count;
  return -FDT_ERR_TRUNCATED;
}

REPLACEABLE const char *fdt_get_string(const void *fdt, int offset, int *length)
{
  int error = fdt_check_header(fdt);

  if (!error && (uint32_t) offset >= fdt_size_dt_strings(fdt)) error = -FDT_ERR_BADOFFSET;
  if (error) return with_length(NULL, error, length);

  const char *text = (const char *) fdt + fdt_off_dt_strings(fdt) + offset;
  const char *end = memchr(text, 0, fdt_size_dt_strings(fdt) - offset);

  return with_length(text, end ? end - text : -FDT_ERR_TRUNCATED, length);
}

REPLACEABLE const char *fdt_string(const void *fdt, int offset)
{
  return fdt_get_string(fdt, offset, NULL);
}

REPLACEABLE const void *fdt_offset_ptr(const void *fdt, int offset, unsigned int length)
{
  uint64_t start = (uint64_t) fdt_off_dt_struct(fdt) + offset;
  bool is_inside =
      offset >= 0 && (uint64_t) offset + length <= structure_size(fdt) && fits(fdt, start, length);

  return is_inside ? (const char *) fdt + start : NULL;
}

/* How many bytes follow a tag. Below 0 if it is no tag, or they are not all there. */
static int64_t body_size(const void *fdt, int offset, uint32_t tag)
{
  const char *body = fdt_offset_ptr(fdt, offset, tag == FDT_PROP ? 8 : 0);

  if (tag == FDT_END || tag == FDT_END_NODE || tag == FDT_NOP) return 0;
  if (!body) return -1;
  if (tag == FDT_PROP) return 8 + big_endian(body, 4);
  uint32_t left = fdt_totalsize(fdt) - (body - (const char *) fdt);
  return tag == FDT_BEGIN_NODE ? (int64_t) strnlen(body, left) + 1 : -1;
}

REPLACEABLE uint32_t fdt_next_tag(const void *fdt, int offset, int *next)
{
  const fdt32_t *place = fdt_offset_ptr(fdt, offset, FDT_TAGSIZE);

  *next = place ? -FDT_ERR_BADSTRUCTURE : -FDT_ERR_TRUNCATED;
  if (!place) return FDT_END;

  int64_t size = body_size(fdt, offset + FDT_TAGSIZE, fdt32_ld(place));

  if (size < 0 || size > INT_MAX || !fdt_offset_ptr(fdt, offset + FDT_TAGSIZE, size)) return FDT_END;
  *next = ALIGNED(offset + FDT_TAGSIZE + size);
  return fdt32_ld(place);
}

/* Where the next tag is, if the one at the offset is of that kind. */
static int skip(const void *fdt, int offset, uint32_t tag)
{
  int error = check_kind(fdt), next;

  if (error) return error;
  return offset >= 0 && offset % FDT_TAGSIZE == 0 && fdt_next_tag(fdt, offset, &next) == tag
             ? next
             : -FDT_ERR_BADOFFSET;
}

REPLACEABLE int fdt_next_node(const void *fdt, int node, int *depth)
{
  int next = node < 0 ? check_kind(fdt) : skip(fdt, node, FDT_BEGIN_NODE);

  while (next >= 0) {
    int here = next;
    uint32_t tag = fdt_next_tag(fdt, here, &next);

    if (tag == FDT_END) return next >= 0 || (next == -FDT_ERR_TRUNCATED && !depth) ? -FDT_ERR_NOTFOUND : next;
    if (depth) *depth += (tag == FDT_BEGIN_NODE) - (tag == FDT_END_NODE);
    if (tag == FDT_BEGIN_NODE) return here;
    if (tag == FDT_END_NODE && depth && *depth < 0) break;
  }
  return next;
}

/* The next node of depth 1, for a walk that is at that depth now. It ends with their parent. */
static int next_child(const void *fdt, int node, int depth)
{
  do node = fdt_next_node(fdt, node, &depth);
  while (node >= 0 && depth > 1);
  return node >= 0 && depth < 1 ? -FDT_ERR_NOTFOUND : node;
}

REPLACEABLE int fdt_first_subnode(const void *fdt, int node)
{
  int child = next_child(fdt, node, 0);

  return child < 0 ? -FDT_ERR_NOTFOUND : child;
}

REPLACEABLE int fdt_next_subnode(const void *fdt, int node)
{
  int sibling = next_child(fdt, node, 1);

  return sibling < 0 ? -FDT_ERR_NOTFOUND : sibling;
}

REPLACEABLE const char *fdt_get_name(const void *fdt, int node, int *length)
{
  int next = skip(fdt, node, FDT_BEGIN_NODE);
  const char *name = next < 0 ? NULL : fdt_offset_ptr(fdt, node + FDT_TAGSIZE, 0);

  return with_length(name, name ? (int) strlen(name) : next, length);
}

/* A name with no unit address stands for any. */
REPLACEABLE int fdt_subnode_offset_namelen(const void *fdt, int parent, const char *name, int name_length)
{
  int child = parent < 0 ? -FDT_ERR_BADOFFSET : next_child(fdt, parent, 0);

  for (; child >= 0; child = next_child(fdt, child, 1)) {
    int length;
    const char *own = fdt_get_name(fdt, child, &length);

    if (length < name_length || memcmp(own, name, name_length) != 0) continue;
    if (length == name_length || (own[name_length] == '@' && !memchr(name, '@', name_length))) break;
  }
  return child;
}

REPLACEABLE int fdt_subnode_offset(const void *fdt, int parent, const char *name)
{
  return fdt_subnode_offset_namelen(fdt, parent, name, strlen(name));
}

REPLACEABLE int fdt_path_offset_namelen(const void *fdt, const char *path, int path_length)
{
  int node = check_kind(fdt);

  if (!node && path_length <= 0) return -FDT_ERR_BADPATH;
  for (int start = 0, end = 0; node >= 0 && start < path_length; start = ++end) {
    while (end < path_length && path[end] != '/') end++;
    if (end == start) continue;

    const char *meaning = start == 0 ? fdt_get_alias_namelen(fdt, path, end) : NULL;

    if (start > 0)
      node = fdt_subnode_offset_namelen(fdt, node, path + start, end - start);
    else
      node = meaning ? fdt_path_offset(fdt, meaning) : -FDT_ERR_BADPATH;
  }
  return node;
}

REPLACEABLE int fdt_path_offset(const void *fdt, const char *path)
{
  return fdt_path_offset_namelen(fdt, path, strlen(path));
}

REPLACEABLE int fdt_supernode_atdepth_offset(const void *fdt, int node, int wanted_depth, int *node_depth)
{
  int walker = check_kind(fdt), depth = 0, found = -FDT_ERR_NOTFOUND;

  if (walker < 0 || wanted_depth < 0) return walker < 0 ? walker : found;
  for (; walker >= 0 && walker <= node && depth >= 0; walker = fdt_next_node(fdt, walker, &depth)) {
    if (depth == wanted_depth) found = walker;
    if (walker < node) continue;
    if (node_depth) *node_depth = depth;
    return depth < wanted_depth ? -FDT_ERR_NOTFOUND : found;
  }
  return walker >= 0 || walker == -FDT_ERR_NOTFOUND ? -FDT_ERR_BADOFFSET : -FDT_ERR_BADSTRUCTURE;
}

REPLACEABLE int fdt_node_depth(const void *fdt, int node)
{
  int depth, root = fdt_supernode_atdepth_offset(fdt, node, 0, &depth);

  return root < 0 ? root : depth;
}

REPLACEABLE int fdt_parent_offset(const void *fdt, int node)
{
  int depth = fdt_node_depth(fdt, node);

  return depth < 0 ? depth : fdt_supernode_atdepth_offset(fdt, node, depth - 1, NULL);
}

REPLACEABLE int fdt_get_path(const void *fdt, int node, char *buffer, int size)
{
  int depth = fdt_node_depth(fdt, node), used = 0;

  if (size < 2) return -FDT_ERR_NOSPACE;
  if (depth < 0) return depth;
  strcpy(buffer, "/");
  for (int level = 1, length; level <= depth; level++, used += length + 1) {
    const char *name = fdt_get_name(fdt, fdt_supernode_atdepth_offset(fdt, node, level, NULL), &length);

    if (used + length + 2 > size) return -FDT_ERR_NOSPACE;
    buffer[used] = '/';
    strcpy(buffer + used + 1, name);
  }
  return 0;
}

static int property_from(const void *fdt, int offset)
{
  for (int next; offset >= 0; offset = next) {
    uint32_t tag = fdt_next_tag(fdt, offset, &next);

    if (tag == FDT_END) return next < 0 ? next : -FDT_ERR_BADSTRUCTURE;
    if (tag != FDT_NOP) return tag == FDT_PROP ? offset : -FDT_ERR_NOTFOUND;
  }
  return offset;
}

REPLACEABLE int fdt_first_property_offset(const void *fdt, int node)
{
  return property_from(fdt, skip(fdt, node, FDT_BEGIN_NODE));
}

REPLACEABLE int fdt_next_property_offset(const void *fdt, int offset)
{
  return property_from(fdt, skip(fdt, offset, FDT_PROP));
}

REPLACEABLE const struct fdt_property *fdt_get_property_by_offset(const void *fdt, int offset, int *length)
{
  int next = skip(fdt, offset, FDT_PROP);
  const struct fdt_property *property = next < 0 ? NULL : fdt_offset_ptr(fdt, offset, 0);

  return with_length(property, property ? (int) fdt32_ld(&property->len) : next, length);
}

REPLACEABLE const struct fdt_property *fdt_get_property_namelen(const void *fdt, int node, const char *name,
                                                                int name_length, int *length)
{
  int offset, own_length;

  fdt_for_each_property_offset(offset, fdt, node)
  {
    const struct fdt_property *property = fdt_get_property_by_offset(fdt, offset, length);
    const char *own = fdt_get_string(fdt, fdt32_ld(&property->nameoff), &own_length);

    if (own && own_length == name_length && memcmp(own, name, name_length) == 0) return property;
  }
  return with_length(NULL, offset, length);
}

REPLACEABLE const struct fdt_property *fdt_get_property(const void *fdt, int node, const char *name,
                                                        int *length)
{
  return fdt_get_property_namelen(fdt, node, name, strlen(name), length);
}

REPLACEABLE const void *fdt_getprop_namelen(const void *fdt, int node, const char *name, int name_length,
                                            int *length)
{
  const struct fdt_property *property = fdt_get_property_namelen(fdt, node, name, name_length, length);

  return property ? property->data : NULL;
}

REPLACEABLE const void *fdt_getprop(const void *fdt, int node, const char *name, int *length)
{
  return fdt_getprop_namelen(fdt, node, name, strlen(name), length);
}

REPLACEABLE const void *fdt_getprop_by_offset(const void *fdt, int offset, const char **name, int *length)
{
  const struct fdt_property *property = fdt_get_property_by_offset(fdt, offset, length);
  int name_length;

  if (!property) return NULL;
  if (name && !(*name = fdt_get_string(fdt, fdt32_ld(&property->nameoff), &name_length)))
    return with_length(NULL, name_length, length);
  return property->data;
}

/* The value of a property of one cell, or else an error. */
static int64_t cell_of(const void *fdt, int node, const char *name)
{
  int length;
  const fdt32_t *value = fdt_getprop(fdt, node, name, &length);

  return !value ? length : length == sizeof *value ? (int64_t) fdt32_ld(value) : -FDT_ERR_BADNCELLS;
}

REPLACEABLE uint32_t fdt_get_phandle(const void *fdt, int node)
{
  int64_t phandle = cell_of(fdt, node, "phandle");

  if (phandle < 0) phandle = cell_of(fdt, node, "linux,phandle");
  return phandle < 0 ? 0 : phandle;
}

REPLACEABLE int fdt_find_max_phandle(const void *fdt, uint32_t *phandle)
{
  uint32_t highest = 0;
  int node;

  EACH_NODE(node, -1)
  {
    if (fdt_get_phandle(fdt, node) > highest) highest = fdt_get_phandle(fdt, node);
  }
  if (node != -FDT_ERR_NOTFOUND) return node;
  if (phandle) *phandle = highest;
  return 0;
}

REPLACEABLE uint32_t fdt_get_max_phandle(const void *fdt)
{
  uint32_t highest = UINT32_MAX;

  fdt_find_max_phandle(fdt, &highest);
  return highest;
}

/* Only a whole path counts, so that an alias cannot lead to itself. */
static const char *path_in(const void *fdt, const char *table, const char *name, int name_length)
{
  int length;
  const char *path = fdt_getprop_namelen(fdt, fdt_path_offset(fdt, table), name, name_length, &length);

  return path && length > 0 && path[0] == '/' && path[length - 1] == 0 ? path : NULL;
}

REPLACEABLE const char *fdt_get_alias_namelen(const void *fdt, const char *name, int name_length)
{
  return path_in(fdt, "/aliases", name, name_length);
}

REPLACEABLE const char *fdt_get_alias(const void *fdt, const char *name)
{
  return fdt_get_alias_namelen(fdt, name, strlen(name));
}

REPLACEABLE const char *fdt_get_symbol(const void *fdt, const char *name)
{
  return path_in(fdt, "/__symbols__", name, strlen(name));
}

static int cell_count(const void *fdt, int node, const char *name, int least, int usual)
{
  int64_t count = cell_of(fdt, node, name);

  if (count < 0) return count == -FDT_ERR_NOTFOUND ? usual : count;
  return count < least || count > FDT_MAX_NCELLS ? -FDT_ERR_BADNCELLS : count;
}

REPLACEABLE int fdt_address_cells(const void *fdt, int node)
{
  return cell_count(fdt, node, "#address-cells", 1, 2);
}

REPLACEABLE int fdt_size_cells(const void *fdt, int node)
{
  return cell_count(fdt, node, "#size-cells", 0, 1);
}

/* Goes to the string that equals `text` or has the index `wanted`, and gives its index. At the end of the
 * list,
 * `*list` is null and the result is the count. */
static int seek_string(const char **list, int length, const char *text, int wanted)
{
  int index = 0;

  if (length < 0) return length;
  for (const char *end = *list + length; *list < end; *list += strlen(*list) + 1, index++) {
    if (!memchr(*list, 0, end - *list)) return -FDT_ERR_BADVALUE;
    if (text ? strcmp(*list, text) == 0 : index == wanted) return index;
  }
  *list = NULL;
  return index;
}

REPLACEABLE int fdt_stringlist_contains(const char *list, int length, const char *text)
{
  return seek_string(&list, length, text, 0) >= 0 && list;
}

REPLACEABLE int fdt_stringlist_count(const void *fdt, int node, const char *name)
{
  int length;
  const char *list = fdt_getprop(fdt, node, name, &length);

  return seek_string(&list, length, NULL, -1);
}

REPLACEABLE int fdt_stringlist_search(const void *fdt, int node, const char *name, const char *text)
{
  int length;
  const char *list = fdt_getprop(fdt, node, name, &length);
  int index = seek_string(&list, length, text, 0);

  return index < 0 || list ? index : -FDT_ERR_NOTFOUND;
}

REPLACEABLE const char *fdt_stringlist_get(const void *fdt, int node, const char *name, int index,
                                           int *length)
{
  int list_length;
  const char *list = fdt_getprop(fdt, node, name, &list_length);
  int found = seek_string(&list, list_length, NULL, index);

  return with_length(list, found < 0 ? found : list ? (int) strlen(list) : -FDT_ERR_NOTFOUND, length);
}

REPLACEABLE int fdt_node_check_compatible(const void *fdt, int node, const char *compatible)
{
  int length;
  const char *list = fdt_getprop(fdt, node, "compatible", &length);

  return list ? !fdt_stringlist_contains(list, length, compatible) : length;
}

REPLACEABLE int fdt_node_offset_by_compatible(const void *fdt, int after, const char *compatible)
{
  int node;

  EACH_NODE(node, after)
  {
    if (fdt_node_check_compatible(fdt, node, compatible) == 0) break;
  }
  return node;
}

REPLACEABLE int fdt_node_offset_by_phandle(const void *fdt, uint32_t phandle)
{
  int node;

  if (phandle == 0 || phandle > FDT_MAX_PHANDLE) return -FDT_ERR_BADPHANDLE;
  EACH_NODE(node, -1)
  {
    if (fdt_get_phandle(fdt, node) == phandle) break;
  }
  return node;
}

REPLACEABLE int fdt_node_offset_by_prop_value(const void *fdt, int after, const char *name, const void *value,
                                              int length)
{
  int node, own_length;

  EACH_NODE(node, after)
  {
    const void *own = fdt_getprop(fdt, node, name, &own_length);

    if (own && own_length == length && memcmp(own, value, length) == 0) break;
  }
  return node;
}
