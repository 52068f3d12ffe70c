#! joel
# For --board pc: pick a mode, draw, write to /dev/fb0 as a program would, then preview and save the screen.

fb mode 640x480-32
fb bars
fb fill 0xff8000 160 180 320 120
dd if=/dev/zero of=/dev/fb0 bs=2560 count=60
fb show 48
fb save /screen.png
