/* The core's atomic operations, on the compiler's own. */
#pragma once

#include <rtems/score/basedefs.h>

typedef unsigned int Atomic_Uint;
typedef unsigned long Atomic_Ulong;
typedef uintptr_t Atomic_Uintptr;
typedef bool Atomic_Flag;
typedef int Atomic_Order;

#define ATOMIC_ORDER_RELAXED __ATOMIC_RELAXED
#define ATOMIC_ORDER_ACQUIRE __ATOMIC_ACQUIRE
#define ATOMIC_ORDER_RELEASE __ATOMIC_RELEASE
#define ATOMIC_ORDER_ACQ_REL __ATOMIC_ACQ_REL
#define ATOMIC_ORDER_SEQ_CST __ATOMIC_SEQ_CST

#define ATOMIC_INITIALIZER_UINT(value) (value)
#define ATOMIC_INITIALIZER_ULONG(value) (value)
#define ATOMIC_INITIALIZER_UINTPTR(value) (value)
#define ATOMIC_INITIALIZER_FLAG false

#define _Atomic_Fence __atomic_thread_fence
#define _Atomic_Flag_clear __atomic_clear
#define _Atomic_Flag_test_and_set __atomic_test_and_set

#define _ATOMIC_UPDATE(verb, builtin, suffix, type)                                                          \
  static inline type _Atomic_##verb##_##suffix(type *object, type value, Atomic_Order order)                 \
  {                                                                                                          \
    return builtin(object, value, order);                                                                    \
  }

#define _ATOMIC_OPERATIONS(suffix, type)                                                                     \
  static inline void _Atomic_Init_##suffix(type *object, type value)                                         \
  {                                                                                                          \
    *object = value;                                                                                         \
  }                                                                                                          \
  static inline type _Atomic_Load_##suffix(const type *object, Atomic_Order order)                           \
  {                                                                                                          \
    return __atomic_load_n(object, order);                                                                   \
  }                                                                                                          \
  static inline void _Atomic_Store_##suffix(type *object, type value, Atomic_Order order)                    \
  {                                                                                                          \
    __atomic_store_n(object, value, order);                                                                  \
  }                                                                                                          \
  static inline bool _Atomic_Compare_exchange_##suffix(type *object, type *expected, type value,             \
                                                       Atomic_Order success, Atomic_Order failure)           \
  {                                                                                                          \
    return __atomic_compare_exchange_n(object, expected, value, false, success, failure);                    \
  }                                                                                                          \
  _ATOMIC_UPDATE(Exchange, __atomic_exchange_n, suffix, type)                                                \
  _ATOMIC_UPDATE(Fetch_add, __atomic_fetch_add, suffix, type)                                                \
  _ATOMIC_UPDATE(Fetch_sub, __atomic_fetch_sub, suffix, type)                                                \
  _ATOMIC_UPDATE(Fetch_and, __atomic_fetch_and, suffix, type)                                                \
  _ATOMIC_UPDATE(Fetch_or, __atomic_fetch_or, suffix, type)

_ATOMIC_OPERATIONS(uint, Atomic_Uint)
_ATOMIC_OPERATIONS(ulong, Atomic_Ulong)
_ATOMIC_OPERATIONS(uintptr, Atomic_Uintptr)
