"""Decodes seeded random data for each message of a DBC file with canmatrix, and prints both as JSON."""

import json
import logging
import random
import sys

logging.disable(logging.CRITICAL)

import canmatrix.formats

random.seed(1988)
cases = []
for frame in canmatrix.formats.loadp_flat(sys.argv[1]).frames:
    for _ in range(8):
        # Small bytes now and then, so that multiplexers select something.
        largest = random.choice([2, 255])
        data = bytes(random.randint(0, largest) for _ in range(frame.size))
        try:
            decoded = frame.decode(data)
        except ValueError:
            continue
        values = {name: str(signal.phys_value) for name, signal in decoded.items()}
        cases.append({"message": frame.name, "data": data.hex(), "values": values})
json.dump(cases, sys.stdout)
