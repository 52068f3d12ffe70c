/** The instructions of serial NOR flashes. No part has them all. */
export const Opcode = {
  WRITE_STATUS: 0x01,
  PAGE_PROGRAM: 0x02,
  READ: 0x03,
  WRITE_DISABLE: 0x04,
  READ_STATUS: 0x05,
  WRITE_ENABLE: 0x06,
  FAST_READ: 0x0b,
  FAST_READ_4B: 0x0c,
  WRITE_STATUS_3: 0x11,
  PAGE_PROGRAM_4B: 0x12,
  READ_4B: 0x13,
  READ_STATUS_3: 0x15,
  ERASE_4K: 0x20,
  ERASE_4K_4B: 0x21,
  WRITE_STATUS_2: 0x31,
  QUAD_PAGE_PROGRAM: 0x32,
  READ_STATUS_3_SPANSION: 0x33,
  READ_STATUS_2: 0x35,
  QUAD_IO_PAGE_PROGRAM: 0x38,
  DUAL_READ: 0x3b,
  DUAL_READ_4B: 0x3c,
  CLEAR_FLAG_STATUS: 0x50,
  ERASE_32K: 0x52,
  ERASE_CHIP_ALTERNATIVE: 0x60,
  ENABLE_RESET: 0x66,
  QUAD_READ: 0x6b,
  QUAD_READ_4B: 0x6c,
  READ_FLAG_STATUS: 0x70,
  READ_MANUFACTURER_ID: 0x90,
  RESET: 0x99,
  READ_JEDEC_ID: 0x9f,
  RELEASE_POWER_DOWN: 0xab,
  ENTER_4B: 0xb7,
  POWER_DOWN: 0xb9,
  DUAL_IO_READ: 0xbb,
  DUAL_IO_READ_4B: 0xbc,
  WRITE_EXTENDED_ADDRESS: 0xc5,
  ERASE_CHIP: 0xc7,
  READ_EXTENDED_ADDRESS: 0xc8,
  ERASE_BLOCK: 0xd8,
  ERASE_BLOCK_4B: 0xdc,
  EXIT_4B: 0xe9,
  QUAD_IO_READ: 0xeb,
  QUAD_IO_READ_4B: 0xec,
} as const;

/** The bits of the first status register. */
export const Status = { BUSY: 0x01, WRITE_ENABLED: 0x02 } as const;
/** In the second: protect all that the first does not. */
export const COMPLEMENT_PROTECT = 0x40;
/** The bits of Micron's flag status register. */
export const Flag = {
  FOUR_BYTE: 0x01,
  PROTECTED: 0x02,
  PROGRAM_FAILED: 0x10,
  ERASE_FAILED: 0x20,
  READY: 0x80,
} as const;

export const PAGE_BYTES = 256;
export const SECTOR_BYTES = 4096;
export const BLOCK_BYTES = 65_536;
/** Three address bytes reach this far. */
export const THREE_BYTE_LIMIT = 2 ** 24;
