#! joel
# An EEPROM wraps a write within its page, and answers nobody until its write cycle is over.

i2c write 0 0x57 0x0e 1 2 3 4
i2c read 0 0x57 0
task sleep 1
i2c dump 0 0x57 0 16

# Its file waits by itself.
echo "serial 0042" > /dev/i2c-0.eeprom-0
i2c dump 0 0x57 0 16

# The AT24MAC402 keeps a MAC address behind a second I2C address.
i2c read 0 0x5f 0x9a 6
