#include "private.h"

#include <bsp/imxrt.h>
#include <libfdt.h>
#include <string.h>

/* Leaves `value` alone if the property has no such cell. */
static void read_cell(const void *fdt, int node, const char *property, size_t index, uint32_t *value)
{
  int bytes;
  const fdt32_t *cells = fdt_getprop(fdt, node, property, &bytes);

  if (cells && index < (size_t) bytes / sizeof *cells) *value = fdt32_to_cpu(cells[index]);
}

REPLACEABLE void *imx_get_reg_of_node(const void *fdt, int node)
{
  uint32_t address = 0;

  read_cell(fdt, node, "reg", 0, &address);
  return (void *) (uintptr_t) address;
}

REPLACEABLE rtems_vector_number imx_get_irq_of_node(const void *fdt, int node, size_t index)
{
  uint32_t vector = UINT32_MAX;

  read_cell(fdt, node, "interrupts", index, &vector);
  return vector;
}

/* Unlike the device tree standard, this BSP takes a node with no status for a disabled one. */
REPLACEABLE bool imxrt_fdt_node_is_enabled(const void *fdt, int node)
{
  const char *status = fdt_getprop(fdt, node, "status", NULL);

  return status && !(strcmp(status, "okay") && strcmp(status, "ok"));
}
