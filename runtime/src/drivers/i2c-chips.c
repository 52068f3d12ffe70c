/* The drivers of an EEPROM, the PCA9535, the LM75A and the PCA9548A, over any I2C bus. */
#include "private.h"

#include <dev/i2c/eeprom.h>
#include <dev/i2c/gpio-nxp-pca9535.h>
#include <dev/i2c/sensor-lm75a.h>
#include <dev/i2c/switch-nxp-pca9548a.h>
#include <string.h>
#include <sys/param.h>

/* Some controllers count a message's bytes in eight bits. */
#define LONGEST_READ 255
#define LARGEST_PAGE 128
#define DEFAULT_PROGRAM_TIMEOUT_MS 1000
#define NO_NUMBER -1

/* What one request does. UPDATE takes the bits to clear and, above them, those to set. */
struct access {
  enum { GET, SET, UPDATE } action;
  int8_t number;
  uint8_t bytes;
};

/* A chip that is a few registers. Its requests are numbered from I2C_DEV_IO_CONTROL. */
struct chip {
  i2c_dev base;
  const struct access *requests;
  size_t request_count;
  bool high_byte_first;
};

static const struct access pca9535_requests[] = {{GET, 0, 2}, {GET, 2, 2}, {SET, 2, 2}, {UPDATE, 2, 2},
                                                 {GET, 4, 2}, {SET, 4, 2}, {GET, 6, 2}, {SET, 6, 2}};
static const struct access lm75a_requests[] = {{GET, 1, 1}, {SET, 1, 1}, {UPDATE, 1, 1}, {GET, 0, 2},
                                               {GET, 3, 2}, {SET, 3, 2}, {GET, 2, 2},    {SET, 2, 2}};
static const struct access pca9548a_requests[] = {{GET, NO_NUMBER, 1}, {SET, NO_NUMBER, 1}};

static uint16_t in_wire_order(const struct chip *chip, const struct access *access, uint16_t value)
{
  return chip->high_byte_first && access->bytes == 2 ? __builtin_bswap16(value) : value;
}

static int get(struct chip *chip, const struct access *access, void *result)
{
  uint8_t number = access->number;
  uint16_t value = 0;
  i2c_msg messages[] = {{chip->base.address, 0, 1, &number},
                        {chip->base.address, I2C_M_RD, access->bytes, (uint8_t *) &value}};
  int skipped = access->number == NO_NUMBER;
  int error = i2c_bus_transfer(chip->base.bus, messages + skipped, 2 - skipped);

  value = in_wire_order(chip, access, value);
  memcpy(result, &value, access->bytes);
  return error;
}

static int set(struct chip *chip, const struct access *access, uint16_t value)
{
  uint16_t sent = in_wire_order(chip, access, value);
  uint8_t bytes[] = {access->number, sent, sent >> 8};
  int skipped = access->number == NO_NUMBER;

  return i2c_bus_transfer(chip->base.bus,
                          &(i2c_msg){chip->base.address, 0, 1 + access->bytes - skipped, bytes + skipped}, 1);
}

static int control_chip(i2c_dev *device, ioctl_command_t request, void *argument)
{
  struct chip *chip = (struct chip *) device;
  uint32_t bits = (uintptr_t) argument;
  uint16_t value = 0;

  if (request - I2C_DEV_IO_CONTROL >= chip->request_count) return -ENOTTY;

  const struct access *access = &chip->requests[request - I2C_DEV_IO_CONTROL];

  if (access->action == GET) return get(chip, access, argument);
  if (access->action == SET) return set(chip, access, bits);
  i2c_bus_obtain(device->bus);
  int error = get(chip, access, &value);
  if (!error) error = set(chip, access, (value & ~bits) | bits >> (8 * access->bytes));
  i2c_bus_release(device->bus);
  return error;
}

static int add_chip(const char *bus_path, const char *path, uint16_t address, const struct access *requests,
                    size_t count, bool high_byte_first)
{
  struct chip *chip = (struct chip *) i2c_dev_alloc_and_init(sizeof *chip, bus_path, address);

  if (!chip) return -1;
  *chip = (struct chip){chip->base, requests, count, high_byte_first};
  chip->base.ioctl = control_chip;
  return i2c_dev_register(&chip->base, path);
}

#define CHIP(name, requests, high_byte_first)                                                                \
  REPLACEABLE int i2c_dev_register_##name(const char *bus_path, const char *path, uint16_t address)          \
  {                                                                                                          \
    return add_chip(bus_path, path, address, requests, RTEMS_ARRAY_SIZE(requests), high_byte_first);         \
  }
#define REQUEST(name, request, argument, ...)                                                                \
  int name(int fd, __VA_ARGS__)                                                                              \
  {                                                                                                          \
    return ioctl(fd, request, (uintptr_t) (argument));                                                       \
  }

CHIP(gpio_nxp_pca9535, pca9535_requests, false)
REQUEST(gpio_nxp_pca9535_get_input, GPIO_NXP_PCA9535_GET_INPUT, value, uint16_t *value)
REQUEST(gpio_nxp_pca9535_get_output, GPIO_NXP_PCA9535_GET_OUTPUT, value, uint16_t *value)
REQUEST(gpio_nxp_pca9535_set_output, GPIO_NXP_PCA9535_SET_OUTPUT, value, uint16_t value)
REQUEST(gpio_nxp_pca9535_clear_and_set_output, GPIO_NXP_PCA9535_CLEAR_AND_SET_OUTPUT,
        clear | (uint32_t) set << 16, uint16_t clear, uint16_t set)
REQUEST(gpio_nxp_pca9535_get_polarity_inversion, GPIO_NXP_PCA9535_GET_POL_INV, value, uint16_t *value)
REQUEST(gpio_nxp_pca9535_set_polarity_inversion, GPIO_NXP_PCA9535_SET_POL_INV, value, uint16_t value)
REQUEST(gpio_nxp_pca9535_get_config, GPIO_NXP_PCA9535_GET_CONFIG, value, uint16_t *value)
REQUEST(gpio_nxp_pca9535_set_config, GPIO_NXP_PCA9535_SET_CONFIG, value, uint16_t value)

CHIP(sensor_lm75a, lm75a_requests, true)
REQUEST(sensor_lm75a_get_conf, SENSOR_LM75A_GET_CONF, value, uint8_t *value)
REQUEST(sensor_lm75a_set_conf, SENSOR_LM75A_SET_CONF, value, uint8_t value)
REQUEST(sensor_lm75a_clear_and_set_conf, SENSOR_LM75A_CLEAR_AND_SET_CONF, clear | set << 8, uint8_t clear,
        uint8_t set)
REQUEST(sensor_lm75a_get_temp, SENSOR_LM75A_GET_TEMP, value, int16_t *value)
REQUEST(sensor_lm75a_get_tos, SENSOR_LM75A_GET_TOS, value, uint16_t *value)
REQUEST(sensor_lm75a_set_tos, SENSOR_LM75A_SET_TOS, value, uint16_t value)
REQUEST(sensor_lm75a_get_thyst, SENSOR_LM75A_GET_THYST, value, uint16_t *value)
REQUEST(sensor_lm75a_set_thyst, SENSOR_LM75A_SET_THYST, value, uint16_t value)

CHIP(switch_nxp_pca9548a, pca9548a_requests, false)
REQUEST(switch_nxp_pca9548a_get_control, SWITCH_NXP_PCA9548A_GET_CONTROL, value, uint8_t *value)
REQUEST(switch_nxp_pca9548a_set_control, SWITCH_NXP_PCA9548A_SET_CONTROL, value, uint8_t value)

/* The high byte is whole degrees, and three more bits count. */
int sensor_lm75a_get_temp_celsius(int fd, double *celsius)
{
  int16_t value = 0;
  int result = sensor_lm75a_get_temp(fd, &value);

  *celsius = (value & ~0x1f) / 256.0;
  return result;
}

struct eeprom {
  i2c_dev base;
  uint32_t bytes;
  uint16_t page_bytes;
  uint16_t address_bytes;
  rtems_interval program_ticks;
};

/* The bits of the offset that do not fit in the address bytes go into the chip's own address. */
static int move(struct eeprom *eeprom, uint32_t offset, uint16_t flags, const uint8_t *data, uint16_t count)
{
  uint16_t chip = eeprom->base.address | (uint64_t) offset >> (8 * eeprom->address_bytes);
  uint32_t high_first = __builtin_bswap32(offset);
  i2c_msg messages[] = {
      {chip, 0, eeprom->address_bytes, (uint8_t *) (&high_first + 1) - eeprom->address_bytes},
      {chip, flags, count, (uint8_t *) data}};

  return i2c_bus_transfer(eeprom->base.bus, messages, 2);
}

static size_t within(const struct eeprom *eeprom, size_t count, off_t offset)
{
  return MIN((off_t) count, MAX(eeprom->bytes - offset, 0));
}

static ssize_t read_eeprom(i2c_dev *device, void *buffer, size_t count, off_t offset)
{
  struct eeprom *eeprom = (struct eeprom *) device;

  count = within(eeprom, count, offset);
  for (size_t done = 0; done < count; done += LONGEST_READ) {
    int error =
        move(eeprom, offset + done, I2C_M_RD, (uint8_t *) buffer + done, MIN(count - done, LONGEST_READ));
    if (error) return error;
  }
  return count;
}

/* The chip answers again when it has programmed the page. As in RTEMS, the driver asks without a pause. */
static int program(struct eeprom *eeprom, uint32_t offset, const uint8_t *data, uint16_t count)
{
  uint8_t kept[LARGEST_PAGE];
  int error = move(eeprom, offset, I2C_M_NOSTART, data, count);
  rtems_interval start = rtems_clock_get_ticks_since_boot();

  if (error) return error;
  for (bool is_late = false; !is_late;) {
    is_late = rtems_clock_get_ticks_since_boot() - start > eeprom->program_ticks;
    if (move(eeprom, offset, I2C_M_RD, kept, count) == 0) return memcmp(kept, data, count) ? -EIO : 0;
  }
  return -ETIMEDOUT;
}

static ssize_t write_eeprom(i2c_dev *device, const void *buffer, size_t count, off_t offset)
{
  struct eeprom *eeprom = (struct eeprom *) device;

  count = within(eeprom, count, offset);
  for (size_t done = 0, piece; done < count; done += piece) {
    uint32_t position = offset + done;
    piece = MIN(count - done, eeprom->page_bytes - position % eeprom->page_bytes);
    int error = program(eeprom, position, (const uint8_t *) buffer + done, piece);
    if (error) return error;
  }
  return count;
}

static off_t eeprom_size(i2c_dev *device)
{
  return ((struct eeprom *) device)->bytes;
}

static blksize_t eeprom_page_size(i2c_dev *device)
{
  return ((struct eeprom *) device)->page_bytes;
}

REPLACEABLE int i2c_dev_register_eeprom(const char *bus_path, const char *path, uint16_t address,
                                        uint16_t address_bytes, uint16_t page_bytes, uint32_t bytes,
                                        uint32_t program_timeout_ms)
{
  uint64_t timeout_us = 1000ull * (program_timeout_ms ? program_timeout_ms : DEFAULT_PROGRAM_TIMEOUT_MS);

  if (address_bytes > sizeof(uint32_t)) rtems_set_errno_and_return_minus_one(ERANGE);
  if (__builtin_popcount((uint64_t) bytes >> (8 * address_bytes)) > 1)
    rtems_set_errno_and_return_minus_one(EINVAL);

  struct eeprom *eeprom = (struct eeprom *) i2c_dev_alloc_and_init(sizeof *eeprom, bus_path, address);

  if (!eeprom) return -1;
  *eeprom = (struct eeprom){eeprom->base, bytes, MIN(page_bytes, LARGEST_PAGE), address_bytes,
                            howmany(timeout_us, rtems_configuration_get_microseconds_per_tick())};
  eeprom->base.read = read_eeprom;
  eeprom->base.write = write_eeprom;
  eeprom->base.get_size = eeprom_size;
  eeprom->base.get_block_size = eeprom_page_size;
  return i2c_dev_register(&eeprom->base, path);
}
