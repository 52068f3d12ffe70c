import { PosixError } from '../base/errno.js';
import type { Job } from '../base/job.js';
import type { Device } from './device.js';
import { SparseBytes } from '../base/sparse-bytes.js';

export const SECTOR_BYTES = 512;

/** A 1.44 MB floppy's worth. */
const RAM_DISK_SECTORS = 2880;

/** Where a disk's bytes are kept. */
export interface Medium {
  read(offset: number, count: number): Uint8Array;
  write(offset: number, bytes: Uint8Array): void;
  /** Gets ready for calls on this range, which cannot wait themselves. An application's driver needs it. */
  fetch?(offset: number, count: number): Job;
  /** Makes what was written safe from a power cut of the host. */
  sync?(): void;
}

class TransferCounts {
  transfers = 0;
  sectors = 0;
  errors = 0;
}

/** A block device. It has no cache: every write goes straight to the medium. */
export class Disk implements Device {
  readonly kind = 'block';
  reads = new TransferCounts();
  writes = new TransferCounts();

  constructor(
    private readonly medium: Medium,
    readonly size: number,
    /** Where a partition starts on its disk, in bytes. */
    private readonly start?: number,
    /** The parts of the disk that are mounted or being formatted. It shares this with its partitions. */
    private readonly claims = new Set<Disk>(),
  ) {}

  get isPartition(): boolean {
    return this.start !== undefined;
  }

  /** Some of its sectors are mounted or being formatted, through this device or another. */
  get isBusy(): boolean {
    const start = this.start ?? 0;
    return [...this.claims].some(
      ({ start: other = 0, size }) => other < start + this.size && start < other + size,
    );
  }

  get sectors(): number {
    return Math.floor(this.size / SECTOR_BYTES);
  }

  /** Its bytes outlive the process. */
  get isDurable(): boolean {
    return this.medium.sync !== undefined;
  }

  *read(offset: number, count: number): Job<Uint8Array> {
    if (offset >= this.size) return new Uint8Array(0);
    const length = Math.min(count, this.size - offset);
    yield* this.fetch(offset, length);
    return this.readAt(offset, length);
  }

  *write(offset: number, bytes: Uint8Array): Job<number> {
    const part = bytes.subarray(0, Math.max(0, this.size - offset));
    if (part.length === 0) return 0;
    yield* this.fetch(offset, part.length);
    this.writeAt(offset, part);
    return part.length;
  }

  /** Comes before `readAt` and `writeAt` on a range, for a medium that may have to wait. */
  *fetch(offset = 0, count = this.size): Job {
    if (this.medium.fetch) yield* this.medium.fetch(offset, count);
  }

  readAt(offset: number, count: number): Uint8Array {
    return this.transfer(this.reads, offset, count, () => this.medium.read(offset, count));
  }

  writeAt(offset: number, bytes: Uint8Array): void {
    this.transfer(this.writes, offset, bytes.length, () => this.medium.write(offset, bytes));
  }

  sync(): void {
    this.medium.sync?.();
  }

  resetCounts(): void {
    this.reads = new TransferCounts();
    this.writes = new TransferCounts();
  }

  /** Keeps others from mounting or formatting its sectors, until `release`. */
  claim(): void {
    if (this.isBusy) throw new PosixError('EBUSY');
    this.claims.add(this);
  }

  /** Claims the disk for a volume, unless opening that fails or is interrupted. */
  *claimFor<Volume>(open: () => Job<Volume>): Job<Volume> {
    this.claim();
    let volume: Volume | undefined;
    try {
      return (volume = yield* open());
    } finally {
      if (volume === undefined) this.release();
    }
  }

  release(): void {
    this.claims.delete(this);
  }

  /** A reset also ends a format or a mount that was under way. */
  releaseAll(): void {
    this.claims.clear();
  }

  /** The sectors from `begin` up to `end`, as a disk of their own. */
  partition(begin: number, end: number): Disk {
    const start = begin * SECTOR_BYTES;
    const medium: Medium = {
      read: (offset, count) => this.readAt(start + offset, count),
      write: (offset, bytes) => this.writeAt(start + offset, bytes),
      fetch: (offset, count) => this.fetch(start + offset, count),
      sync: this.isDurable ? () => this.sync() : undefined,
    };
    return new Disk(medium, (end - begin) * SECTOR_BYTES, (this.start ?? 0) + start, this.claims);
  }

  private transfer<Result>(
    counts: TransferCounts,
    offset: number,
    count: number,
    move: () => Result,
  ): Result {
    counts.transfers++;
    counts.sectors += Math.ceil((offset + count) / SECTOR_BYTES) - Math.floor(offset / SECTOR_BYTES);
    try {
      if (offset + count > this.size) throw new PosixError('EIO');
      return move();
    } catch (error) {
      counts.errors++;
      throw error;
    }
  }
}

export function createRamDisk(sectors = RAM_DISK_SECTORS): Disk {
  return new Disk(new SparseBytes(), sectors * SECTOR_BYTES);
}
