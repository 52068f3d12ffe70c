#pragma once

#include <dev/i2c/i2c.h>

__BEGIN_DECLS

typedef enum {
  SENSOR_LM75A_GET_CONF = I2C_DEV_IO_CONTROL,
  SENSOR_LM75A_SET_CONF,
  SENSOR_LM75A_CLEAR_AND_SET_CONF,
  SENSOR_LM75A_GET_TEMP,
  SENSOR_LM75A_GET_TOS,
  SENSOR_LM75A_SET_TOS,
  SENSOR_LM75A_GET_THYST,
  SENSOR_LM75A_SET_THYST
} sensor_lm75a_command;

int i2c_dev_register_sensor_lm75a(const char *bus_path, const char *path, uint16_t address);
int sensor_lm75a_get_conf(int fd, uint8_t *value);
int sensor_lm75a_set_conf(int fd, uint8_t value);
int sensor_lm75a_clear_and_set_conf(int fd, uint8_t clear, uint8_t set);
int sensor_lm75a_get_temp(int fd, int16_t *value);
int sensor_lm75a_get_temp_celsius(int fd, double *celsius);
int sensor_lm75a_get_tos(int fd, uint16_t *value);
int sensor_lm75a_set_tos(int fd, uint16_t value);
int sensor_lm75a_get_thyst(int fd, uint16_t *value);
int sensor_lm75a_set_thyst(int fd, uint16_t value);

__END_DECLS
