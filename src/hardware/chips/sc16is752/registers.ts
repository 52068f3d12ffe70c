export const FIFO_BYTES = 64;

/** Several share an address. LCR, MCR and the direction of the access choose among them. */
export const Address = {
  RHR: 0x0,
  THR: 0x0,
  DLL: 0x0,
  IER: 0x1,
  DLH: 0x1,
  IIR: 0x2,
  FCR: 0x2,
  EFR: 0x2,
  LCR: 0x3,
  MCR: 0x4,
  LSR: 0x5,
  TXLVL: 0x8,
  RXLVL: 0x9,
  IODIR: 0xa,
  IOCONTROL: 0xe,
  EFCR: 0xf,
} as const;

export const Ier = { RECEIVE: 0x01, TRANSMIT: 0x02, LINE_STATUS: 0x04 } as const;
export const Iir = {
  NONE: 0x01,
  TRANSMIT: 0x02,
  RECEIVE: 0x04,
  LINE_STATUS: 0x06,
  TIMEOUT: 0x0c,
  FIFOS: 0xc0,
} as const;
export const Fcr = { ENABLE: 0x01, RESET_RECEIVE: 0x02, RESET_TRANSMIT: 0x04, TRANSMIT_AT_32: 0x20 } as const;
export const Lcr = {
  LENGTH: 0x03,
  TWO_STOP_BITS: 0x04,
  PARITY: 0x38,
  DIVISOR: 0x80,
  ENHANCED_SET: 0xbf,
} as const;
export const Mcr = { DTR: 0x01, RTS: 0x02, TCR_TLR: 0x04, LOOPBACK: 0x10, DIVIDE_BY_4: 0x80 } as const;
export const Lsr = {
  DATA: 0x01,
  OVERRUN: 0x02,
  PARITY: 0x04,
  FRAMING: 0x08,
  FIFO_EMPTY: 0x20,
  ALL_SENT: 0x40,
  FIFO_ERROR: 0x80,
} as const;
export const Msr = { CTS: 0x10, DSR: 0x20 } as const;
export const Efr = { ENHANCED: 0x10 } as const;
export const Efcr = { RECEIVER_OFF: 0x02, TRANSMITTER_OFF: 0x04 } as const;
export const SOFTWARE_RESET = 0x08;

/** The first byte of an SPI message is the direction, the address and the channel. */
export const READING = 0x80;

export function commandByte(address: number, channel: number): number {
  return (address << 3) | (channel << 1);
}
