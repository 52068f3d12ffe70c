"""Reads the temperature sensor through a telnet client.

    virtems serve &
    python3 with_pexpect.py [PORT]
"""

import sys

import pexpect

PROMPT = r"TLNT \[[^]]*\] # $"

port = sys.argv[1] if len(sys.argv) > 1 else "2323"
board = pexpect.spawn("telnet", ["127.0.0.1", port], encoding="utf-8", timeout=20)
board.expect(PROMPT)

board.sendline("sim set 0@0x48 temperature 31.5")
board.expect(PROMPT)

board.sendline("i2cget /dev/i2c-0 0x48 0 2")
board.expect(r"\n0x(\w\w) 0x(\w\w)")
raw = bytes.fromhex("".join(board.match.groups()))
print(int.from_bytes(raw, "big", signed=True) / 256, "degrees")

board.sendline("exit")
board.expect(pexpect.EOF)
