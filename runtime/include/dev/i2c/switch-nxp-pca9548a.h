#pragma once

#include <dev/i2c/i2c.h>

__BEGIN_DECLS

#define SWITCH_NXP_PCA9548A_GET_CONTROL (I2C_DEV_IO_CONTROL + 0)
#define SWITCH_NXP_PCA9548A_SET_CONTROL (I2C_DEV_IO_CONTROL + 1)

int i2c_dev_register_switch_nxp_pca9548a(const char *bus_path, const char *path, uint16_t address);
int switch_nxp_pca9548a_get_control(int fd, uint8_t *value);
int switch_nxp_pca9548a_set_control(int fd, uint8_t value);

__END_DECLS
