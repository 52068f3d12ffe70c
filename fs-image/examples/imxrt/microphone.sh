#! joel
# For --board imxrt. Two microphones hear a tone each, and the eDMA fills two buffers of 50 ms.

pdm tone 440 1000
pdm setup --rate 16000 --channels 2
pdm receive 0x80000000 6400 2
pdm wait
ldump 0x80000000 32
pdm save /stereo.wav

# With no buffer left, the FIFOs overflow.
task sleep 1
pdm
pdm terminate
