#! joel
# Moves the interface to another network. It carries no packets.
ifconfig atsam0 10.0.0.2 netmask 255.255.0.0 up
ifconfig
