import type { Kernel } from '../kernel.js';

/** The memory of a partition or a region. */
export interface PoolArea {
  readonly address: number;
  release(): void;
}

/** An application brings its own memory. A command has none, so that comes from the C heap. */
export function poolArea(kernel: Kernel, bytes: number, address: number | undefined): PoolArea | undefined {
  if (address !== undefined) return { address, release: () => undefined };
  const block = kernel.allocateArea(bytes);
  return block && { address: block.address, release: () => kernel.heap.free(block) };
}
