import { PosixError } from '../../base/errno.js';
import type { Job } from '../../base/job.js';
import { alignUp } from '../../base/numbers.js';
import { type Disk, SECTOR_BYTES } from '../disk.js';
import { CHUNK_BYTES } from '../open-file.js';
import { attributeBits } from './entries.js';
import { ENTRY_BYTES } from './geometry.js';

const TABLES = 2;
const FIXED_MEDIA = 0xf8;
const MAX_CLUSTER_SECTORS = 64;
const MAX_ROOT_ENTRIES = 0xffff;
const FSINFO_SECTOR = 1;
const BACKUP_BOOT_SECTOR = 6;

/** Some drivers take nothing smaller for a volume. */
const MIN_SECTORS = 128;

/**
 * The count of clusters alone decides a volume's kind, and drivers disagree by one or two at the
 * borders, so those counts are avoided. RTEMS takes the first kind that has room with `usualCluster`.
 */
const kinds = [
  { bits: 12, minClusters: 1, maxClusters: 4084, usualCluster: 8, rootEntries: 64, reserved: 1 },
  { bits: 16, minClusters: 4087, maxClusters: 65524, usualCluster: 32, rootEntries: 512, reserved: 1 },
  { bits: 32, minClusters: 65527, maxClusters: 0x0ffffff5, usualCluster: 64, rootEntries: 0, reserved: 32 },
];

export interface FormatRequest {
  readonly label: string;
  /** 0 lets the size of the disk decide. */
  readonly clusterSectors: number;
  /** 0 is the default for the kind of FAT. */
  readonly rootEntries: number;
  readonly timeMs: number;
}

/** In sectors. Every part starts on a cluster's border, as RTEMS lays them out. */
interface Geometry {
  readonly bits: number;
  readonly total: number;
  readonly cluster: number;
  readonly reserved: number;
  readonly table: number;
  readonly root: number;
  readonly clusters: number;
}

function layOut(kind: (typeof kinds)[number], total: number, cluster: number, rootEntries: number): Geometry {
  const { bits } = kind;
  const reserved = alignUp(kind.reserved, cluster);
  const rootBytes = bits === 32 ? 0 : (rootEntries || kind.rootEntries) * ENTRY_BYTES;
  const root = alignUp(rootBytes / SECTOR_BYTES, Math.max(2, cluster));
  const entries = Math.floor((total - reserved - root) / cluster) + 2;
  const table = alignUp(TABLES * Math.ceil((entries * bits) / 8 / SECTOR_BYTES), cluster) / TABLES;
  const clusters = Math.floor((total - reserved - root - TABLES * table) / cluster);
  return { bits, total, cluster, reserved, table, root, clusters };
}

function chooseGeometry(total: number, request: FormatRequest): Geometry {
  const asked =
    request.clusterSectors &&
    Math.min(MAX_CLUSTER_SECTORS, 2 ** Math.floor(Math.log2(request.clusterSectors)));
  const gigabytes = Math.floor((total * SECTOR_BYTES) / 2 ** 30) + 1;
  const roomy = kinds.filter((kind) => total < kind.maxClusters * (asked || kind.usualCluster));
  for (const kind of total < MIN_SECTORS ? [] : new Set([...roomy, ...kinds])) {
    const smallest =
      kind.bits === 32 ? Math.min(MAX_CLUSTER_SECTORS, 2 ** Math.floor(Math.log2(gigabytes))) : 2;
    for (let cluster = asked || smallest; cluster <= MAX_CLUSTER_SECTORS; cluster *= 2) {
      const geometry = layOut(kind, total, cluster, request.rootEntries);
      const fits = geometry.clusters >= kind.minClusters && geometry.clusters <= kind.maxClusters;
      if (fits && (geometry.root * SECTOR_BYTES) / ENTRY_BYTES <= MAX_ROOT_ENTRIES) return geometry;
    }
  }
  throw new PosixError('EINVAL');
}

function bootSector(geometry: Geometry, label: string, timeMs: number): Buffer {
  const { bits, total } = geometry;
  const sector = Buffer.alloc(SECTOR_BYTES);
  const extension = bits === 32 ? 64 : 36;
  sector.set([0xeb, extension + 24, 0x90]);
  sector.write('RTEMS   ', 3);
  sector.writeUInt16LE(SECTOR_BYTES, 11);
  sector[13] = geometry.cluster;
  sector.writeUInt16LE(geometry.reserved, 14);
  sector[16] = TABLES;
  sector.writeUInt16LE((geometry.root * SECTOR_BYTES) / ENTRY_BYTES, 17);
  if (total <= 0xffff) sector.writeUInt16LE(total, 19);
  else sector.writeUInt32LE(total, 32);
  sector[21] = FIXED_MEDIA;
  // Sectors on a track, and heads: mtools wants them, and by default whole tracks.
  sector.writeUInt16LE(Math.min(32, total & -total), 24);
  sector.writeUInt16LE(2, 26);
  if (bits === 32) {
    sector.writeUInt32LE(geometry.table, 36);
    sector.writeUInt32LE(2, 44);
    sector.writeUInt16LE(FSINFO_SECTOR, 48);
    sector.writeUInt16LE(BACKUP_BOOT_SECTOR, 50);
  } else sector.writeUInt16LE(geometry.table, 22);
  sector[extension + 2] = 0x29;
  sector.writeUInt32LE((timeMs / 500) >>> 0, extension + 3);
  sector.write(`${(label || 'NO NAME').padEnd(11)}FAT${bits}   `, extension + 7);
  sector.writeUInt16LE(0xaa55, 510);
  return sector;
}

function infoSector({ clusters }: Geometry): Buffer {
  const sector = Buffer.alloc(SECTOR_BYTES);
  sector.write('RRaA', 0);
  sector.write('rrAa', 484);
  sector.writeUInt32LE(clusters - 1, 488);
  sector.writeUInt32LE(2, 492);
  sector.writeUInt16LE(0xaa55, 510);
  return sector;
}

/** The two reserved entries, and in FAT32 the end of the root directory's chain. */
function tableStart(bits: number): Buffer {
  const entries = bits === 32 ? 'ffffff0f'.repeat(3) : 'ff'.repeat(bits / 4);
  return Buffer.from(entries, 'hex').fill(FIXED_MEDIA, 0, 1);
}

export function* formatFat(disk: Disk, request: FormatRequest): Job {
  disk.claim();
  try {
    yield* disk.fetch();
    yield* writeEmptyVolume(disk, request);
  } finally {
    disk.release();
  }
}

/** The boot sector goes last, so a format that is cut short leaves none. */
function* writeEmptyVolume(disk: Disk, request: FormatRequest): Job {
  const geometry = chooseGeometry(Math.min(disk.sectors, 0xffffffff), request);
  const { bits, reserved, table } = geometry;
  const write = (sector: number, bytes: Uint8Array): void => disk.writeAt(sector * SECTOR_BYTES, bytes);
  const rootStart = reserved + TABLES * table;
  const zeros = new Uint8Array(CHUNK_BYTES);
  const systemBytes = (rootStart + (geometry.root || geometry.cluster)) * SECTOR_BYTES;
  for (let offset = 0; offset < systemBytes; offset += zeros.length) {
    disk.writeAt(offset, zeros.subarray(0, systemBytes - offset));
    yield;
  }
  for (let copy = 0; copy < TABLES; copy++) write(reserved + copy * table, tableStart(bits));
  const label = request.label
    .replace(/[^ -~]|["*+,./:;<=>?[\\\]|]/g, '_')
    .trim()
    .slice(0, 11);
  if (label) write(rootStart, Buffer.concat([Buffer.from(label.padEnd(11)), Buffer.of(attributeBits.label)]));
  for (const start of bits === 32 ? [BACKUP_BOOT_SECTOR, 0] : [0]) {
    if (bits === 32) write(start + FSINFO_SECTOR, infoSector(geometry));
    write(start, bootSector(geometry, label, request.timeMs));
  }
}
