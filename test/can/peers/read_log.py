"""Prints a log's frames as python-can reads them, as JSON."""

import json
import sys

import can


def describe(message):
    if message.is_error_frame:
        return {"error": True}
    return {
        "id": message.arbitration_id,
        "extended": message.is_extended_id,
        "remote": message.is_remote_frame,
        "fd": message.is_fd and not message.is_remote_frame,
        "data": message.data.hex(),
        "microseconds": round(message.timestamp * 1e6),
    }


path = sys.argv[1]
reader = can.ASCReader(path) if path.endswith(".asc") else can.CanutilsLogReader(path)
json.dump([describe(message) for message in reader], sys.stdout)
