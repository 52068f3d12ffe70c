#ifndef _SYS__TYPES_H_
#define _SYS__TYPES_H_

typedef __INT8_TYPE__ __int8_t;
typedef __UINT8_TYPE__ __uint8_t;
typedef __INT16_TYPE__ __int16_t;
typedef __UINT16_TYPE__ __uint16_t;
typedef __INT32_TYPE__ __int32_t;
typedef __UINT32_TYPE__ __uint32_t;
typedef __INT64_TYPE__ __int64_t;
typedef __UINT64_TYPE__ __uint64_t;
typedef __INTPTR_TYPE__ __intptr_t;
typedef __UINTPTR_TYPE__ __uintptr_t;
typedef __INTMAX_TYPE__ __intmax_t;
typedef __UINTMAX_TYPE__ __uintmax_t;

typedef __int32_t __blkcnt_t;
typedef __int32_t __blksize_t;
typedef __uint64_t __clock_t;
typedef int __clockid_t;
typedef __int64_t __daddr_t;
typedef __uint64_t __dev_t;
typedef __uint64_t __fsblkcnt_t;
typedef __uint32_t __fsfilcnt_t;
typedef unsigned short __gid_t;
typedef __uint32_t __id_t;
typedef __uint64_t __ino_t;
typedef long __key_t;
typedef __uint32_t __mode_t;
typedef unsigned short __nlink_t;
typedef __int64_t __off_t;
typedef int __pid_t;
typedef long __ssize_t;
typedef long __suseconds_t;
typedef __int64_t __time_t;
typedef unsigned long __timer_t;
typedef unsigned short __uid_t;
typedef unsigned long __useconds_t;
typedef __SIZE_TYPE__ __size_t;
typedef __uint8_t __sa_family_t;
typedef __uint32_t __socklen_t;
typedef __off_t _off_t;
typedef __ssize_t _ssize_t;
typedef __builtin_va_list __va_list;

#endif
