import { PosixError } from '../../base/errno.js';
import { alignUp } from '../../base/numbers.js';
import { asBuffer } from '../../base/text.js';
import { type Disk, SECTOR_BYTES } from '../disk.js';

export const ENTRY_BYTES = 32;
export const FIRST_CLUSTER = 2;

const SECTOR_SIZES = [512, 1024, 2048, 4096];
const MAX_FAT12_CLUSTERS = 4084;
const MAX_CLUSTERS = { 12: MAX_FAT12_CLUSTERS, 16: 0xfff5, 32: 0x0ffffff5 };
/** In FAT32's flags: only one table is in use, and the low four bits say which. */
const NO_MIRRORING = 0x80;

/** What a boot sector says, with positions in bytes from the start of the disk. */
export interface Geometry {
  readonly bits: 12 | 16 | 32;
  readonly clusterBytes: number;
  readonly clusters: number;
  /** The copies of the table that are kept up to date. */
  readonly tables: readonly number[];
  readonly data: number;
  /** FAT32's root directory is a chain like any other. The others have a fixed place. */
  readonly root: { readonly cluster: number } | { readonly position: number; readonly bytes: number };
  /** FAT32's note of how much is free. */
  readonly info?: number;
}

/** Throws EINVAL for a disk that does not start with a FAT volume. */
export function readGeometry(disk: Disk): Geometry {
  const boot = asBuffer(disk.readAt(0, SECTOR_BYTES));
  const sectorBytes = boot.readUInt16LE(11);
  const clusterSectors = boot[13];
  const reserved = boot.readUInt16LE(14);
  const copies = boot[16];
  const rootBytes = boot.readUInt16LE(17) * ENTRY_BYTES;
  const total = boot.readUInt16LE(19) || boot.readUInt32LE(32);
  // Linux and mkfs.fat go by this, and so allow a FAT32 with few clusters.
  const isFat32 = boot.readUInt16LE(22) === 0;
  const tableBytes = (isFat32 ? boot.readUInt32LE(36) : boot.readUInt16LE(22)) * sectorBytes;
  const firstTable = reserved * sectorBytes;
  const rootPosition = firstTable + copies * tableBytes;
  const data = rootPosition + alignUp(rootBytes, sectorBytes);
  const clusterBytes = clusterSectors * sectorBytes;
  const clusters = Math.floor((total * sectorBytes - data) / clusterBytes);
  const bits = isFat32 ? 32 : clusters > MAX_FAT12_CLUSTERS ? 16 : 12;
  const all = Array.from({ length: copies }, (_, index) => firstTable + index * tableBytes);
  const tables = isFat32 && boot[40] & NO_MIRRORING ? all.slice(boot[40] & 15).slice(0, 1) : all;
  const isSound =
    SECTOR_SIZES.includes(sectorBytes) &&
    Number.isInteger(Math.log2(clusterSectors)) &&
    reserved > 0 &&
    tables.length > 0 &&
    isFat32 === (rootBytes === 0) &&
    clusters > 0 &&
    clusters <= MAX_CLUSTERS[bits] &&
    (clusters + FIRST_CLUSTER) * bits <= 8 * tableBytes &&
    data < disk.size;
  if (!isSound) throw new PosixError('EINVAL');
  const infoSector = boot.readUInt16LE(48);
  return {
    bits,
    clusterBytes,
    clusters,
    tables,
    data,
    root: isFat32 ? { cluster: boot.readUInt32LE(44) } : { position: rootPosition, bytes: rootBytes },
    info: isFat32 && infoSector > 0 && infoSector < reserved ? infoSector * sectorBytes : undefined,
  };
}
