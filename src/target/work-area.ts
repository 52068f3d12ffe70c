import { SparseBytes } from '../base/sparse-bytes.js';
import { asBuffer } from '../base/text.js';
import type { AccessWidth, MemoryMap } from '../hardware/memory/memory-map.js';
import type { Kernel } from '../kernel/kernel.js';

const DIRTY_BYTE = 0xcf;

/** Puts the workspace and the C heap in the memory map, so that buffers and segments can be read and written. */
export function mapWorkArea(kernel: Kernel, memory: MemoryMap): void {
  const { workspace, heap, configuration } = kernel;
  // Holds each byte XOR its fill, so that dirty memory takes no room on the host.
  const changes = new SparseBytes();
  const dirtied = { start: Infinity, end: 0 };

  const fillAt = (offset: number): number =>
    offset >= dirtied.start && offset < dirtied.end ? DIRTY_BYTE : configuration.freeMemoryByte;
  const withFill = (offset: number, bytes: Uint8Array): Uint8Array =>
    bytes.map((byte, index) => byte ^ fillAt(offset + index));

  memory.map(workspace.start, heap.start + heap.bytes - workspace.start, {
    name: 'work area',
    read: (offset: number, width: AccessWidth) =>
      asBuffer(withFill(offset, changes.read(offset, width))).readUIntLE(0, width),
    write(offset, width, value): void {
      const bytes = Buffer.alloc(width);
      bytes.writeUIntLE(value, 0, width);
      changes.write(offset, withFill(offset, bytes));
    },
  });

  if (!configuration.mallocDirty) return;
  kernel.areaAllocated.on((block) => {
    const start = block.address - workspace.start;
    const end = block.start + block.bytes - workspace.start;
    dirtied.start = Math.min(dirtied.start, start);
    dirtied.end = Math.max(dirtied.end, end);
    changes.erase(start, end - start);
  });
}
