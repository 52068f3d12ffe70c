let crcTable: Int32Array | undefined;

/** The CRC of zlib. Its own is much quicker on data, but is to be had only from Node 20.16. */
export function crc32(bytes: Uint8Array): number {
  const zlib = bytes.length > 1024 ? process.getBuiltinModule?.('node:zlib') : undefined;
  if (zlib?.crc32) return zlib.crc32(bytes);
  const table = (crcTable ??= Int32Array.from({ length: 256 }, (_, value) => {
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
    return value;
  }));
  let crc = -1;
  for (let index = 0; index < bytes.length; index++) crc = table[(crc ^ bytes[index]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
