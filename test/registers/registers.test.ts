import { expect, test, vi } from 'vitest';
import { MemoryMap } from '../../src/hardware/memory/memory-map.js';
import { type BlockDeclaration, mapRegisters } from '../../src/hardware/registers/register-block.js';
import { treeOf } from '../fdt/trees.js';
import { buildLoopback } from './sample.js';

const tree = treeOf('#address-cells = <1>; #size-cells = <1>; serial@1000 { reg = <0x1000 0x100>; };');
const [CR, MR, SR, DATA, SCRATCH] = [0x1000, 0x1004, 0x1008, 0x100c, 0x1010];

function setUp(changes: Partial<BlockDeclaration<void>> = {}) {
  const memory = new MemoryMap(tree);
  const declaration = { name: 'UART', summary: 'loopback', build: buildLoopback, ...changes };
  return { memory, block: mapRegisters(memory, tree.root.children[0], declaration) };
}

test('registers are built at first use, once', () => {
  const build = vi.fn(buildLoopback);
  const { memory, block } = setUp({ build });
  expect([block.interrupting, build.mock.calls.length]).toEqual([false, 0]);
  expect([memory.read(MR, 4), memory.read(SR, 4), build.mock.calls.length]).toEqual([0x100, 0, 1]);
});

test('reserved bits and unused offsets ignore writes', () => {
  const { memory } = setUp();
  for (const address of [MR, 0x1080]) memory.write(address, 4, 0x7fffffff);
  expect([memory.read(MR, 4), memory.read(0x1080, 4)]).toEqual([0xff03, 0]);
});

test('a protected register keeps its value until a reset', () => {
  const { memory } = setUp();
  memory.write(MR, 4, 0x80000001);
  memory.write(MR, 4, 2);
  expect(memory.read(MR, 4)).toBe(0x80000001);
  memory.write(CR, 4, 0x80);
  expect([memory.read(MR, 4), memory.read(CR, 4)]).toEqual([0x100, 0]);
});

test('reading and writing clear their flags, and looking clears none', () => {
  const { memory, block } = setUp();
  for (const byte of [1, 2, 3]) memory.write(DATA, 4, byte);
  expect([block.bank.named('sr')?.value, block.bank.named('rhr')?.value]).toEqual([0b111, 2]);
  expect([memory.read(SR, 4), memory.read(SR, 4)]).toEqual([0b111, 0b101]);
  memory.write(SR, 4, 0b101);
  expect([memory.read(SR, 4), block.interrupting]).toEqual([0b001, true]);
  expect([memory.read(DATA, 4), memory.read(DATA, 4), block.interrupting]).toEqual([2, 3, false]);
});

test('an access may cover part of a register, or two narrow ones', () => {
  const { memory } = setUp();
  memory.write(MR, 1, 2);
  memory.write(SCRATCH, 4, 0xdeadbeef);
  memory.write(SCRATCH + 3, 1, 0x11);
  expect([memory.read(MR, 4), memory.read(MR + 1, 1)]).toEqual([0x102, 1]);
  expect([memory.read(SCRATCH, 4), memory.read(SCRATCH + 2, 2)]).toEqual([0x11adbeef, 0x11ad]);
});

test('a controller that is off does not answer', () => {
  const { memory } = setUp({ whyAbsent: () => 'its clock is off' });
  expect(() => memory.read(MR, 4)).toThrow('UART does not answer: its clock is off');
});
