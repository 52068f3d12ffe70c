#pragma once

#include <linux/spi/spidev.h>
#include <rtems.h>
#include <rtems/seterr.h>
#include <rtems/thread.h>
#include <sys/ioctl.h>
#include <sys/stat.h>

__BEGIN_DECLS

#define SPI_BUS_OBTAIN _IO(SPI_IOC_MAGIC, 13)
#define SPI_BUS_RELEASE _IO(SPI_IOC_MAGIC, 23)

typedef struct spi_ioc_transfer spi_ioc_transfer;
typedef struct spi_bus spi_bus;

struct spi_bus {
  int (*transfer)(spi_bus *bus, const spi_ioc_transfer *messages, uint32_t count);
  int (*setup)(spi_bus *bus);
  void (*destroy)(spi_bus *bus);
  rtems_recursive_mutex mutex;
  uint32_t max_speed_hz;
  uint32_t speed_hz;
  bool cs_change;
  uint8_t cs;
  uint8_t bits_per_word;
  bool lsb_first;
  uint32_t mode;
  uint16_t delay_usecs;
  int (*ioctl)(spi_bus *bus, ioctl_command_t request, void *argument);
};

int spi_bus_init(spi_bus *bus);
spi_bus *spi_bus_alloc_and_init(size_t size);
void spi_bus_destroy(spi_bus *bus);
void spi_bus_destroy_and_free(spi_bus *bus);

__END_DECLS

#include <virtems/calls/dev/spi.h>
