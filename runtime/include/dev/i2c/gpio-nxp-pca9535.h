#pragma once

#include <dev/i2c/i2c.h>

__BEGIN_DECLS

#define GPIO_NXP_PCA9535_GET_INPUT (I2C_DEV_IO_CONTROL + 0)
#define GPIO_NXP_PCA9535_GET_OUTPUT (I2C_DEV_IO_CONTROL + 1)
#define GPIO_NXP_PCA9535_SET_OUTPUT (I2C_DEV_IO_CONTROL + 2)
#define GPIO_NXP_PCA9535_CLEAR_AND_SET_OUTPUT (I2C_DEV_IO_CONTROL + 3)
#define GPIO_NXP_PCA9535_GET_POL_INV (I2C_DEV_IO_CONTROL + 4)
#define GPIO_NXP_PCA9535_SET_POL_INV (I2C_DEV_IO_CONTROL + 5)
#define GPIO_NXP_PCA9535_GET_CONFIG (I2C_DEV_IO_CONTROL + 6)
#define GPIO_NXP_PCA9535_SET_CONFIG (I2C_DEV_IO_CONTROL + 7)

int i2c_dev_register_gpio_nxp_pca9535(const char *bus_path, const char *path, uint16_t address);
int gpio_nxp_pca9535_get_input(int fd, uint16_t *value);
int gpio_nxp_pca9535_get_output(int fd, uint16_t *value);
int gpio_nxp_pca9535_set_output(int fd, uint16_t value);
int gpio_nxp_pca9535_clear_and_set_output(int fd, uint16_t clear, uint16_t set);
int gpio_nxp_pca9535_get_polarity_inversion(int fd, uint16_t *value);
int gpio_nxp_pca9535_set_polarity_inversion(int fd, uint16_t value);
int gpio_nxp_pca9535_get_config(int fd, uint16_t *value);
int gpio_nxp_pca9535_set_config(int fd, uint16_t value);

__END_DECLS
