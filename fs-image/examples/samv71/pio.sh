#! joel
# A debounced button lights an LED. A press of 2 ms is too short for the filter, and one of 50 ms is not.
pio configure LED0 out1
pio configure SW0 in --pull up --debounce 100 --irq falling
sim press SW0 2ms
task sleep 2
reg read PIOA ISR P9
sim press SW0 50ms
reg wait PIOA 10
reg read PIOA ISR P9
reg write PIOA CODR P23
pio SW0 LED0
