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
  /** A mounted disk is neither mounted again nor formatted. */
  mounted = false;

  constructor(
    private readonly medium: Medium,
    readonly size: number,
  ) {}

  get sectors(): number {
    return Math.floor(this.size / SECTOR_BYTES);
  }

  /** Its bytes outlive the process. */
  get isDurable(): boolean {
    return this.medium.sync !== undefined;
  }

  *read(offset: number, count: number): Job<Uint8Array> {
    return offset < this.size ? this.readAt(offset, Math.min(count, this.size - offset)) : new Uint8Array(0);
  }

  *write(offset: number, bytes: Uint8Array): Job<number> {
    const part = bytes.subarray(0, Math.max(0, this.size - offset));
    if (part.length > 0) this.writeAt(offset, part);
    return part.length;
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

  requireUnmounted(): void {
    if (this.mounted) throw new PosixError('EBUSY');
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
