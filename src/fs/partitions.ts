import { asBuffer } from '../base/text.js';
import type { Outcome, Status } from '../kernel/status.js';
import { type Disk, SECTOR_BYTES } from './disk.js';

/** `RTEMS_BDPART_PARTITION_NUMBER_HINT`: as many as RTEMS's commands have room for. */
export const MAX_PARTITIONS = 16;

const PRIMARY_ENTRIES = 4;
const TABLE_OFFSET = 446;
const ENTRY_BYTES = 16;
const SIGNATURE_OFFSET = 510;
const SIGNATURE = 0xaa55;
/** DOS wants partitions to start on a track of this many sectors. */
const TRACK_SECTORS = 63;

const EMPTY = 0x00;
const EXTENDED = 0x05;
const GPT = 0xee;
/** RTEMS knows only the first. Windows and Linux write the others for the same thing. */
const EXTENDED_TYPES = [EXTENDED, 0x0f, 0x85];

/** In sectors, from `begin` up to but not including `end`. */
export interface Partition {
  readonly begin: number;
  readonly end: number;
  readonly type: number;
}

export interface Share {
  readonly type: number;
  readonly weight: number;
}

/** The used entries of a boot record, with their numbers as they are stored. */
function readRecord(disk: Disk, sector: number): Partition[] | undefined {
  if (sector >= disk.sectors) return undefined;
  const bytes = asBuffer(disk.readAt(sector * SECTOR_BYTES, SECTOR_BYTES));
  if (bytes.readUInt16LE(SIGNATURE_OFFSET) !== SIGNATURE) return undefined;
  const entries = Array.from({ length: PRIMARY_ENTRIES }, (_, index) => {
    const entry = bytes.subarray(TABLE_OFFSET + index * ENTRY_BYTES);
    const begin = entry.readUInt32LE(8);
    return { begin, end: begin + entry.readUInt32LE(12), type: entry[4] };
  }).filter(({ type }) => type !== EMPTY);
  return entries.every(({ begin, end }) => begin < end) ? entries : undefined;
}

function writeRecord(disk: Disk, sector: number, entries: readonly Partition[]): void {
  const bytes = Buffer.alloc(SECTOR_BYTES);
  entries.forEach(({ begin, end, type }, index) => {
    const entry = bytes.subarray(TABLE_OFFSET + index * ENTRY_BYTES);
    entry[4] = type;
    entry.writeUInt32LE(begin, 8);
    entry.writeUInt32LE(end - begin, 12);
  });
  bytes.writeUInt16LE(SIGNATURE, SIGNATURE_OFFSET);
  disk.writeAt(sector * SECTOR_BYTES, bytes);
}

function isExtended({ type }: Partition): boolean {
  return EXTENDED_TYPES.includes(type);
}

function moved({ begin, end, type }: Partition, sectors: number): Partition {
  return { begin: begin + sectors, end: end + sectors, type };
}

/** The primary partitions and then the logical ones, without the extended partition that holds those. */
export function readPartitions(disk: Disk): Outcome<Partition[]> {
  const primaries = readRecord(disk, 0);
  if (!primaries) return 'RTEMS_IO_ERROR';
  if (primaries.some(({ type }) => type === GPT)) return 'RTEMS_NOT_IMPLEMENTED';
  const partitions = primaries.filter((entry) => !isExtended(entry));
  const first = primaries.find(isExtended)?.begin ?? 0;
  const visited = new Set<number>();
  for (let sector = first; sector > 0;) {
    const entries = visited.has(sector) ? undefined : readRecord(disk, sector);
    if (!entries) return 'RTEMS_IO_ERROR';
    visited.add(sector);
    const logical = entries.find((entry) => !isExtended(entry));
    if (logical) partitions.push(moved(logical, sector));
    if (Math.max(partitions.length, visited.size) > MAX_PARTITIONS) return 'RTEMS_TOO_MANY';
    const link = entries.find(isExtended)?.begin;
    sector = link ? first + link : 0;
  }
  return partitions;
}

/** How a table is laid on a disk. Each boot record takes a `step` of sectors, and sizes are multiples of one. */
function frameOf(disk: Disk, count: number, dos: boolean): { step: number; end: number; primaries: number } {
  const step = dos ? TRACK_SECTORS : 1;
  const sectors = Math.min(disk.sectors, 0xffffffff);
  const primaries = count > PRIMARY_ENTRIES ? PRIMARY_ENTRIES - 1 : count;
  return { step, end: sectors - (sectors % step), primaries };
}

/** Divides a disk by weights, at the sectors where RTEMS does. */
export function planPartitions(disk: Disk, shares: readonly Share[], dos: boolean): Outcome<Partition[]> {
  const count = shares.length;
  const { step, end, primaries } = frameOf(disk, count, dos);
  const total = shares.reduce((sum, { weight }) => sum + weight, 0);
  if (shares.some(({ weight }) => weight === 0) || total > 0xffffffff) return 'RTEMS_INVALID_NUMBER';
  const records = 1 + count - primaries;
  const room = end - step * (records + (dos ? count - 1 : 0));
  if (count > 0 && room < count) return 'RTEMS_IO_ERROR';
  let next = step;
  return shares.map(({ type, weight }, index) => {
    const begin = index < primaries ? next : next + step;
    const sectors = Math.max(1, Math.floor((room * weight) / total));
    next = begin + step * (Math.floor(sectors / step) + 1);
    return { begin, end: index === count - 1 ? end : next, type };
  });
}

/** Writes what `planPartitions` gave. With more than four, all but the first three are logical. */
export function writePartitions(disk: Disk, partitions: readonly Partition[], dos: boolean): Status {
  const { step, end, primaries } = frameOf(disk, partitions.length, dos);
  if (partitions.some((partition) => partition.begin >= partition.end || partition.end > end))
    return 'RTEMS_INVALID_NUMBER';
  if (disk.isBusy) return 'RTEMS_RESOURCE_IN_USE';
  const logicals = partitions.slice(primaries);
  const holders = logicals.map(({ begin }) => ({ begin: begin - step, end, type: EXTENDED }));
  holders.forEach(({ begin }, index) => {
    const link = holders.slice(index + 1, index + 2).map((next) => moved(next, -holders[0].begin));
    writeRecord(disk, begin, [moved(logicals[index], -begin), ...link]);
  });
  if (partitions.length > 0)
    writeRecord(disk, 0, [...partitions.slice(0, primaries), ...holders.slice(0, 1)]);
  return 'RTEMS_SUCCESSFUL';
}
