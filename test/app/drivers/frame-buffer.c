#define CONFIGURE_APPLICATION_NEEDS_FRAME_BUFFER_DRIVER
#include "common.h"

#include <rtems/fb.h>

COMMAND(paint)
{
  int fd = open(FRAMEBUFFER_DEVICE_0_NAME, O_RDWR);
  struct fb_var_screeninfo mode;
  struct fb_fix_screeninfo memory;
  uint16_t pixel;

  ioctl(fd, FBIOGET_VSCREENINFO, &mode);
  ioctl(fd, FBIOGET_FSCREENINFO, &memory);
  printf("%ux%u-%u, lines of %u bytes\n", (unsigned) mode.xres, (unsigned) mode.yres,
         (unsigned) mode.bits_per_pixel, (unsigned) memory.line_length);
  ((volatile uint16_t *) (memory.smem_start + memory.line_length))[2] = ((1 << mode.green.length) - 1)
                                                                        << mode.green.offset;
  pread(fd, &pixel, sizeof pixel, memory.line_length + 4);
  printf("green is %04x\n", pixel);
  show("another mode", ioctl(fd, FBIOPUT_VSCREENINFO, &mode));
  return close(fd);
}

static rtems_task Init(rtems_task_argument argument)
{
  ADD(paint);
  rtems_task_exit();
}
