#ifndef _SYS_CDEFS_H_
#define _SYS_CDEFS_H_

#include <stddef.h>
#include <sys/_types.h>
#include <sys/features.h>

#ifdef __cplusplus
#define __BEGIN_DECLS extern "C" {
#define __END_DECLS }
#else
#define __BEGIN_DECLS
#define __END_DECLS
#endif
#define _BEGIN_STD_C __BEGIN_DECLS
#define _END_STD_C __END_DECLS

#define __P(parameters) parameters
#define __CONCAT1(a, b) a##b
#define __CONCAT(a, b) __CONCAT1(a, b)
#define __STRING(text) #text
#define __XSTRING(text) __STRING(text)

#define _ATTRIBUTE(list) __attribute__(list)
#define __aligned(bytes) __attribute__((__aligned__(bytes)))
#define __alloc_align(index) __attribute__((__alloc_align__(index)))
#define __alloc_size(index) __attribute__((__alloc_size__(index)))
#define __alloc_size2(count, size) __attribute__((__alloc_size__(count, size)))
#define __always_inline __inline__ __attribute__((__always_inline__))
#define __dead2 __attribute__((__noreturn__))
#define __malloc_like __attribute__((__malloc__))
#define __noinline __attribute__((__noinline__))
#define __nonnull(list) __attribute__((__nonnull__ list))
#define __packed __attribute__((__packed__))
#define __printflike(format, first) __attribute__((__format__(__printf__, format, first)))
#define __pure __attribute__((__pure__))
#define __pure2 __attribute__((__const__))
#define __result_use_check __attribute__((__warn_unused_result__))
#define __returns_twice __attribute__((__returns_twice__))
#define __scanflike(format, first) __attribute__((__format__(__scanf__, format, first)))
#define __section(name) __attribute__((__section__(name)))
#define __unused __attribute__((__unused__))
#define __used __attribute__((__used__))
#define __weak_symbol __attribute__((__weak__))

#define __predict_false(condition) __builtin_expect((condition), 0)
#define __predict_true(condition) __builtin_expect((condition), 1)
#define __unreachable() __builtin_unreachable()
#define __compiler_membar() __asm__ __volatile__("" : : : "memory")
#define __offsetof(type, member) offsetof(type, member)
#define __containerof(pointer, type, member) ((type *) ((__uintptr_t) (pointer) -offsetof(type, member)))
#define __align_down(value, alignment) __builtin_align_down(value, alignment)
#define __align_up(value, alignment) __builtin_align_up(value, alignment)
#define __is_aligned(value, alignment) __builtin_is_aligned(value, alignment)
#define __DECONST(type, value) ((type) (__uintptr_t) (value))
#define __DEVOLATILE(type, value) ((type) (__uintptr_t) (value))
#define __DEQUALIFY(type, value) ((type) (__uintptr_t) (value))

#define __FBSDID(text) struct __unused_declaration
#define __RCSID(text) struct __unused_declaration
#define __SCCSID(text) struct __unused_declaration
#define __COPYRIGHT(text) struct __unused_declaration

#endif
