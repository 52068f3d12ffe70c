#! joel
# The SC16IS752's first port talks to a modem that sim plays, and the second to itself.
echo AT > /dev/spi-0.serial-0
sim serial recv 0
sim serial send 0 OK
serial read 0 100

serial set 1 9600 --loopback
serial write 1 hello
serial read 1 100
