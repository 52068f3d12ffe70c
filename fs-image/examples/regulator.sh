#! joel
# A burst of seven messages goes into a regulator, and leaves at two every five ticks.

local
trace clear
regulator create OUT 5 2 -w 1 || exit
task create SRC 20
task start SRC "task sleep 2; work 1; regulator send OUT a b c d e f g"

clock tick 24
log OUT
regulator stats OUT
regulator delete OUT
trace timeline
