#! joel
# The tasks of inversion.sh, with priority inheritance on the mutex. LOW runs at HIGH's priority until it
# releases the mutex, so MID can no longer get in between.

local
sem create BUS -b -p -i
task create HIGH 10
task create MID 20
task create LOW 30
trace clear

task start LOW "sem obtain BUS; work 6; sem release BUS; work 2"
task start HIGH "task sleep 2; sem obtain BUS; work 2; sem release BUS"
task start MID "task sleep 3; work 12"

clock tick 5
task why HIGH
clock tick 19
sem delete BUS
trace timeline
