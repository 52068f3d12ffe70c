import { UserError } from '../../../base/errors.js';
import { BLOCK_BYTES, Opcode, SECTOR_BYTES, THREE_BYTE_LIMIT } from './opcodes.js';

/** Manufacturer, memory type and capacity, by the names that device trees use. */
export const JEDEC_IDS: Readonly<Record<string, number>> = {
  m25p05: 0x202010,
  m25p10: 0x202011,
  m25p20: 0x202012,
  m25p40: 0x202013,
  m25p80: 0x202014,
  m25p16: 0x202015,
  m25p32: 0x202016,
  m25p64: 0x202017,
  m25p128: 0x202018,
  n25q064: 0x20ba17,
  n25q128a11: 0x20bb18,
  n25q128a13: 0x20ba18,
  n25q256a: 0x20ba19,
  n25q512a: 0x20bb20,
  n25q512ax3: 0x20ba20,
  mx25l1606e: 0xc22015,
  mx25l6405d: 0xc22017,
  mx25l12805d: 0xc22018,
  mx25l25635e: 0xc22019,
  gd25q32: 0xc84016,
  gd25q64: 0xc84017,
  s25fl116k: 0x014015,
  is25wp256d: 0x9d7019,
  w25x16: 0xef3015,
  w25x32: 0xef3016,
  w25x64: 0xef3017,
  w25q80bl: 0xef4014,
  w25q16: 0xef4015,
  w25q32: 0xef4016,
  w25q32dw: 0xef6016,
  w25q64: 0xef4017,
  w25q128: 0xef4018,
  w25q256: 0xef4019,
};

/** What the parts of one product line have in common. */
interface Family {
  readonly opcodes: readonly number[];
  /** The block protect bits of the first status register. */
  readonly protectBits: number;
  /** The bit that moves the protected blocks to the bottom, if the register has one. */
  readonly bottomBit?: number;
  /** The bits of that register that can be written. */
  readonly statusBits?: number;
  /** The bytes between the address and the data of the dual and the quad I/O read. */
  readonly ioGapBytes?: readonly [dual: number, quad: number];
}

export interface FlashPart extends Required<Omit<Family, 'opcodes'>> {
  readonly jedecId: readonly number[];
  readonly size: number;
  readonly opcodes: ReadonlySet<number>;
  /** What ERASE_BLOCK erases. */
  readonly blockBytes: number;
  /** The least that can be erased. */
  readonly sectorBytes: number;
}

const BASIC = [
  ...[Opcode.READ_JEDEC_ID, Opcode.READ, Opcode.FAST_READ, Opcode.READ_STATUS, Opcode.WRITE_STATUS],
  ...[Opcode.WRITE_ENABLE, Opcode.WRITE_DISABLE, Opcode.PAGE_PROGRAM, Opcode.ERASE_BLOCK, Opcode.ERASE_CHIP],
  ...[Opcode.POWER_DOWN, Opcode.RELEASE_POWER_DOWN],
];
const DUAL = [...BASIC, Opcode.ERASE_4K, Opcode.DUAL_READ];
const QUAD = [...DUAL, Opcode.DUAL_IO_READ, Opcode.QUAD_READ, Opcode.QUAD_IO_READ, Opcode.RESET];
const USUAL = [...QUAD, Opcode.ERASE_32K, Opcode.ERASE_CHIP_ALTERNATIVE, Opcode.READ_MANUFACTURER_ID];
const TWO_STATUS = [...USUAL, Opcode.QUAD_PAGE_PROGRAM, Opcode.READ_STATUS_2, Opcode.WRITE_STATUS_2];

/** Only a part that three address bytes do not cover has these. */
const FOUR_BYTE = [
  ...[Opcode.ENTER_4B, Opcode.EXIT_4B, Opcode.READ_EXTENDED_ADDRESS, Opcode.WRITE_EXTENDED_ADDRESS],
  ...[Opcode.READ_4B, Opcode.FAST_READ_4B, Opcode.DUAL_READ_4B, Opcode.QUAD_READ_4B],
  ...[Opcode.DUAL_IO_READ_4B, Opcode.QUAD_IO_READ_4B],
  ...[Opcode.PAGE_PROGRAM_4B, Opcode.ERASE_4K_4B, Opcode.ERASE_BLOCK_4B],
];

const W25Q: Family = {
  opcodes: [...TWO_STATUS, Opcode.READ_STATUS_3, Opcode.WRITE_STATUS_3],
  protectBits: 0x1c,
  bottomBit: 0x20,
};
const LARGE_W25Q: Family = { ...W25Q, protectBits: 0x3c, bottomBit: 0x40 };
const M25P: Family = { opcodes: BASIC, protectBits: 0x1c, statusBits: 0x9c };
const N25Q: Family = {
  opcodes: [...QUAD, Opcode.QUAD_PAGE_PROGRAM, Opcode.READ_FLAG_STATUS, Opcode.CLEAR_FLAG_STATUS],
  protectBits: 0x5c,
  bottomBit: 0x20,
  ioGapBytes: [2, 5],
};

/** By the first two bytes of the id, or else by the first. Any other part is taken for a W25Q. */
const FAMILIES: Readonly<Record<number, Family | undefined>> = {
  0x2020: M25P,
  0x20ba: N25Q,
  0x20bb: N25Q,
  0x0140: { ...W25Q, opcodes: [...TWO_STATUS, Opcode.READ_STATUS_3_SPANSION] },
  0xef30: { ...W25Q, opcodes: [...DUAL, Opcode.ERASE_CHIP_ALTERNATIVE, Opcode.READ_MANUFACTURER_ID] },
  0xc2: { opcodes: [...USUAL, Opcode.QUAD_IO_PAGE_PROGRAM], protectBits: 0x3c },
  0x9d: { opcodes: [...USUAL, Opcode.QUAD_PAGE_PROGRAM, Opcode.QUAD_IO_PAGE_PROGRAM], protectBits: 0x3c },
};

/** By the size of the chip, where its blocks are not of 64 KiB. */
const M25P_BLOCK_BYTES: Readonly<Record<number, number | undefined>> = {
  [2 ** 16]: 2 ** 15,
  [2 ** 17]: 2 ** 15,
  [2 ** 24]: 2 ** 18,
};

/** The capacity is the size's logarithm, but most makers follow 0x19 with 0x20. */
function sizeOf(capacity: number): number {
  if (capacity >= 0x10 && capacity <= 0x1b) return 2 ** capacity;
  if (capacity === 0x20 || capacity === 0x21) return 2 ** (capacity - 6);
  throw new UserError(
    'the third byte of jedec-id must be from 0x10 (64 KiB) to 0x1b (128 MiB), 0x20 or 0x21',
  );
}

export function flashPart(jedecId: readonly number[]): FlashPart {
  const [maker, type, capacity] = jedecId;
  const size = sizeOf(capacity);
  const isLarge = size > THREE_BYTE_LIMIT;
  const family = FAMILIES[maker * 256 + type] ?? FAMILIES[maker] ?? (isLarge ? LARGE_W25Q : W25Q);
  const opcodes = new Set([...family.opcodes, ...(isLarge ? FOUR_BYTE : [])]);
  const blockBytes = (family === M25P && M25P_BLOCK_BYTES[size]) || BLOCK_BYTES;
  const sectorBytes = opcodes.has(Opcode.ERASE_4K) ? SECTOR_BYTES : blockBytes;
  const defaults = { bottomBit: 0, statusBits: 0xfc, ioGapBytes: [1, 3] } as const;
  return { ...defaults, ...family, jedecId, size, opcodes, blockBytes, sectorBytes };
}
