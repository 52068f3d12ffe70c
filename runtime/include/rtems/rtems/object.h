#pragma once

#include <rtems/rtems/types.h>

typedef struct {
  rtems_id minimum_id;
  rtems_id maximum_id;
  uint32_t maximum;
  bool auto_extend;
  uint32_t unallocated;
} rtems_object_api_class_information;

#define RTEMS_OBJECT_ID_INITIAL(api, the_class, node) rtems_build_id(api, the_class, node, 0)
#define RTEMS_OBJECT_ID_INITIAL_INDEX OBJECTS_ID_INITIAL_INDEX
#define RTEMS_OBJECT_ID_FINAL OBJECTS_ID_FINAL
#define RTEMS_OBJECT_ID_FINAL_INDEX OBJECTS_ID_FINAL_INDEX
#define RTEMS_SEARCH_ALL_NODES OBJECTS_SEARCH_ALL_NODES
#define RTEMS_SEARCH_LOCAL_NODE OBJECTS_SEARCH_LOCAL_NODE
#define RTEMS_SEARCH_OTHER_NODES OBJECTS_SEARCH_OTHER_NODES
#define RTEMS_WHO_AM_I OBJECTS_WHO_AM_I

__BEGIN_DECLS

rtems_id rtems_build_id(uint32_t api, uint32_t the_class, uint32_t node, uint32_t index);
rtems_name rtems_build_name(char c1, char c2, char c3, char c4);
int rtems_object_id_get_api(rtems_id id);
int rtems_object_id_get_class(rtems_id id);
int rtems_object_id_get_node(rtems_id id);
int rtems_object_id_get_index(rtems_id id);
int rtems_object_id_api_minimum(void);
int rtems_object_id_api_maximum(void);
int rtems_object_api_minimum_class(int api);
int rtems_object_api_maximum_class(int api);
const char *rtems_object_get_api_name(int api);
const char *rtems_object_get_api_class_name(int api, int the_class);
uint16_t rtems_object_get_local_node(void);

#include <virtems/calls/rtems/object.h>

__END_DECLS

/* As macros too, for constant expressions. */
#define rtems_build_name(c1, c2, c3, c4)                                                                     \
  ((rtems_name) (0x1000000U * (uint8_t) (c1) + 0x10000U * (uint8_t) (c2) + 0x100U * (uint8_t) (c3) +         \
                 (uint8_t) (c4)))
#define rtems_build_id(api, the_class, node, index)                                                          \
  ((rtems_id) (the_class) << 27 | (rtems_id) (api) << 24 | (rtems_id) (node) << 16 | (rtems_id) (index))
#define rtems_object_id_get_api(id) ((Objects_APIs) ((rtems_id) (id) >> 24 & 7))
#define rtems_object_id_get_class(id) ((rtems_id) (id) >> 27)
#define rtems_object_id_get_node(id) ((rtems_id) (id) >> 16 & 0xff)
#define rtems_object_id_get_index(id) ((Objects_Maximum) (id))
#define rtems_object_id_api_minimum() OBJECTS_INTERNAL_API
#define rtems_object_id_api_maximum() OBJECTS_APIS_LAST
