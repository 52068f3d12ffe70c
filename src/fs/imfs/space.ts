import { PosixError } from '../../base/errno.js';
import { limits } from '../../base/limits.js';

/** Counts what files take up. A volume's own count also goes to `shared`, the memory of the whole target. */
export class Space {
  bytes = 0;
  nodes = 0;

  constructor(private readonly shared?: Space) {}

  get freeBytes(): number {
    return this.shared?.freeBytes ?? Math.max(0, limits.fileSystemBytes - this.bytes);
  }

  /** Throws unless there is room for that much more. */
  require(bytes: number, nodes: number): void {
    if (this.shared) this.shared.require(bytes, nodes);
    else if (bytes > this.freeBytes || (nodes > 0 && this.nodes + nodes > limits.fileSystemNodes)) {
      throw new PosixError('ENOSPC');
    }
  }

  /** Negative amounts give space back. */
  take(bytes: number, nodes: number): void {
    this.bytes += bytes;
    this.nodes += nodes;
    this.shared?.take(bytes, nodes);
  }
}
