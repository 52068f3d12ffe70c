#! joel
# A controller with no clock does not answer.
power off TWIHS0
i2c read 0 0x48 0 2 || power on TWIHS0

# Five seconds of sleep with everything off, until the RTC wakes the board.
rtc 2026-03-04 05:06:07
power sleep 5 --off all
rtc
i2c read 0 0x48 0 2
