import { PosixError } from '../../base/errno.js';
import type { Job } from '../../base/job.js';
import type { Disk } from '../disk.js';
import { FIRST_CLUSTER, type Geometry } from './geometry.js';

/** More than FAT12 can have, so no entry of 12 bits lies across two pages. */
const PAGE_ENTRIES = 16 * 1024;
const FREE = 0;
/** The values this close to the largest all end a chain. */
const END_MARKS = 8;
const INFO_SIGNATURE_OFFSET = 484;
const INFO_FREE_OFFSET = 488;

/** The file allocation table: for each cluster, the next one of its file. Changes reach the disk at `flush`. */
export class Table {
  free = 0;
  private readonly pages = new Map<number, Buffer>();
  /** By page, the range of its bytes that differs from the disk. */
  private readonly changes = new Map<number, { start: number; end: number }>();
  private readonly endMark: number;
  /** One past the last cluster. An image that was cut short has fewer than its boot sector says. */
  private readonly limit: number;
  private nextFree = FIRST_CLUSTER;
  private info?: number;

  private constructor(
    readonly disk: Disk,
    readonly geometry: Geometry,
  ) {
    const { bits, clusters, data, clusterBytes } = geometry;
    this.endMark = 2 ** Math.min(bits, 28) - 1;
    this.limit = FIRST_CLUSTER + Math.min(clusters, Math.floor((disk.size - data) / clusterBytes));
  }

  static *load(disk: Disk, geometry: Geometry): Job<Table> {
    const table = new Table(disk, geometry);
    for (let start = 0; start < table.limit; start += PAGE_ENTRIES) {
      const end = Math.min(start + PAGE_ENTRIES, table.limit);
      for (let cluster = Math.max(start, FIRST_CLUSTER); cluster < end; cluster++) {
        if (table.get(cluster) === FREE && table.free++ === 0) table.nextFree = cluster;
      }
      if (start > 0) table.pages.delete(start / PAGE_ENTRIES);
      yield;
    }
    const { info } = geometry;
    if (info && Buffer.from('rrAa').equals(disk.readAt(info + INFO_SIGNATURE_OFFSET, 4))) table.info = info;
    return table;
  }

  /** The clusters of a file. Throws EIO for a chain that leaves the disk, or goes round. */
  chainFrom(first: number): number[] {
    const chain: number[] = [];
    for (let cluster = first; first !== FREE && cluster <= this.endMark - END_MARKS;) {
      // In a loop, a cluster is sooner or later the one that came half as far in.
      if (cluster < FIRST_CLUSTER || cluster >= this.limit || cluster === chain[chain.length >> 1])
        throw new PosixError('EIO');
      chain.push(cluster);
      cluster = this.get(cluster);
    }
    return chain;
  }

  /** Adds a cluster to a chain, unless the disk is full. */
  extend(chain: number[]): boolean {
    for (let tried = 0; this.free > 0 && tried < this.limit; tried++) {
      const cluster = this.nextFree;
      this.nextFree = cluster + 1 < this.limit ? cluster + 1 : FIRST_CLUSTER;
      if (this.get(cluster) !== FREE) continue;
      this.set(cluster, this.endMark);
      if (chain.length > 0) this.set(chain[chain.length - 1], cluster);
      chain.push(cluster);
      return true;
    }
    return false;
  }

  shorten(chain: number[], length: number): void {
    if (length >= chain.length) return;
    if (length > 0) this.set(chain[length - 1], this.endMark);
    for (const cluster of chain.splice(length)) this.set(cluster, FREE);
  }

  flush(): void {
    if (this.changes.size === 0) return;
    const { disk, geometry } = this;
    for (const [index, { start, end }] of this.changes) {
      const bytes = this.page(index).subarray(start, end);
      for (const table of geometry.tables) disk.writeAt(table + this.pageStart(index) + start, bytes);
    }
    this.changes.clear();
    if (this.info === undefined) return;
    const note = Buffer.alloc(8);
    note.writeUInt32LE(this.free, 0);
    note.writeUInt32LE(this.nextFree, 4);
    disk.writeAt(this.info + INFO_FREE_OFFSET, note);
  }

  private pageStart(index: number): number {
    return (index * PAGE_ENTRIES * this.geometry.bits) / 8;
  }

  private page(index: number): Buffer {
    let page = this.pages.get(index);
    if (!page) {
      const { bits, tables } = this.geometry;
      const bytes = Math.ceil((Math.min(PAGE_ENTRIES, this.limit - index * PAGE_ENTRIES) * bits) / 8);
      page = Buffer.from(this.disk.readAt(tables[0] + this.pageStart(index), bytes));
      this.pages.set(index, page);
    }
    return page;
  }

  private get(cluster: number): number {
    const { bits } = this.geometry;
    const page = this.page(Math.floor(cluster / PAGE_ENTRIES));
    const bit = (cluster % PAGE_ENTRIES) * bits;
    return (page.readUIntLE(bit >> 3, bits === 32 ? 4 : 2) >>> (bit & 7)) & this.endMark;
  }

  /** The bits around the entry stay: its neighbour's in FAT12, and the four reserved ones in FAT32. */
  private set(cluster: number, value: number): void {
    const { bits } = this.geometry;
    const index = Math.floor(cluster / PAGE_ENTRIES);
    const page = this.page(index);
    const bit = (cluster % PAGE_ENTRIES) * bits;
    const [start, width] = [bit >> 3, bits === 32 ? 4 : 2];
    this.free += Number(value === FREE) - Number(this.get(cluster) === FREE);
    const others = page.readUIntLE(start, width) & ~(this.endMark << (bit & 7));
    page.writeUIntLE((others | (value << (bit & 7))) >>> 0, start, width);
    const change = this.changes.get(index) ?? { start, end: start };
    change.start = Math.min(change.start, start);
    change.end = Math.max(change.end, start + width);
    this.changes.set(index, change);
  }
}
