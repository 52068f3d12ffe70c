/* Where a region's segments end, and which memory it takes in. */
#include "../classic/common.h"

static RTEMS_ALIGNED(64) char area[4][256];

static void show_segment(rtems_id region, void *segment)
{
  uintptr_t size;

  rtems_region_get_segment_size(region, segment, &size);
  printf("  %u bytes at %d\n", (unsigned) size, (int) ((char *) segment - area[0]));
}

static void take(rtems_id region, uintptr_t size)
{
  void *segment;

  printf("a segment of %u:", (unsigned) size);
  rtems_region_get_segment(region, size, RTEMS_NO_WAIT, 0, &segment);
  show_segment(region, segment);
  rtems_region_return_segment(region, segment);
}

static rtems_task Init(rtems_task_argument argument)
{
  rtems_id id;
  void *segment;
  uintptr_t size;

  rtems_region_create(NAME("AREA"), area[1], 256, 8, 0, &id);
  /* A block has a header of 8 bytes, and a rest of less than 16 goes with it. */
  take(id, 16);
  take(id, 17);
  take(id, 224);
  take(id, 225);
  rtems_region_get_segment(id, 16, RTEMS_NO_WAIT, 0, &segment);
  SHOW(rtems_region_resize_segment(id, segment, 16, &size));
  SHOW(rtems_region_resize_segment(id, segment, 245, &size));
  SHOW(rtems_region_resize_segment(id, segment, 244, &size));
  SHOW(rtems_region_resize_segment(id, segment, 244, &size));
  show_segment(id, segment);
  rtems_region_return_segment(id, segment);

  /* New memory is used last. It may touch the old, but not overlap it. */
  SHOW(rtems_region_extend(id, area[3], 256));
  take(id, 16);
  SHOW(rtems_region_extend(id, area[0], 257));
  SHOW(rtems_region_extend(id, area[0], 256));
  SHOW(rtems_region_extend(id, area[1] + 255, 64));
  SHOW(rtems_region_extend(id, area[2], 64));
  exit(0);
}
