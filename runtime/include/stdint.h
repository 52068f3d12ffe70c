#ifndef _STDINT_H_
#define _STDINT_H_

#include <sys/_types.h>

typedef __int8_t int8_t;
typedef __uint8_t uint8_t;
typedef __int8_t int_least8_t;
typedef __uint8_t uint_least8_t;
typedef __int32_t int_fast8_t;
typedef __uint32_t uint_fast8_t;
typedef __int16_t int16_t;
typedef __uint16_t uint16_t;
typedef __int16_t int_least16_t;
typedef __uint16_t uint_least16_t;
typedef __int32_t int_fast16_t;
typedef __uint32_t uint_fast16_t;
typedef __int32_t int32_t;
typedef __uint32_t uint32_t;
typedef __int32_t int_least32_t;
typedef __uint32_t uint_least32_t;
typedef __int32_t int_fast32_t;
typedef __uint32_t uint_fast32_t;
typedef __int64_t int64_t;
typedef __uint64_t uint64_t;
typedef __int64_t int_least64_t;
typedef __uint64_t uint_least64_t;
typedef __int64_t int_fast64_t;
typedef __uint64_t uint_fast64_t;
typedef __intptr_t intptr_t;
typedef __uintptr_t uintptr_t;
typedef __intmax_t intmax_t;
typedef __uintmax_t uintmax_t;

#define INT8_MIN (-__INT8_MAX__ - 1)
#define INT8_MAX __INT8_MAX__
#define UINT8_MAX __UINT8_MAX__
#define INT16_MIN (-__INT16_MAX__ - 1)
#define INT16_MAX __INT16_MAX__
#define UINT16_MAX __UINT16_MAX__
#define INT32_MIN (-__INT32_MAX__ - 1)
#define INT32_MAX __INT32_MAX__
#define UINT32_MAX __UINT32_MAX__
#define INT64_MIN (-__INT64_MAX__ - 1)
#define INT64_MAX __INT64_MAX__
#define UINT64_MAX __UINT64_MAX__
#define INT_LEAST8_MIN (-__INT8_MAX__ - 1)
#define INT_LEAST8_MAX __INT8_MAX__
#define UINT_LEAST8_MAX __UINT8_MAX__
#define INT_LEAST16_MIN (-__INT16_MAX__ - 1)
#define INT_LEAST16_MAX __INT16_MAX__
#define UINT_LEAST16_MAX __UINT16_MAX__
#define INT_LEAST32_MIN (-__INT32_MAX__ - 1)
#define INT_LEAST32_MAX __INT32_MAX__
#define UINT_LEAST32_MAX __UINT32_MAX__
#define INT_LEAST64_MIN (-__INT64_MAX__ - 1)
#define INT_LEAST64_MAX __INT64_MAX__
#define UINT_LEAST64_MAX __UINT64_MAX__
#define INT_FAST8_MIN (-__INT32_MAX__ - 1)
#define INT_FAST8_MAX __INT32_MAX__
#define UINT_FAST8_MAX __UINT32_MAX__
#define INT_FAST16_MIN (-__INT32_MAX__ - 1)
#define INT_FAST16_MAX __INT32_MAX__
#define UINT_FAST16_MAX __UINT32_MAX__
#define INT_FAST32_MIN (-__INT32_MAX__ - 1)
#define INT_FAST32_MAX __INT32_MAX__
#define UINT_FAST32_MAX __UINT32_MAX__
#define INT_FAST64_MIN (-__INT64_MAX__ - 1)
#define INT_FAST64_MAX __INT64_MAX__
#define UINT_FAST64_MAX __UINT64_MAX__
#define INTPTR_MIN (-__INTPTR_MAX__ - 1)
#define INTPTR_MAX __INTPTR_MAX__
#define UINTPTR_MAX __UINTPTR_MAX__
#define INTMAX_MIN (-__INTMAX_MAX__ - 1)
#define INTMAX_MAX __INTMAX_MAX__
#define UINTMAX_MAX __UINTMAX_MAX__
#define PTRDIFF_MIN (-__PTRDIFF_MAX__ - 1)
#define PTRDIFF_MAX __PTRDIFF_MAX__
#define WCHAR_MIN (-__WCHAR_MAX__ - 1)
#define WCHAR_MAX __WCHAR_MAX__
#define WINT_MIN (-__WINT_MAX__ - 1)
#define WINT_MAX __WINT_MAX__
#define SIG_ATOMIC_MIN INT32_MIN
#define SIG_ATOMIC_MAX INT32_MAX
#define SIZE_MAX __SIZE_MAX__

#define INT8_C(value) value
#define UINT8_C(value) value
#define INT16_C(value) value
#define UINT16_C(value) value
#define INT32_C(value) value
#define UINT32_C(value) value##U
#define INT64_C(value) value##LL
#define UINT64_C(value) value##ULL
#define INTMAX_C(value) value##LL
#define UINTMAX_C(value) value##ULL

#endif

/* CMSIS includes this just before its intrinsics, which are assembly. Ours take their place. */
#ifdef __CMSIS_COMPILER_H
#include <virtems/cortex-m.h>
#endif
