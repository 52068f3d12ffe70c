#! joel
# For --board imxrt. Channel 1 of the eDMA copies 16 bytes in one minor loop.

mfill 0x80000000 16 0x5a
reg write DMA0 TCD1_SADDR 0x80000000
reg write DMA0 TCD1_DADDR 0x80000100
reg write DMA0 TCD1_ATTR SSIZE=32-bit DSIZE=32-bit
reg write DMA0 TCD1_SOFF 4
reg write DMA0 TCD1_DOFF 4
reg write DMA0 TCD1_NBYTES 16
reg write DMA0 TCD1_CITER 1
reg write DMA0 TCD1_BITER 1
reg write DMA0 TCD1_CSR INTMAJOR START
reg read DMA0 INT
mdump 0x80000100 32
