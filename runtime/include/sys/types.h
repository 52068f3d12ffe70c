#ifndef _SYS_TYPES_H_
#define _SYS_TYPES_H_

#include <machine/endian.h>
#include <stdint.h>
#include <sys/cdefs.h>

typedef __blkcnt_t blkcnt_t;
typedef __blksize_t blksize_t;
typedef __clock_t clock_t;
typedef __clockid_t clockid_t;
typedef __daddr_t daddr_t;
typedef __dev_t dev_t;
typedef __fsblkcnt_t fsblkcnt_t;
typedef __fsfilcnt_t fsfilcnt_t;
typedef __gid_t gid_t;
typedef __id_t id_t;
typedef __ino_t ino_t;
typedef __key_t key_t;
typedef __mode_t mode_t;
typedef __nlink_t nlink_t;
typedef __off_t off_t;
typedef __pid_t pid_t;
typedef __ssize_t ssize_t;
typedef __suseconds_t suseconds_t;
typedef __time_t time_t;
typedef __timer_t timer_t;
typedef __uid_t uid_t;
typedef __useconds_t useconds_t;
typedef __uint8_t u_int8_t;
typedef __uint16_t u_int16_t;
typedef __uint32_t u_int32_t;
typedef __uint64_t u_int64_t;
typedef __intptr_t register_t;
typedef __int64_t sbintime_t;
typedef char *caddr_t;

#if __MISC_VISIBLE
typedef unsigned char u_char;
typedef unsigned short u_short;
typedef unsigned int u_int;
typedef unsigned long u_long;
typedef unsigned short ushort;
typedef unsigned int uint;
typedef unsigned long ulong;
typedef __int64_t quad_t;
typedef __uint64_t u_quad_t;
typedef __int64_t rlim_t;
typedef __uint32_t in_addr_t;
typedef __uint16_t in_port_t;
#endif

#if __has_include(<sys/_pthreadtypes.h>)
#if __BSD_VISIBLE
#include <sys/select.h>
#endif
#include <sys/_pthreadtypes.h>
#endif

#endif
