#ifndef _SYS_ENDIAN_H_
#define _SYS_ENDIAN_H_

#include <sys/types.h>

#define bswap16(value) __bswap16(value)
#define htobe16(value) __bswap16(value)
#define be16toh(value) __bswap16(value)
#define htole16(value) ((uint16_t) (value))
#define le16toh(value) ((uint16_t) (value))
#define bswap32(value) __bswap32(value)
#define htobe32(value) __bswap32(value)
#define be32toh(value) __bswap32(value)
#define htole32(value) ((uint32_t) (value))
#define le32toh(value) ((uint32_t) (value))
#define bswap64(value) __bswap64(value)
#define htobe64(value) __bswap64(value)
#define be64toh(value) __bswap64(value)
#define htole64(value) ((uint64_t) (value))
#define le64toh(value) ((uint64_t) (value))

#define __BYTE_ORDER_CODEC(order, bits)                                                                      \
  static __inline uint##bits##_t order##bits##dec(const void *__bytes)                                       \
  {                                                                                                          \
    uint##bits##_t __value;                                                                                  \
    __builtin_memcpy(&__value, __bytes, sizeof __value);                                                     \
    return order##bits##toh(__value);                                                                        \
  }                                                                                                          \
  static __inline void order##bits##enc(void *__bytes, uint##bits##_t __value)                               \
  {                                                                                                          \
    __value = hto##order##bits(__value);                                                                     \
    __builtin_memcpy(__bytes, &__value, sizeof __value);                                                     \
  }

__BYTE_ORDER_CODEC(be, 16)
__BYTE_ORDER_CODEC(be, 32)
__BYTE_ORDER_CODEC(be, 64)
__BYTE_ORDER_CODEC(le, 16)
__BYTE_ORDER_CODEC(le, 32)
__BYTE_ORDER_CODEC(le, 64)

#endif
