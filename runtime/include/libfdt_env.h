#pragma once

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef uint16_t fdt16_t;
typedef uint32_t fdt32_t;
typedef uint64_t fdt64_t;

#define fdt16_to_cpu __builtin_bswap16
#define fdt32_to_cpu __builtin_bswap32
#define fdt64_to_cpu __builtin_bswap64
#define cpu_to_fdt16 __builtin_bswap16
#define cpu_to_fdt32 __builtin_bswap32
#define cpu_to_fdt64 __builtin_bswap64
