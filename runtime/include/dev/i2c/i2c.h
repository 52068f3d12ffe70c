#pragma once

#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <rtems.h>
#include <rtems/seterr.h>
#include <rtems/thread.h>
#include <sys/ioctl.h>
#include <sys/stat.h>

__BEGIN_DECLS

#define I2C_BUS_OBTAIN 0x800
#define I2C_BUS_RELEASE 0x801
#define I2C_BUS_GET_CONTROL 0x802
#define I2C_BUS_SET_CLOCK 0x803
#define I2C_DEV_IO_CONTROL 0x900

#define I2C_BUS_CLOCK_DEFAULT 100000
#define I2C_BUS_NOBLOCK 1u

typedef struct i2c_msg i2c_msg;
typedef struct i2c_bus i2c_bus;
typedef struct i2c_dev i2c_dev;
typedef struct i2c_rdwr_ioctl_data i2c_rdwr_ioctl_data;

struct i2c_bus {
  int (*transfer)(i2c_bus *bus, i2c_msg *messages, uint32_t count);
  int (*set_clock)(i2c_bus *bus, unsigned long clock);
  void (*destroy)(i2c_bus *bus);
  rtems_recursive_mutex mutex;
  uint16_t default_address;
  bool ten_bit_address;
  bool use_pec;
  unsigned long retries;
  rtems_interval timeout;
  unsigned long functionality;
};

struct i2c_dev {
  ssize_t (*read)(i2c_dev *device, void *buffer, size_t count, off_t offset);
  ssize_t (*write)(i2c_dev *device, const void *buffer, size_t count, off_t offset);
  int (*ioctl)(i2c_dev *device, ioctl_command_t request, void *argument);
  off_t (*get_size)(i2c_dev *device);
  blksize_t (*get_block_size)(i2c_dev *device);
  void (*destroy)(i2c_dev *device);
  i2c_bus *bus;
  uint16_t address;
  int bus_fd;
};

int i2c_bus_init(i2c_bus *bus);
i2c_bus *i2c_bus_alloc_and_init(size_t size);
void i2c_bus_destroy(i2c_bus *bus);
void i2c_bus_destroy_and_free(i2c_bus *bus);

int i2c_dev_init(i2c_dev *device, const char *bus_path, uint16_t address);
i2c_dev *i2c_dev_alloc_and_init(size_t size, const char *bus_path, uint16_t address);
void i2c_dev_destroy(i2c_dev *device);
void i2c_dev_destroy_and_free(i2c_dev *device);

__END_DECLS

#include <virtems/calls/dev/i2c.h>
