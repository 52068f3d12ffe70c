#!/usr/bin/env python3
"""Asks the simulated ECU for some OBD-II values. Usage: query.py [PORT]"""

import sys

import can

REQUEST_ID = 0x7DF
RESPONSE_ID = 0x7E8
CURRENT_DATA = 0x01
NEGATIVE_RESPONSE = 0x7F

QUERIES = [
    ("coolant", 0x05, lambda data: f"{data[0] - 40} degC"),
    ("engine speed", 0x0C, lambda data: f"{int.from_bytes(data, 'big') / 4} rpm"),
    ("vehicle speed", 0x0D, lambda data: f"{data[0]} km/h"),
    ("fuel level", 0x2F, lambda data: f"{data[0] * 100 / 255:.0f} %"),
]


def ask(bus, pid):
    """Returns the value's bytes, or None if the ECU does not have it."""
    request = [2, CURRENT_DATA, pid, 0, 0, 0, 0, 0]
    bus.send(can.Message(arbitration_id=REQUEST_ID, is_extended_id=False, data=request))
    response = bus.recv(timeout=10)
    if response is None:
        sys.exit("the ECU does not answer")
    length, service = response.data[:2]
    return None if service == NEGATIVE_RESPONSE else response.data[3 : 1 + length]


def main():
    port = int(sys.argv[1]) if len(sys.argv) > 1 else 29536
    responses = [{"can_id": RESPONSE_ID, "can_mask": 0x7FF}]
    with can.Bus(interface="socketcand", host="127.0.0.1", port=port, channel="can0", can_filters=responses) as bus:
        for name, pid, show in QUERIES:
            data = ask(bus, pid)
            print(f"{name}: {'not supported' if data is None else show(data)}")


if __name__ == "__main__":
    main()
