/* The board's own SPI bus, with the flash at select 1. */
#include "common.h"

#include <linux/spi/spidev.h>

static rtems_task Init(rtems_task_argument argument)
{
  int bus = open("/dev/spi-0", O_RDWR);
  uint8_t id[3], looped[2];
  uint32_t speed;
  struct spi_ioc_transfer identify[] = {
      {.tx_buf = "\x9f", .len = 1, .cs = 1, .speed_hz = 100000, .bits_per_word = 8},
      {.rx_buf = id, .len = 3, .cs = 1, .speed_hz = 100000, .bits_per_word = 8, .cs_change = 1}};
  struct spi_ioc_transfer loop = {.tx_buf = "ok", .rx_buf = looped, .len = 2, .mode = SPI_LOOP | SPI_NO_CS};
  unsigned start = microseconds();

  ioctl(bus, SPI_IOC_MESSAGE(2), identify);
  printf("%02x %02x %02x in about %u us\n", id[0], id[1], id[2], (microseconds() - start) / 20 * 20);
  show("a loop", ioctl(bus, SPI_IOC_MESSAGE(1), &loop));
  printf("%.2s\n", (char *) looped);
  show("1 MHz", ioctl(bus, SPI_IOC_WR_MAX_SPEED_HZ, &(uint32_t){1000000}));
  show("1 GHz", ioctl(bus, SPI_IOC_WR_MAX_SPEED_HZ, &(uint32_t){1000000000}));
  show("7 bits", ioctl(bus, SPI_IOC_WR_BITS_PER_WORD, &(uint8_t){7}));
  ioctl(bus, SPI_IOC_RD_MAX_SPEED_HZ, &speed);
  printf("%u Hz\n", (unsigned) speed);
  loop.len = 0x7fffffff;
  show("more than there is memory", ioctl(bus, SPI_IOC_MESSAGE(1), &loop));
  exit(0);
}
