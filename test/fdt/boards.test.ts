import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { limits } from '../../src/base/limits.js';
import { writeBlob } from '../../src/fdt/index.js';
import { boot } from '../../src/index.js';
import { needsPrograms, needsPublic, projectPath, scratch } from '../support/programs.js';
import { compile, decompile, treeOf } from './trees.js';

async function outputOf(line: string, options: Parameters<typeof boot>[0]): Promise<string> {
  const target = await boot(options);
  const { output } = await (await target.session()).run(line);
  await target.close();
  return output;
}

async function expectDumpToMatchDtc(board: string): Promise<void> {
  const bytes = fs.readFileSync(board);
  const expected = decompile(board.endsWith('.dtb') ? bytes : compile(bytes));
  expect(decompile(compile(await outputOf('fdt dump', { board })))).toBe(expected);
}

test.for(['samv71', 'imxrt', 'pc'])("fdt dump of %s equals dtc's reading", async (name, context) => {
  needsPrograms(context, 'dtc');
  await expectDumpToMatchDtc(projectPath(`fs-image/boot/${name}.dts`));
});

test.for([
  'am335x-boneblack.dtb',
  'bcm2711-rpi-4-b.dtb',
  'imx7d-sdb.dtb',
  'hifive.dts',
  'imx8mp-evk.dts',
  'star64.dts',
  'zynq7000.dts',
  'zynqmp.dts',
])("fdt dump of %s equals dtc's reading", async (name, context) => {
  needsPrograms(context, 'dtc');
  await expectDumpToMatchDtc(needsPublic(context, 'devicetree', name));
});

test("a Raspberry Pi's bus addresses are translated", async (context) => {
  const board = needsPublic(context, 'devicetree/bcm2711-rpi-4-b.dtb');
  expect(await outputOf('fdt reg /soc/serial@7e201000', { board })).toBe('0xfe201000 0x200\n');
});

test("one board's overlay applies to another's blob", async (context) => {
  const board = needsPublic(context, 'devicetree/bcm2711-rpi-4-b.dtb');
  const overlay = [needsPublic(context, 'devicetree/overlay-avenger96-i2c1-eeprom.dtso')];
  expect(await outputOf('fdt get &i2c1/eeprom@56 compatible', { board, overlay })).toBe('atmel,24c04\n');
});

test('a gzipped blob boots, and loads from the shell', async () => {
  const image = scratch({ 'board.dtb.gz': gzipSync(writeBlob(treeOf('model = "packed";'))) });
  expect(await outputOf('fdt get / model', { board: path.join(image, 'board.dtb.gz') })).toBe('packed\n');
  expect(await outputOf('fdt ld /board.dtb.gz; fdt get / model', { image })).toBe('packed\n');
});

test('includes are found beside the file that names them', async () => {
  const folder = scratch({
    'board.dts': '/dts-v1/; /include/ "soc/soc.dtsi"',
    'soc/soc.dtsi': '/include/ "core.dtsi"',
    'soc/core.dtsi': '/ { model = "deep"; };',
  });
  expect(await outputOf('fdt get / model', { board: path.join(folder, 'board.dts') })).toBe('deep\n');
});

test.each([
  ['cut.dtb', writeBlob(treeOf('a;')).subarray(0, 50), 'cut.dtb: (-8) FDT_ERR_TRUNCATED'],
  ['text.dtb', 'hello', 'text.dtb: (-9) FDT_ERR_BADMAGIC'],
  ['cut.gz', gzipSync('hello').subarray(0, 12), 'cut.gz: (-103) DTB read fail'],
  ['bomb.gz', gzipSync(Buffer.alloc(limits.deviceTreeBytes + 1)), 'bomb.gz: (-101) no memory'],
])('the board %s is refused with its error', async (name, content, message) => {
  await expect(boot({ board: path.join(scratch({ [name]: content }), name) })).rejects.toThrow(message);
});
