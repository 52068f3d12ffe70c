#pragma once

#include <bsp.h>

__BEGIN_DECLS

const void *bsp_fdt_get(void);
uint32_t bsp_fdt_map_intr(const uint32_t *cells, size_t count);

__END_DECLS

#include <virtems/calls/bsp/fdt.h>
