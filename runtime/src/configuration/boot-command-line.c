#include <rtems.h>
#include <rtems/sysinit.h>
#include <stdlib.h>

/* What --bootargs gives, or NULL. */
const char *bsp_boot_cmdline;

static void read_command_line(void)
{
  size_t length = __boot_command_line(NULL);
  char *text = length > 0 ? malloc(length + 1) : NULL;

  if (text != NULL) __boot_command_line(text);
  bsp_boot_cmdline = text;
}

RTEMS_SYSINIT_ITEM(read_command_line, RTEMS_SYSINIT_BSP_START, RTEMS_SYSINIT_ORDER_FIRST);
