/* Regions that grow, segments that change their size, and dual-ported memory. */
#include "common.h"

static RTEMS_ALIGNED(64) char area[3][1024];

static void show_free(rtems_id region)
{
  Heap_Information_block information;

  rtems_region_get_information(region, &information);
  printf("  %u free blocks, %u in use\n", (unsigned) information.Free.number,
         (unsigned) information.Used.number);
}

static rtems_task Init(rtems_task_argument argument)
{
  rtems_id id;
  void *first, *second, *address;
  uintptr_t size;

  SHOW(rtems_region_create(NAME("HEAP"), area[0], 16, 64, 0, &id));
  SHOW(rtems_region_create(NAME("HEAP"), area[0], 1024, 64, 0, &id));
  SHOW(rtems_region_get_segment(id, 1500, RTEMS_NO_WAIT, 0, &first));
  SHOW(rtems_region_extend(id, area[0] + 512, 1024));
  SHOW(rtems_region_extend(id, area[2], 1024));
  show_free(id);
  SHOW(rtems_region_get_segment(id, 1500, RTEMS_NO_WAIT, 0, &first));
  SHOW(rtems_region_extend(id, area[1], 1024));
  show_free(id);
  SHOW(rtems_region_get_segment(id, 1500, RTEMS_NO_WAIT, 0, &first));
  SHOW(rtems_region_get_segment(id, 10, RTEMS_NO_WAIT, 0, &second));
  SHOW(rtems_region_resize_segment(id, first, 1600, &size));
  SHOW(rtems_region_resize_segment(id, first, 100, &size));
  printf("  it had %u bytes\n", (unsigned) size);
  show_free(id);
  SHOW(rtems_region_delete(id));

  SHOW(rtems_port_create(NAME("PORT"), (void *) 0x1004, (void *) 0x8000, 0x100, &id));
  SHOW(rtems_port_create(NAME("PORT"), (void *) 0x1000, (void *) 0x8000, 0x100, &id));
  for (uintptr_t internal = 0x10ff; internal <= 0x1100; internal++) {
    rtems_port_internal_to_external(id, (void *) internal, &address);
    printf("  %#lx is %p\n", internal, address);
  }
  exit(0);
}
