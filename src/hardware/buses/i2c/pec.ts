export const SMBUS_BLOCK_BYTES = 32;

/** SMBus's packet error code: a CRC-8 with the polynomial x⁸ + x² + x + 1, continued from `crc`. */
export function pec(bytes: Iterable<number>, crc = 0): number {
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x80 ? 0x07 : 0)) & 0xff;
  }
  return crc;
}
