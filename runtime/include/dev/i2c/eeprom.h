#pragma once

#include <dev/i2c/i2c.h>

__BEGIN_DECLS

int i2c_dev_register_eeprom(const char *bus_path, const char *path, uint16_t address, uint16_t address_bytes,
                            uint16_t page_bytes, uint32_t bytes, uint32_t program_timeout_ms);

__END_DECLS
