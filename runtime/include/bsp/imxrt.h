#pragma once

#include <rtems.h>

__BEGIN_DECLS

void *imx_get_reg_of_node(const void *fdt, int node);
rtems_vector_number imx_get_irq_of_node(const void *fdt, int node, size_t index);
bool imxrt_fdt_node_is_enabled(const void *fdt, int node);

__END_DECLS
