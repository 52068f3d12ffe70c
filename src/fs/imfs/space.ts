import { PosixError } from '../../base/errno.js';
import { limits } from '../../base/limits.js';

export interface Capacity {
  readonly bytes: number;
  /** What each name takes out of `bytes`. */
  readonly bytesPerNode: number;
}

/** Counts what files take up. A volume's count also goes to `shared`, the memory of the whole target. */
export class Space {
  bytes = 0;
  nodes = 0;

  constructor(
    private readonly shared?: Space,
    private readonly capacity: Capacity = { bytes: limits.fileSystemBytes, bytesPerNode: 0 },
  ) {}

  get usedBytes(): number {
    return this.bytes + this.nodes * this.capacity.bytesPerNode;
  }

  get freeBytes(): number {
    return Math.max(0, Math.min(this.capacity.bytes - this.usedBytes, this.shared?.freeBytes ?? Infinity));
  }

  /** Throws unless there is room for that much more. */
  require(bytes: number, nodes: number): void {
    const { capacity } = this;
    const usedBytes = this.usedBytes + bytes + nodes * capacity.bytesPerNode;
    if (usedBytes > capacity.bytes || this.nodes + nodes > limits.fileSystemNodes)
      throw new PosixError('ENOSPC');
    this.shared?.require(bytes, nodes);
  }

  /** Negative amounts give space back. */
  take(bytes: number, nodes: number): void {
    this.bytes += bytes;
    this.nodes += nodes;
    this.shared?.take(bytes, nodes);
  }
}
