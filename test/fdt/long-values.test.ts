import { expect, test } from 'vitest';
import { nodeSource, plainValue } from '../../src/fdt/source/writer.js';
import { DeviceTree } from '../../src/fdt/tree.js';

const plain = (value: Uint8Array) => [...plainValue('p', value)].join('');

test('a long value reads the same wherever its slices end', () => {
  for (let length = 16_378; length < 16_388; length++) {
    const first = 'a'.repeat(length);
    const value = Buffer.from(`${first}€\0"b\0`);
    const { root } = new DeviceTree({ name: '', properties: new Map([['p', value]]), children: [] });
    expect([...nodeSource(root)].join('')).toBe(`/ {\n\tp = "${first}€", "\\"b";\n};\n`);
    expect(plain(Buffer.from(`${first}\0\0b\0`))).toMatch(/^(0x61616161|61) /);
  }
  expect(plain(new Uint8Array(40_000))).toBe(Array(10_000).fill('0x0').join(' '));
});
