/* Names and ids, the version, and the cache. */
#include <rtems.h>
#include <rtems/malloc.h>
#include <rtems/version.h>
#include <stdlib.h>

/* The parentheses keep the macros of the same names from expanding. */
rtems_id(rtems_build_id)(uint32_t api, uint32_t the_class, uint32_t node, uint32_t index)
{
  return rtems_build_id(api, the_class, node, index);
}
rtems_name(rtems_build_name)(char c1, char c2, char c3, char c4)
{
  return rtems_build_name(c1, c2, c3, c4);
}
int(rtems_object_id_get_api)(rtems_id id)
{
  return rtems_object_id_get_api(id);
}
int(rtems_object_id_get_class)(rtems_id id)
{
  return rtems_object_id_get_class(id);
}
int(rtems_object_id_get_node)(rtems_id id)
{
  return rtems_object_id_get_node(id);
}
int(rtems_object_id_get_index)(rtems_id id)
{
  return rtems_object_id_get_index(id);
}
int(rtems_object_id_api_minimum)(void)
{
  return rtems_object_id_api_minimum();
}
int(rtems_object_id_api_maximum)(void)
{
  return rtems_object_id_api_maximum();
}
uint16_t rtems_object_get_local_node(void)
{
  return 1;
}
bool rtems_is_name_valid(rtems_name name)
{
  return name != 0;
}

void rtems_name_to_characters(rtems_name name, char *c1, char *c2, char *c3, char *c4)
{
  char *characters[] = {c4, c3, c2, c1};

  for (size_t index = 0; index < 4; index++) *characters[index] = (char) (name >> 8 * index);
}

static const struct api {
  const char *name;
  int last_class;
  const char *classes[OBJECTS_RTEMS_CLASSES_LAST];
} apis[] = {
    {"Internal", OBJECTS_INTERNAL_CLASSES_LAST, {"Thread"}},
    {"Classic",
     OBJECTS_RTEMS_CLASSES_LAST,
     {"Task", "Timer", "Semaphore", "Message Queue", "Partition", "Region", "Port", "Period", "Extension",
      "Barrier"}},
    {"POSIX",
     OBJECTS_POSIX_CLASSES_LAST,
     {"Thread", "Key", "Message Queue", "Semaphore", "Timer", "Shared Memory"}},
};

static const struct api *find_api(int api)
{
  return api >= OBJECTS_INTERNAL_API && api <= OBJECTS_APIS_LAST ? &apis[api - OBJECTS_INTERNAL_API] : NULL;
}

int rtems_object_api_minimum_class(int api)
{
  return find_api(api) ? 1 : -1;
}
int rtems_object_api_maximum_class(int api)
{
  return find_api(api) ? find_api(api)->last_class : 0;
}
const char *rtems_object_get_api_name(int api)
{
  return find_api(api) ? find_api(api)->name : "BAD CLASS";
}

const char *rtems_object_get_api_class_name(int api, int the_class)
{
  const struct api *found = find_api(api);

  if (!found) return "BAD API";
  return the_class >= 1 && the_class <= found->last_class ? found->classes[the_class - 1] : "BAD CLASS";
}

const char *rtems_version(void)
{
  return RTEMS_VERSION;
}
int rtems_version_major(void)
{
  return __RTEMS_MAJOR__;
}
int rtems_version_minor(void)
{
  return __RTEMS_MINOR__;
}
int rtems_version_revision(void)
{
  return __RTEMS_REVISION__;
}
const char *rtems_version_control_key(void)
{
  return "";
}
bool rtems_version_control_key_is_valid(const char *key)
{
  return *key != '\0';
}
const char *rtems_version_release_label(void)
{
  return "";
}
bool rtems_version_release_label_is_valid(void)
{
  return false;
}
const char *rtems_board_support_package(void)
{
  return "virtems";
}
const char *rtems_get_version_string(void)
{
  return "rtems-" RTEMS_VERSION " (WebAssembly/virtems)";
}
const char *rtems_get_build_label(void)
{
  return "DEFAULT";
}
const char *rtems_get_copyright_notice(void)
{
  return "virtems, a virtual RTEMS target. See its LICENSE.";
}
/* There is no machine code to take a hash of. */
const char *rtems_get_target_hash(void)
{
  return "";
}

/* Memory is always coherent, so these answer as on a board without a cache. */
#define NO_CACHE(name, ...)                                                                                  \
  void rtems_cache_##name(__VA_ARGS__)                                                                       \
  {                                                                                                          \
  }
#define RANGE RTEMS_UNUSED const void *begin, RTEMS_UNUSED size_t size

NO_CACHE(flush_multiple_data_lines, RANGE)
NO_CACHE(instruction_sync_after_code_change, RANGE)
NO_CACHE(invalidate_multiple_data_lines, RANGE)
NO_CACHE(invalidate_multiple_instruction_lines, RANGE)
NO_CACHE(disable_data, void)
NO_CACHE(disable_instruction, void)
NO_CACHE(enable_data, void)
NO_CACHE(enable_instruction, void)
NO_CACHE(flush_entire_data, void)
NO_CACHE(freeze_data, void)
NO_CACHE(freeze_instruction, void)
NO_CACHE(invalidate_entire_data, void)
NO_CACHE(invalidate_entire_instruction, void)
NO_CACHE(unfreeze_data, void)
NO_CACHE(unfreeze_instruction, void)

size_t rtems_cache_get_data_cache_size(RTEMS_UNUSED uint32_t level)
{
  return 0;
}
size_t rtems_cache_get_instruction_cache_size(RTEMS_UNUSED uint32_t level)
{
  return 0;
}

/* Drivers align and divide by these, so they are those of the boards' processors. */
size_t rtems_cache_get_data_line_size(void)
{
  return CPU_CACHE_LINE_BYTES;
}
size_t rtems_cache_get_instruction_line_size(void)
{
  return CPU_CACHE_LINE_BYTES;
}
size_t rtems_cache_get_maximal_line_size(void)
{
  return CPU_CACHE_LINE_BYTES;
}

void *rtems_cache_aligned_malloc(size_t size)
{
  return rtems_cache_coherent_allocate(RTEMS_ALIGN_UP(size, CPU_CACHE_LINE_BYTES), CPU_CACHE_LINE_BYTES, 0);
}

/* The heap is coherent too, and serves in place of the area. */
rtems_status_code rtems_cache_coherent_add_area(RTEMS_UNUSED void *begin, RTEMS_UNUSED uintptr_t size)
{
  return RTEMS_SUCCESSFUL;
}

void *rtems_cache_coherent_allocate(size_t size, uintptr_t alignment, uintptr_t boundary)
{
  return rtems_heap_allocate_aligned_with_boundary(size, alignment, boundary);
}

void rtems_cache_coherent_free(void *pointer)
{
  free(pointer);
}
