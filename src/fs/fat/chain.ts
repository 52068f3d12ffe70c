import { PosixError } from '../../base/errno.js';
import type { Allocation } from '../block-file.js';
import type { Disk } from '../disk.js';
import { FIRST_CLUSTER } from './geometry.js';
import type { Table } from './table.js';

export interface ChainOptions {
  readonly firstCluster: number;
  /** A directory has none: it is as large as its clusters. */
  readonly size?: number;
  readonly maxSize: number;
  /** Writes the file's record. */
  readonly save?: (firstCluster: number, size: number) => void;
}

/** The clusters of a file or a directory. */
export class Chain implements Allocation {
  readonly disk: Disk;
  readonly blockBytes: number;
  readonly maxSize: number;
  size: number;
  private readonly clusters: number[];

  constructor(
    private readonly table: Table,
    private readonly options: ChainOptions,
  ) {
    this.disk = table.disk;
    this.blockBytes = table.geometry.clusterBytes;
    this.maxSize = options.maxSize;
    this.clusters = table.chainFrom(options.firstCluster);
    this.size = options.size ?? this.room;
    if (this.size > this.room) throw new PosixError('EIO');
  }

  get firstCluster(): number {
    return this.clusters[0] ?? 0;
  }

  positionOf(index: number): number {
    return this.table.geometry.data + (this.clusters[index] - FIRST_CLUSTER) * this.blockBytes;
  }

  reserve(size: number): number {
    while (this.room < size && this.table.extend(this.clusters));
    return this.room;
  }

  /** The record never names a cluster that the table on the disk has as free. */
  commit(size: number): void {
    const { table } = this;
    table.flush();
    this.size = size;
    this.options.save?.(size > 0 ? this.firstCluster : 0, size);
    table.shorten(this.clusters, Math.ceil(size / this.blockBytes));
    table.flush();
  }

  private get room(): number {
    return this.clusters.length * this.blockBytes;
  }
}

/** The root directory of FAT12 and FAT16, which cannot grow. */
export function fixedArea(disk: Disk, position: number, size: number): Allocation {
  return {
    disk,
    blockBytes: size,
    size,
    maxSize: size,
    positionOf: () => position,
    reserve: () => size,
    commit() {},
  };
}
