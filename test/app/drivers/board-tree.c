/* The board's own tree through libfdt, and trees from files. */
#include "common.h"

#include <bsp/fdt.h>
#include <libfdt.h>
#include <rtems/rtems-fdt.h>

static int walk(const void *fdt)
{
  char path[128];
  int node, property, length, count = 0;

  for (node = 0; node >= 0; node = fdt_next_node(fdt, node, NULL), count++) {
    fdt_get_name(fdt, node, &length);
    fdt_for_each_property_offset(property, fdt, node)
        fdt_getprop_by_offset(fdt, property, &(const char *){0}, &length);
    if (count == 20) return fdt_get_path(fdt, node, path, sizeof path);
  }
  return node;
}

/* No single damaged byte leads outside the blob, which would halt the application or hang it. */
static void damage(const void *fdt)
{
  uint32_t size = fdt_totalsize(fdt), seed = 1;
  uint8_t *copy = aligned_alloc(8, (size + 7) & ~7);
  int refused = 0;

  for (int round = 0; round < 300; round++) {
    fdt_move(fdt, copy, size);
    seed = seed * 1103515245 + 12345;
    copy[8 + (seed >> 8) % 600] = seed >> 24;
    refused += fdt_check_header(copy) < 0 || walk(copy) < 0;
  }
  printf("some damage is noticed: %d\n", refused > 0 && refused < 300);
}

static rtems_task Init(rtems_task_argument argument)
{
  const void *fdt = bsp_fdt_get();
  int bus = fdt_path_offset(fdt, "i2c0"), node, length;
  const fdt32_t *cells = fdt_getprop(fdt, bus, "interrupts", &length);
  char path[64];
  rtems_fdt_handle handle = {0};

  printf("%s\n", (const char *) fdt_getprop(fdt, 0, "model", NULL));
  printf("vector %u, %d address cells\n", (unsigned) bsp_fdt_map_intr(&(uint32_t){fdt32_ld(cells)}, 1),
         fdt_address_cells(fdt, bus));
  fdt_for_each_subnode(node, fdt, bus) printf("  %s: %s\n", fdt_get_name(fdt, node, NULL),
                                              fdt_stringlist_get(fdt, node, "compatible", 0, NULL));
  node = fdt_node_offset_by_compatible(fdt, -1, "national,lm75");
  fdt_get_path(fdt, node, path, sizeof path);
  printf("%s, whose parent is the bus: %d\n", path, fdt_parent_offset(fdt, node) == bus);
  puts(fdt_strerror(fdt_get_path(fdt, node, path, 8)));
  puts(fdt_strerror(fdt_path_offset(fdt, "nothing/here")));
  puts(fdt_strerror(fdt_stringlist_search(fdt, node, "compatible", "national")));
  puts(fdt_strerror(fdt_first_property_offset(fdt, node + 2)));
  damage(fdt);

  int fd = creat("/tree.dtb", 0666);

  write(fd, fdt, 100);
  puts(rtems_fdt_strerror(rtems_fdt_load("/tree.dtb", &handle)));
  write(fd, (const char *) fdt + 100, fdt_totalsize(fdt) - 100);
  puts(rtems_fdt_strerror(rtems_fdt_load("/none.dtb", &handle)));
  puts(rtems_fdt_strerror(rtems_fdt_load_blob_file_gzip("/tree.dtb", &handle)));
  puts(rtems_fdt_strerror(rtems_fdt_load("/tree.dtb", &handle)));

  uintptr_t address;

  fdt_get_path(fdt, node, path, sizeof path);
  rtems_fdt_get_value(path, "reg", sizeof address, &address);
  printf("0x%x, and the first entry is %s\n", (unsigned) address, rtems_fdt_entry_name(&handle, 0));
  exit(rtems_fdt_unload(&handle));
}
