#! joel
# A rate-monotonic set that asks for 113% of the processor: 2 ticks in 5, 4 in 10 and 5 in 15.
# The tasks with the shorter periods never notice. SLOW misses every deadline.

local
task create FAST 10
task create MID 20
task create SLOW 30
trace clear

task start FAST "period next P5 5; work 2" --loop --init "period create P5"
task start MID "period next P10 10; work 4" --loop --init "period create P10"
task start SLOW "period next P15 15; work 5" --loop --init "period create P15"

clock tick 60
period
task delete FAST; task delete MID; task delete SLOW
period delete P5; period delete P10; period delete P15
trace timeline
