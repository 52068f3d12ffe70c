import fc from 'fast-check';
import { expect, test } from 'vitest';
import { header } from '../../src/fdt/blob-format.js';
import { DeviceTree, FdtError, readBlob, writeBlob } from '../../src/fdt/index.js';
import type { NodeData } from '../../src/fdt/tree.js';
import { check } from '../support/property.js';
import { read, sourceOf } from './trees.js';

const tree = read(
  '/dts-v1/; /memreserve/ 0x10 0x20; / { model = "m"; a@1 { reg = <1>; b { odd = [01]; }; }; };',
);
const blob = Buffer.from(writeBlob(tree));
const structure = blob.readUInt32BE(header.structureOffset);

function withCell(offset: number, value: number): Buffer {
  const copy = Buffer.from(blob);
  copy.writeUInt32BE(value, offset);
  return copy;
}

test('a blob reads back as the tree that it was written from', () => {
  expect(sourceOf(readBlob(blob))).toBe(sourceOf(tree));
});

test.each([
  ['a wrong magic number', withCell(header.magic, 1), '(-9) FDT_ERR_BADMAGIC'],
  ['an old version', withCell(header.version, 1), '(-10) FDT_ERR_BADVERSION'],
  ['a future version', withCell(header.lastCompatibleVersion, 18), '(-10) FDT_ERR_BADVERSION'],
  ['a huge size', withCell(header.totalSize, 0xffffffff), '(-8) FDT_ERR_TRUNCATED'],
  ['strings outside it', withCell(header.stringsOffset, 0x7fffffff), '(-8) FDT_ERR_TRUNCATED'],
  ['an unknown tag', withCell(structure + 8, 7), '(-11) FDT_ERR_BADSTRUCTURE'],
  ['a huge property', withCell(structure + 12, 0xfffffff0), '(-8) FDT_ERR_TRUNCATED'],
  ['a name outside the strings', withCell(structure + 16, 0x1000), '(-4) FDT_ERR_BADOFFSET'],
])('a blob with %s gets its error', (_, bytes, message) => {
  expect(() => readBlob(bytes)).toThrow(message);
});

test('a blob cut anywhere is truncated', () => {
  for (let length = 4; length < blob.length; length++) {
    expect(() => readBlob(blob.subarray(0, length))).toThrow('FDT_ERR_TRUNCATED');
  }
});

test('nesting is bounded', () => {
  let root: NodeData = { name: 'n', properties: new Map(), children: [] };
  for (let depth = 0; depth < 100; depth++) root = { ...root, children: [root] };
  expect(() => readBlob(writeBlob(new DeviceTree({ ...root, name: '' })))).toThrow('nested more than');
});

test('a damaged blob gets an FDT error, or gives a tree that can be written and read again', () => {
  check(
    fc.property(fc.array(fc.tuple(fc.nat(blob.length - 1), fc.nat(255)), { maxLength: 3 }), (changes) => {
      const damaged = Buffer.from(blob);
      for (const [at, byte] of changes) damaged[at] = byte;
      let result: DeviceTree;
      try {
        result = readBlob(damaged);
      } catch (error) {
        return void expect(error).toBeInstanceOf(FdtError);
      }
      expect(sourceOf(readBlob(writeBlob(result)))).toBe(sourceOf(result));
    }),
  );
});
