#pragma once

#include <dev/i2c/i2c.h>

/* Gives the temperature in thousandths of a degree Celsius, as an int. */
#define LM75_GET_MILLICELSIUS I2C_DEV_IO_CONTROL

int lm75_register(const char *bus_path, const char *path, uint16_t address);
