"""Has python-can write the frames of a candump log in the format that the output's name asks for."""

import sys

import can

with can.Logger(sys.argv[2]) as logger:
    for message in can.CanutilsLogReader(sys.argv[1]):
        logger.on_message_received(message)
