import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dropArmHints } from '../../src/app/build/arm-hints.js';
import { registerName } from '../../src/hardware/memory/unmodelled.js';
import { boot } from '../../src/index.js';
import { check } from '../support/property.js';

async function runOnce(line, options = {}) {
  const target = await boot({ clock: 'fast', ...options });
  try {
    return (await (await target.session()).run(line)).output;
  } finally {
    await target.close();
  }
}

test("each of the BSP's chips boots, and gives its own identifiers", async () => {
  const identifiers = new Set();
  for (const family of ['same70', 'sams70', 'samv71']) {
    for (const part of [...'jnq'].flatMap((size) => [19, 20, 21].map((memory) => size + memory))) {
      const output = await runOnce('ldump 0x400e0940 8; board', { overlay: family + part });
      expect(output).not.toContain('not attached');
      identifiers.add(output.split('\n')[0]);
    }
  }
  expect(identifiers.size).toBe(27);
});

test('any writes to the DMA and serial controllers leave the target working', async () => {
  const bases = [0x40008000, 0x40018000, 0x40024000, 0x40028000, 0x40078000, 0x40078050, 0xe000e100];
  const value = fc.oneof(fc.nat(0xff), fc.nat(0xffffff), fc.constantFrom(0xffffffff, 0x20400000, 0x4007801c));
  const write = fc.tuple(fc.constantFrom(...bases), fc.nat(15), value).map(([base, word, bits]) => {
    const bytes = [0, 8, 16, 24].map((shift) => (bits >>> shift) & 0xff);
    return `medit ${base + 4 * word} ${bytes.join(' ')}`;
  });
  await check(
    fc.asyncProperty(fc.array(write, { minLength: 30, maxLength: 60 }), async (lines) => {
      const output = await runOnce(
        ['power on all', ...lines, 'reg write XDMAC GD 0xffffff', 'task sleep 1', 'log', 'echo alive'].join(
          '; ',
        ),
      );
      expect(output).not.toMatch(/virtems:|internal error/);
      expect(output).toContain('alive');
    }),
    { numRuns: 25 },
  );
});

test('a list of register names gives each offset its name', () => {
  const names = 'CR MR 0x20 DATA[2] SR';
  expect([0, 5, 8, 0x20, 0x27, 0x28, 0x2c].map((offset) => registerName(names, offset))).toEqual([
    'CR',
    'MR',
    '+0x08',
    'DATA0',
    'DATA1',
    'SR',
    '+0x2c',
  ]);
});

test('assembly with any other instruction is left for the compiler to refuse', () => {
  const text = 'call void asm sideeffect "dsb\\0A\\09cpsid i", ""()';
  expect(dropArmHints(text)).toBe(text);
});
