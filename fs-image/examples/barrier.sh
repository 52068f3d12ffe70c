#! joel
# Three tasks go through two rounds in step. None begins a round before the slowest has ended the last.

local
barrier create STEP 3
task create FAST 10
task create MID 20
task create SLOW 30
trace clear

task start FAST "work 1; barrier wait STEP" --loop=2
task start MID "work 2; task sleep 2; barrier wait STEP" --loop=2
task start SLOW "work 3; task sleep 5; barrier wait STEP" --loop=2

clock tick 7
barrier
clock tick 17
barrier delete STEP
trace timeline
