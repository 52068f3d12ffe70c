#! joel
# Programs a file into the QSPI flash, and reads it back through the driver and through the memory window.
flashdev /dev/flashdev0 -d
flashdev /dev/flashdev0 -e 0 0x1000
flashdev /dev/flashdev0 -w 0 /etc/passwd
flashdev /dev/flashdev0 -r 0 12
mdump 0x80000000 16
