/* The board's own I2C bus, and the drivers of its chips. */
#include "common.h"

#include <dev/i2c/eeprom.h>
#include <dev/i2c/gpio-nxp-pca9535.h>
#include <dev/i2c/sensor-lm75a.h>

static int bus;

static int transfer(i2c_msg *messages, uint32_t count)
{
  return ioctl(bus, I2C_RDWR, &(i2c_rdwr_ioctl_data){messages, count});
}

static void use_bus(void)
{
  uint8_t zero = 0, ram = 8, reply[2];
  i2c_msg temperature[] = {{0x48, 0, 1, &zero}, {0x48, I2C_M_RD, 2, reply}};
  i2c_msg joined[] = {{0x68, 0, 1, &ram},
                      {0x68, I2C_M_NOSTART | I2C_M_STOP, 2, (uint8_t *) "hi"},
                      {0x68, 0, 1, &ram},
                      {0x68, I2C_M_RD, 1, reply},
                      {0x68, I2C_M_RD | I2C_M_NOSTART, 1, reply + 1}};

  for (unsigned clock = 100000; clock <= 400000; clock *= 4) {
    ioctl(bus, I2C_BUS_SET_CLOCK, clock);
    unsigned start = microseconds();
    transfer(temperature, 2);
    printf("%d degrees in about %u us\n", reply[0], (microseconds() - start) / 20 * 20);
  }
  show("messages that go on from each other", transfer(joined, 5));
  printf("%.2s\n", (char *) reply);
  show("nobody there", transfer(&(i2c_msg){0x33, 0, 1, &zero}, 1));
  show("nobody there, and never mind", transfer(&(i2c_msg){0x33, I2C_M_IGNORE_NAK, 1, &zero}, 1));
  show("a flag that no controller has", transfer(&(i2c_msg){0x48, I2C_M_REV_DIR_ADDR, 1, &zero}, 1));
  show("no clock", ioctl(bus, I2C_BUS_SET_CLOCK, 0));
  ioctl(bus, I2C_SLAVE, 0x48);
  show("write", write(bus, "\3", 1));
  show("read", read(bus, reply, 2));
  printf("the limit is %d degrees\n", reply[0]);
}

static void use_eeprom(void)
{
  char text[] = "a text that crosses two pages", back[sizeof text];
  struct stat status;

  show("where the board has its own file",
       i2c_dev_register_eeprom("/dev/i2c-0", "/dev/i2c-0.eeprom-0", 0x57, 1, 16, 256, 0));
  show("and again", i2c_dev_register_eeprom("/dev/i2c-0", "/dev/i2c-0.eeprom-0", 0x57, 1, 16, 256, 0));

  int fd = open("/dev/i2c-0.eeprom-0", O_RDWR);
  unsigned start = microseconds();

  fstat(fd, &status);
  printf("%d bytes in pages of %d\n", (int) status.st_size, (int) status.st_blksize);
  show("write", pwrite(fd, text, sizeof text, 10));
  printf("it took %u ms\n", (microseconds() - start) / 5000 * 5);
  pread(fd, back, sizeof back, 10);
  puts(back);
  show("at the end", pread(fd, back, sizeof back, 250));
}

static void use_registers(void)
{
  uint16_t value;
  uint8_t configuration;
  double celsius;

  i2c_dev_register_sensor_lm75a("/dev/i2c-0", "/dev/lm75", 0x48);
  i2c_dev_register_gpio_nxp_pca9535("/dev/i2c-0", "/dev/expander", 0x20);

  int sensor = open("/dev/lm75", O_RDWR), expander = open("/dev/expander", O_RDWR);

  sensor_lm75a_get_temp_celsius(sensor, &celsius);
  sensor_lm75a_set_tos(sensor, 0x3280);
  sensor_lm75a_get_tos(sensor, &value);
  sensor_lm75a_set_conf(sensor, 0x06);
  sensor_lm75a_clear_and_set_conf(sensor, 0x02, 0x10);
  sensor_lm75a_get_conf(sensor, &configuration);
  printf("%.1f degrees, limit %04x, configuration %02x\n", celsius, value, configuration);
  gpio_nxp_pca9535_set_config(expander, 0);
  gpio_nxp_pca9535_set_output(expander, 0x12f0);
  gpio_nxp_pca9535_clear_and_set_output(expander, 0x10c0, 0x8001);
  gpio_nxp_pca9535_get_input(expander, &value);
  printf("the pins are %04x\n", value);
  show("a request past the last", ioctl(expander, GPIO_NXP_PCA9535_SET_CONFIG + 1, 0));
}

static rtems_task Init(rtems_task_argument argument)
{
  bus = open("/dev/i2c-0", O_RDWR);
  use_bus();
  use_eeprom();
  use_registers();
  exit(0);
}
