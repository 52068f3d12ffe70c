#! joel
# The LM75's temperature through the TWIHS's registers. The STOP is asked for before the last byte comes.
reg write TWIHS0 MMR DADR=0x48 MREAD IADRSZ=1_BYTE
reg write TWIHS0 IADR 0
reg write TWIHS0 CR START
reg read TWIHS0 SR RXRDY
reg write TWIHS0 CR STOP
reg read TWIHS0 RHR RXDATA
reg read TWIHS0 RHR RXDATA

# The same as Atmel's library does it, in fast mode.
twi master 0 400000
twi read 0 0x48 2 -i 0

# As a slave at 0x30, with i2c for the other master.
twi slave 0 0x30
twi offer 0 0xbe 0xef
i2c transfer 0 w1@0x30 0x42 r2
twi collect 0
twi master 0
