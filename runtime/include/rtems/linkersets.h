/*
 * Arrays whose items come from many files. WebAssembly's linker gathers a section but cannot sort it, so each
 * ordered item leaves a note, and start-up moves the items' values into their order.
 */
#pragma once

#include <rtems/score/basedefs.h>

typedef struct {
  char *set;
  char *item;
  size_t size;
  const char *order;
} Linker_set_Note;

#ifdef __cplusplus
#define _LINKER_SET_EXTERN extern "C"
#else
#define _LINKER_SET_EXTERN extern
#endif

#define RTEMS_LINKER_SET_BEGIN(set) __start_rtems_set_##set
#define RTEMS_LINKER_SET_END(set) __stop_rtems_set_##set
#define RTEMS_LINKER_SET_ALIGN(type) RTEMS_ALIGNED(RTEMS_ALIGNOF(type))
#define _LINKER_SET_SECTION(set) RTEMS_SECTION("rtems_set_" #set)

/* Nothing here is static, because the linker would drop it. The bounds are weak, because a set with no items
 * has no section. */
#define RTEMS_LINKER_RWSET_DECLARE(set, type)                                                                \
  _LINKER_SET_EXTERN RTEMS_WEAK type RTEMS_LINKER_SET_BEGIN(set)[], RTEMS_LINKER_SET_END(set)[]
#define RTEMS_LINKER_RWSET RTEMS_LINKER_RWSET_DECLARE
#define RTEMS_LINKER_RWSET_CONTENT(set, declaration) declaration _LINKER_SET_SECTION(set)
#define RTEMS_LINKER_RWSET_ITEM_DECLARE(set, type, item) extern type _Linker_set_##set##_##item
#define RTEMS_LINKER_RWSET_ITEM_ORDERED_DECLARE(set, type, item, order)                                      \
  RTEMS_LINKER_RWSET_ITEM_DECLARE(set, type, item)
#define RTEMS_LINKER_RWSET_ITEM_REFERENCE(set, type, item)                                                   \
  static type *const _Set_reference_##set##_##item RTEMS_USED = &_Linker_set_##set##_##item
#define RTEMS_LINKER_RWSET_ITEM(set, type, item)                                                             \
  RTEMS_LINKER_RWSET_ITEM_DECLARE(set, type, item);                                                          \
  RTEMS_LINKER_SET_ALIGN(type) type _Linker_set_##set##_##item _LINKER_SET_SECTION(set) RTEMS_USED
#define RTEMS_LINKER_RWSET_ITEM_ORDERED(set, type, item, order)                                              \
  RTEMS_LINKER_RWSET_DECLARE(set, type);                                                                     \
  RTEMS_LINKER_RWSET_ITEM_DECLARE(set, type, item);                                                          \
  Linker_set_Note _Set_note_##set##_##item RTEMS_SECTION("rtems_set_notes")                                  \
      RTEMS_USED = {(char *) RTEMS_LINKER_SET_BEGIN(set), (char *) &_Linker_set_##set##_##item,              \
                    sizeof(type), RTEMS_XSTRING(order)};                                                     \
  RTEMS_LINKER_RWSET_ITEM(set, type, item)

#define RTEMS_LINKER_ROSET_DECLARE(set, type) RTEMS_LINKER_RWSET_DECLARE(set, type const)
#define RTEMS_LINKER_ROSET RTEMS_LINKER_ROSET_DECLARE
#define RTEMS_LINKER_ROSET_CONTENT RTEMS_LINKER_RWSET_CONTENT
#define RTEMS_LINKER_ROSET_ITEM_DECLARE(set, type, item)                                                     \
  RTEMS_LINKER_RWSET_ITEM_DECLARE(set, type const, item)
#define RTEMS_LINKER_ROSET_ITEM_ORDERED_DECLARE(set, type, item, order)                                      \
  RTEMS_LINKER_ROSET_ITEM_DECLARE(set, type, item)
#define RTEMS_LINKER_ROSET_ITEM_REFERENCE(set, type, item)                                                   \
  RTEMS_LINKER_RWSET_ITEM_REFERENCE(set, type const, item)
#define RTEMS_LINKER_ROSET_ITEM(set, type, item) RTEMS_LINKER_RWSET_ITEM(set, type const, item)
#define RTEMS_LINKER_ROSET_ITEM_ORDERED(set, type, item, order)                                              \
  RTEMS_LINKER_RWSET_ITEM_ORDERED(set, type const, item, order)

#define RTEMS_LINKER_SET_SIZE(set)                                                                           \
  ((uintptr_t) RTEMS_LINKER_SET_END(set) - (uintptr_t) RTEMS_LINKER_SET_BEGIN(set))
#define RTEMS_LINKER_SET_ITEM_COUNT(set) (RTEMS_LINKER_SET_SIZE(set) / sizeof(*RTEMS_LINKER_SET_BEGIN(set)))
#define RTEMS_LINKER_SET_IS_EMPTY(set) (RTEMS_LINKER_SET_SIZE(set) == 0)
#define RTEMS_LINKER_SET_FOREACH(set, item)                                                                  \
  for (item = RTEMS_LINKER_SET_BEGIN(set); item != RTEMS_LINKER_SET_END(set); item++)
