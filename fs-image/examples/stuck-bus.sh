#! joel
# A chip holds the data line low. Nine clock pulses free it.

sim fault i2c-0 stuck
i2c read 0 0x48 0 2
i2c recover 0
i2c read 0 0x48 0 2
