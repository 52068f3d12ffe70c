import fc from 'fast-check';
import { expect, test } from 'vitest';
import { limits } from '../../src/base/limits.js';
import { MemoryMap } from '../../src/hardware/memory/memory-map.js';
import { treeOf } from '../fdt/trees.js';
import { check } from '../support/property.js';

const tree = treeOf(`#address-cells = <2>; #size-cells = <2>;
  low@0 { reg = <0 0 0 0x10000>, <0 0x10000 0 0x10000>; };
  memory@100000000 { reg = <1 0 0x100 0>; };`);
const HIGH = 2 ** 32;

test('fill and move do what they do to an array, across pages and neighbouring windows', () => {
  const place = fc.nat(0x10000);
  check(
    fc.property(fc.array(fc.tuple(place, place, place, fc.option(fc.nat(3)))), (steps) => {
      const memory = new MemoryMap(tree);
      const model = Buffer.alloc(0x20000);
      for (const [to, from, count, byte] of steps) {
        Array.from(byte === null ? memory.move(to, from, count) : memory.fill(to, count, byte));
        if (byte === null) model.copyWithin(to, from, from + count);
        else model.fill(byte, to, to + count);
      }
      expect(model.equals(memory.readBytes(0, model.length))).toBe(true);
    }),
  );
});

test('a range that runs into a gap changes nothing, and the gap is named', () => {
  const memory = new MemoryMap(tree);
  expect(() => [...memory.fill(0x1fff0, 0x20, 1)]).toThrow('nothing is mapped at 0x00020000');
  expect(memory.read(0x1fff0, 4)).toBe(0);
});

test('a huge fill yields and stops at the limit, and zeros give the room back', () => {
  const memory = new MemoryMap(tree);
  let yields = 0;
  expect(() => {
    for (const job = memory.fill(HIGH, 2 ** 40, 0xff); !job.next().done;) yields++;
  }).toThrow(`at most ${limits.touchedMemoryBytes} bytes`);
  expect(yields).toBeGreaterThan(1000);
  Array.from(memory.fill(HIGH, 2 ** 20, 0));
  memory.write(0, 2, 0x1234);
  expect([...memory.readBytes(0, 2)]).toEqual([0x34, 0x12]);
});

test("mapped bytes are the caller's own, to every kind of access, also across their ends", () => {
  const place = fc.integer({ min: 0xf0, max: 0x120 });
  const step = fc.tuple(place, fc.constantFrom(1, 2, 4), fc.uint8Array({ minLength: 4, maxLength: 64 }));
  check(
    fc.property(fc.array(step), (steps) => {
      const memory = new MemoryMap(tree);
      const [model, own] = [Buffer.alloc(0x200), new Uint8Array(0x15)];
      const unmap = memory.mapBytes(0x101, own, 'application');
      for (const [at, width, bytes] of steps) {
        expect(memory.read(at, width)).toBe(model.readUIntLE(at, width));
        memory.writeBytes(at, bytes);
        model.set(bytes, at);
        memory.write(at + 1, width, -1);
        model.fill(0xff, at + 1, at + 1 + width);
      }
      expect([model.equals(memory.readBytes(0, 0x200)), model.subarray(0x101, 0x116).equals(own)]).toEqual([
        true,
        true,
      ]);
      unmap();
      expect(memory.readBytes(0x101, 0x15).some(Boolean)).toBe(false);
    }),
  );
});
