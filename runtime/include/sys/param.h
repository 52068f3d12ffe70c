#ifndef _SYS_PARAM_H_
#define _SYS_PARAM_H_

#include <limits.h>
#include <sys/types.h>
#if __has_include(<sys/_pthreadtypes.h>)
#include <signal.h>
#endif

#define BSD 199506
#define MAXCPU 32
#define MAXHOSTNAMELEN 256
#define MAXLOGNAME 33
#define MAXPATHLEN PATH_MAX
#define MAXSYMLINKS 32
#define NGROUPS (NGROUPS_MAX + 1)
#define NOFILE OPEN_MAX
#define NBBY 8
#define NBPW sizeof(int)
#define NODEV ((dev_t) -1)
#define CMASK 022
#define DEV_BSHIFT 9
#define DEV_BSIZE 512
#define CACHE_LINE_SHIFT 6
#define CACHE_LINE_SIZE 64
#define PAGE_SHIFT 12
#define PAGE_SIZE 4096
#define PAGE_MASK (PAGE_SIZE - 1)

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define nitems(array) (sizeof(array) / sizeof(*(array)))
#ifndef howmany
#define howmany(value, unit) (((value) + (unit) -1) / (unit))
#endif
#define roundup(value, unit) (howmany(value, unit) * (unit))
#define rounddown(value, unit) ((value) / (unit) * (unit))
#define roundup2(value, unit) __align_up(value, unit)
#define rounddown2(value, unit) __align_down(value, unit)
#define powerof2(value) (((value) & ((value) -1)) == 0)

#define setbit(bytes, bit) (((unsigned char *) (bytes))[(bit) / 8] |= 1 << (bit) % 8)
#define clrbit(bytes, bit) (((unsigned char *) (bytes))[(bit) / 8] &= ~(1 << (bit) % 8))
#define isset(bytes, bit) (((const unsigned char *) (bytes))[(bit) / 8] & 1 << (bit) % 8)
#define isclr(bytes, bit) (!isset(bytes, bit))

#endif
