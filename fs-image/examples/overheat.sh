#! joel
# The LM75 warms up past its limit of 80 C and pulls its alert pin low. Then it drops off the bus, once.

gpio request PD18 in || exit
sim feed 0@0x48 /examples/warm-up.csv
gpio wait PD18 low 1000
sim get 0@0x48
sim fault 0@0x48 nack
i2c read 0 0x48 0 2
i2c read 0 0x48 0 2
