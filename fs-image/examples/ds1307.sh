#! joel
# The DS1307 is set to the last second of 28 February 2024, in BCD, and counts into the leap day.

i2c write 0 0x68 0 0x59 0x59 0x23 4 0x28 0x02 0x24
sleep 1
i2c read 0 0x68 0 7
