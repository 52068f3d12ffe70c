#! joel
# The PCA9535's pins are GPIOs. A change at an input pulls its interrupt line, PD17, low until a read.

gpio request gpio5_0 out || exit
gpio set gpio5_0 1
i2c read 0 0x20 6 2
sim drive gpio5_9 1
sim probe PD17
i2c read 0 0x20 0 2
sim probe PD17
