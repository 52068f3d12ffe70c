#ifndef _MACHINE_ENDIAN_H_
#define _MACHINE_ENDIAN_H_

#include <sys/cdefs.h>

#define _LITTLE_ENDIAN 1234
#define _BIG_ENDIAN 4321
#define _PDP_ENDIAN 3412
#define _BYTE_ORDER _LITTLE_ENDIAN
#define _QUAD_HIGHWORD 1
#define _QUAD_LOWWORD 0

#if __BSD_VISIBLE
#define LITTLE_ENDIAN _LITTLE_ENDIAN
#define BIG_ENDIAN _BIG_ENDIAN
#define PDP_ENDIAN _PDP_ENDIAN
#define BYTE_ORDER _BYTE_ORDER
#endif

#define __bswap16(value) __builtin_bswap16(value)
#define __bswap32(value) __builtin_bswap32(value)
#define __bswap64(value) __builtin_bswap64(value)
#define __htonl(value) __bswap32(value)
#define __htons(value) __bswap16(value)
#define __ntohl(value) __bswap32(value)
#define __ntohs(value) __bswap16(value)

#endif
