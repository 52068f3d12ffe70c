#! joel
# For --board imxrt. The TMP112's temperature through the LPI2C's FIFOs, first by hand.

reg write LPI2C1 MCR MEN
reg write LPI2C1 MTDR CMD=START DATA=0x91
reg write LPI2C1 MTDR CMD=RECEIVE DATA=1
reg write LPI2C1 MTDR CMD=STOP
reg read LPI2C1 MFSR RXCOUNT
reg read LPI2C1 MRDR DATA
reg read LPI2C1 MRDR DATA

# Then as the driver does it: blocking, and in the background with an abort.
lpi2c baud 0 400000
lpi2c transfer 0 w1@0x48 0 r2
lpi2c start 0 w2@0x50 0 0 r1000
task sleep 1
lpi2c count 0
lpi2c abort 0
