import type { Arena, Block } from '../../../kernel/arena.js';
import { HEAP_BLOCK_HEADER_BYTES } from '../../../config/workspace-size.js';
import type { Memory } from '../../memory.js';

const STATISTICS_OFFSET = 24;

/** `Heap_Information`: how many, the largest, and all together. */
function summary(blocks: Iterable<Block>): [number, number, number] {
  let [count, largest, total] = [0, 0, 0];
  for (const { bytes } of blocks)
    [count, largest, total] = [count + 1, Math.max(largest, bytes), total + bytes];
  return [count, largest, total];
}

export function largestFreeBytes(arena: Arena): number {
  return summary(arena.freeBlocks)[1];
}

/** Fills a `Heap_Information_block`. */
export function writeHeapInformation(memory: Memory, address: number, arena: Arena): void {
  const put = (at: number, words: number[]): void =>
    memory.write(at, new Uint8Array(Uint32Array.from(words).buffer));
  const { statistics: all, blocks, freeBlocks } = arena;
  put(address, [...summary(freeBlocks), ...summary([...blocks].filter(({ free }) => !free))]);
  memory.setI64(address + STATISTICS_OFFSET, all.lifetimeAllocatedBytes);
  memory.setI64(address + STATISTICS_OFFSET + 8, all.lifetimeFreedBytes);
  put(address + STATISTICS_OFFSET + 16, [
    ...[
      arena.bytes,
      all.freeBytes,
      all.minimumFreeBytes,
      freeBlocks.length,
      all.maximumFreeBlocks,
      blocks.length - freeBlocks.length,
    ],
    ...[all.maximumSearch, all.searches, all.allocations, all.failedAllocations, all.frees, all.resizes],
  ]);
}

/** Takes all of an arena, but for room for allocations of those sizes. For tests of running out. */
export function allocateGreedily(arena: Arena, sparedSizes: readonly number[]): Block[] {
  const spared = sparedSizes.flatMap((bytes) => arena.allocate(bytes || 1) ?? []);
  const taken = [...arena.freeBlocks].flatMap(({ bytes }) => arena.allocateBlock(bytes) ?? []);
  for (const block of spared.reverse()) arena.free(block);
  return taken;
}

/** The most that one allocation can get. */
export function largestAllocation(arena: Arena): number {
  return Math.max(Math.floor(largestFreeBytes(arena) / 16) * 16 - HEAP_BLOCK_HEADER_BYTES, 0);
}
