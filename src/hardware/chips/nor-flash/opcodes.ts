/** The instructions that serial NOR flashes have in common. */
export const Opcode = {
  WRITE_STATUS: 0x01,
  PAGE_PROGRAM: 0x02,
  READ: 0x03,
  WRITE_DISABLE: 0x04,
  READ_STATUS: 0x05,
  WRITE_ENABLE: 0x06,
  FAST_READ: 0x0b,
  FAST_READ_4B: 0x0c,
  PAGE_PROGRAM_4B: 0x12,
  READ_4B: 0x13,
  ERASE_4K: 0x20,
  ERASE_4K_4B: 0x21,
  WRITE_STATUS_2: 0x31,
  QUAD_PAGE_PROGRAM: 0x32,
  READ_STATUS_2: 0x35,
  DUAL_READ: 0x3b,
  ERASE_32K: 0x52,
  ERASE_CHIP_ALTERNATIVE: 0x60,
  ENABLE_RESET: 0x66,
  QUAD_READ: 0x6b,
  READ_MANUFACTURER_ID: 0x90,
  RESET: 0x99,
  READ_JEDEC_ID: 0x9f,
  RELEASE_POWER_DOWN: 0xab,
  ENTER_4B: 0xb7,
  POWER_DOWN: 0xb9,
  ERASE_CHIP: 0xc7,
  ERASE_64K: 0xd8,
  ERASE_64K_4B: 0xdc,
  EXIT_4B: 0xe9,
} as const;

/** The bits of the first status register. */
export const Status = { BUSY: 0x01, WRITE_ENABLED: 0x02, BLOCK_PROTECT: 0x1c, PROTECT_BOTTOM: 0x20 } as const;

export const PAGE_BYTES = 256;
export const SECTOR_BYTES = 4096;
export const BLOCK_BYTES = 65_536;
/** Three address bytes reach this far. */
export const THREE_BYTE_LIMIT = 2 ** 24;
