/* What BSPs' own sources call, and an application would otherwise have to write. */
#include <rtems.h>

/* A BSP's own <bsp/default-initial-extension.h> installs this. virtems has reported the error already. */
RTEMS_WEAK void bsp_fatal_extension(rtems_fatal_source source, bool unused, rtems_fatal_code code)
{
  (void) source;
  (void) unused;
  (void) code;
}

/* Atmel's library times its polls with these two, in milliseconds. RTEMS leaves them out. */
RTEMS_WEAK uint32_t GetTicks(void)
{
  return rtems_clock_get_uptime_nanoseconds() / 1000000;
}

RTEMS_WEAK uint32_t GetDelayInTicks(uint32_t start, uint32_t end)
{
  return end - start;
}
