#! joel
# A bouncing button wakes a task through an interrupt. The debounce lets one interrupt through.

local
gpio request LED0 out --high --invert || exit
gpio request SW0 in --pull up || exit
sem create KEY
gpio irq enable SW0 falling "sem release KEY" --debounce 2
task create LAMP 10
task start LAMP "sem obtain KEY; gpio set LED0 1"

sim bounce SW0 0
task sleep 1
gpio irq
gpio list LED0
