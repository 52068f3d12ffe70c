import type { NonVolatileMemory, NonVolatileStore } from '../base/store.js';
import { SparseBytes } from '../base/sparse-bytes.js';

const ERASED = 0xff;

/** Keeps chips' cells for as long as the process lives. Erased cells take no memory. */
export class MemoryStore implements NonVolatileStore {
  readonly chips = new Map<string, SparseBytes>();

  open(key: string, size: number): NonVolatileMemory {
    const cells = this.cellsOf(key);
    return {
      size,
      read: (offset, count) => cells.read(offset, count),
      write: (offset, bytes) => cells.write(offset, bytes),
      erase: (offset, count) => cells.erase(offset, count),
    };
  }

  cellsOf(key: string): SparseBytes {
    const cells = this.chips.get(key) ?? new SparseBytes(ERASED);
    this.chips.set(key, cells);
    return cells;
  }
}
