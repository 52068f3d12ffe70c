#! joel
# The memories and the master clock. Try it with --overlay samv71q19, samv71-tcm-64k or samv71-150mhz.
memmap | grep -v /soc/
fdt get /master-clock clock-frequency
