/* Compiler attributes and small macros. The compiler is always clang. */
#pragma once

#include <rtems/score/cpuopts.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/cdefs.h>

#ifndef FALSE
#define FALSE 0
#endif
#ifndef TRUE
#define TRUE 1
#endif

#define RTEMS_ALIAS(target) __attribute__((__alias__(#target)))
#define RTEMS_ALIGNED(bytes) __attribute__((__aligned__(bytes)))
#define RTEMS_ALLOC_ALIGN(index) __attribute__((__alloc_align__(index)))
#define RTEMS_ALLOC_SIZE(index) __attribute__((__alloc_size__(index)))
#define RTEMS_ALLOC_SIZE_2(count, size) __attribute__((__alloc_size__(count, size)))
#define RTEMS_CONST __attribute__((__const__))
#define RTEMS_DEPRECATED __attribute__((__deprecated__))
#define RTEMS_FALL_THROUGH() __attribute__((__fallthrough__))
#define RTEMS_INLINE_ROUTINE static __inline__
#define RTEMS_MALLOCLIKE __attribute__((__malloc__))
#define RTEMS_NO_INLINE __attribute__((__noinline__))
#define RTEMS_NO_RETURN __attribute__((__noreturn__))
#define RTEMS_NOINIT RTEMS_SECTION(".noinit")
#define RTEMS_PACKED __attribute__((__packed__))
#define RTEMS_PRINTFLIKE(format, first) __attribute__((__format__(__printf__, format, first)))
#define RTEMS_PURE __attribute__((__pure__))
#define RTEMS_SECTION(name) __attribute__((__section__(name)))
#define RTEMS_UNUSED __attribute__((__unused__))
#define RTEMS_USED __attribute__((__used__))
#define RTEMS_WARN_UNUSED_RESULT __attribute__((__warn_unused_result__))
#define RTEMS_WEAK __attribute__((__weak__))
#define RTEMS_WEAK_ALIAS(target) __attribute__((__weak__, __alias__(#target)))

#define RTEMS_COMPILER_DEPRECATED_ATTRIBUTE RTEMS_DEPRECATED
#define RTEMS_COMPILER_NO_RETURN_ATTRIBUTE RTEMS_NO_RETURN
#define RTEMS_COMPILER_PACKED_ATTRIBUTE RTEMS_PACKED
#define RTEMS_COMPILER_PURE_ATTRIBUTE RTEMS_PURE
#define RTEMS_COMPILER_UNUSED_ATTRIBUTE RTEMS_UNUSED

#define RTEMS_CONCAT(left, right) left##right
#define RTEMS_XCONCAT(left, right) RTEMS_CONCAT(left, right)
#define RTEMS_STRING(...) #__VA_ARGS__
#define RTEMS_XSTRING(...) RTEMS_STRING(__VA_ARGS__)
#define RTEMS_EXPAND(token) token
#define RTEMS_SYMBOL_NAME(name) name
#define RTEMS_DECLARE_GLOBAL_SYMBOL(name) extern char name[]
#define RTEMS_ZERO_LENGTH_ARRAY

#define RTEMS_ALIGN_DOWN(value, alignment) ((value) & ~((alignment) -1))
#define RTEMS_ALIGN_UP(value, alignment) RTEMS_ALIGN_DOWN((value) + ((alignment) -1), alignment)
#define RTEMS_ALIGNOF(type) __alignof__(type)
#define RTEMS_ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))
#define RTEMS_CONTAINER_OF(pointer, type, member) ((type *) ((uintptr_t) (pointer) -offsetof(type, member)))
#define RTEMS_HAVE_MEMBER_SAME_TYPE(type_a, member_a, type_b, member_b)                                      \
  __builtin_types_compatible_p(__typeof__(((type_a *) 0)->member_a), __typeof__(((type_b *) 0)->member_b))

#define RTEMS_DEQUALIFY_DEPTHX(level, type, pointer) ((type) (uintptr_t) (pointer))
#define RTEMS_DEQUALIFY(type, pointer) RTEMS_DEQUALIFY_DEPTHX(*, type, pointer)
#define RTEMS_DECONST RTEMS_DEQUALIFY
#define RTEMS_DEVOLATILE RTEMS_DEQUALIFY

#define RTEMS_COMPILER_MEMORY_BARRIER() __asm__ volatile("" ::: "memory")
#define RTEMS_OBFUSCATE_VARIABLE(variable) __asm__("" : "+r"(variable))
#define RTEMS_PREDICT_FALSE(condition) __builtin_expect((condition), 0)
#define RTEMS_PREDICT_TRUE(condition) __builtin_expect((condition), 1)
#define RTEMS_UNREACHABLE() __builtin_unreachable()
/* WebAssembly does not show return addresses. */
#define RTEMS_RETURN_ADDRESS() NULL

#ifdef __cplusplus
#define RTEMS_FUNCTION_NAME __PRETTY_FUNCTION__
#define RTEMS_STATIC_ASSERT(condition, name) static_assert(condition, #name)
#else
#define RTEMS_FUNCTION_NAME __func__
#define RTEMS_STATIC_ASSERT(condition, name) _Static_assert(condition, #name)
#endif
