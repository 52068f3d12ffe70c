"""Sends or receives numbered frames through a bridge. Usage: burst.py socketcand|slcan PORT send|receive COUNT"""

import logging
import sys

import can

# python-can warns each time a read ends inside a frame.
logging.disable(logging.WARNING)

interface, port, direction, count = sys.argv[1], int(sys.argv[2]), sys.argv[3], int(sys.argv[4])
settings = {
    "socketcand": {"host": "127.0.0.1", "port": port, "channel": "can0"},
    "slcan": {"channel": f"socket://127.0.0.1:{port}", "bitrate": 500000, "sleep_after_open": 0},
}

with can.Bus(interface=interface, **settings[interface]) as bus:
    if direction == "send":
        for number in range(count):
            bus.send(can.Message(arbitration_id=0x123, is_extended_id=False, data=number.to_bytes(2, "big")))
    else:
        # The test starts to send when it sees this frame.
        bus.send(can.Message(arbitration_id=0x1ABCDEF0, data=[]))
        for _ in range(count):
            message = bus.recv(timeout=30)
            print(f"{message.arbitration_id:03X}#{message.data.hex().upper()}")
