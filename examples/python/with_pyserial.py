"""Talks to the board's console as to any serial port.

    virtems serve --pty /tmp/board &
    python3 with_pyserial.py /tmp/board
"""

import sys

import serial


def run(port, line):
    """Types a line, and returns what stands between its echo and the next prompt."""
    port.write(f"{line}\r".encode())
    port.read_until(f"{line}\r\n".encode())
    return port.read_until(b"] # ").decode().rpartition("SHLL [")[0].strip()


with serial.Serial(sys.argv[1], 115200, timeout=20) as console:
    print(run(console, "tty"))
    run(console, "i2cset /dev/i2c-0 0x57 0 0xca 0xfe")
    run(console, "sleep 0 10000000")  # the EEPROM's write cycle
    print(run(console, "i2cget /dev/i2c-0 0x57 0 2"))
