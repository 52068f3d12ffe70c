export const MAGIC = 0xd00dfeed;
export const VERSION = 17;
/** Older blobs, which no tool has written since 2005, spell every node's name as a path. */
export const FIRST_VERSION = 16;
export const HEADER_BYTES = 40;
export const RESERVATION_BYTES = 16;

/** Where each field of the header is. */
export const header = {
  magic: 0,
  totalSize: 4,
  structureOffset: 8,
  stringsOffset: 12,
  reservationsOffset: 16,
  version: 20,
  lastCompatibleVersion: 24,
  bootCpu: 28,
  stringsSize: 32,
  structureSize: 36,
} as const;

export const tags = { beginNode: 1, endNode: 2, property: 3, nop: 4, end: 9 } as const;

export function alignToCell(offset: number): number {
  return Math.ceil(offset / 4) * 4;
}
