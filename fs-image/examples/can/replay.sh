#! joel
# Replays a short drive from can0, and shows it decoded as can1 received it.

can dbc /examples/can/car.dbc
can play can0 /examples/can/drive.log
can dump can1 -n 6 --decode
can flush can1
