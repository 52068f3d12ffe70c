import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Arena } from '../../src/kernel/arena.js';
import { check } from '../support/property.js';

const step = fc.record({
  action: fc.constantFrom('allocate', 'allocate', 'resize', 'free'),
  bytes: fc.integer({ min: 1, max: 700 }),
  alignment: fc.constantFrom(0, 8, 64, 256),
  boundary: fc.constantFrom(0, 0, 512),
  choice: fc.nat(),
});

test('blocks are aligned, never overlap, and join again when all are freed', () => {
  check(
    fc.property(fc.array(step, { maxLength: 60 }), (steps) => {
      const arena = new Arena(0x1000, 4096);
      arena.extend(0x8000, 1024);
      const used = [];
      for (const { action, bytes, alignment, boundary, choice } of steps) {
        if (action === 'allocate') {
          const block = arena.allocateAligned(bytes, alignment, boundary);
          if (!block) continue;
          used.push(block);
          expect(block.address % (alignment || 8)).toBe(0);
          expect(block.end - block.address).toBeGreaterThanOrEqual(bytes);
          if (boundary) expect((block.address % boundary) + bytes).toBeLessThanOrEqual(boundary);
        } else if (used.length > 0 && action === 'free') arena.free(used.splice(choice % used.length, 1)[0]);
        else if (used.length > 0) arena.resizeBlock(used[choice % used.length], 16 * Math.ceil(bytes / 16));
        const blocks = [...arena.blocks];
        expect(blocks.every((block, index) => index === 0 || blocks[index - 1].end <= block.start)).toBe(
          true,
        );
        expect(arena.statistics.freeBytes).toBe(
          used.reduce((left, block) => left - block.bytes, arena.bytes),
        );
      }
      for (const block of used) arena.free(block);
      expect([...arena.blocks].map(({ start, bytes }) => [start, bytes])).toEqual([
        [0x1000, 4096],
        [0x8000, 1024],
      ]);
    }),
  );
});
