// The expected values are those that Linux's drivers and QEMU's models hold for each part.
import { expect, onTestFinished, test } from 'vitest';
import { boot } from '../../src/index.js';

async function start(...lines: string[]) {
  const target = await boot({ clock: 'fast' });
  const shell = await target.session();
  onTestFinished(() => target.close());
  const run = async (line: string) => (await shell.run(line)).output.trimEnd();
  for (const line of lines) expect(await run(line)).toBe('');
  return run;
}

test.for([
  ['national,lm75', '19 80'],
  ['national,lm75a', '19 80'],
  ['nxp,lm75a', '19 60'],
  ['nxp,lm75b', '19 60'],
  ['ti,tmp75', '19 80'],
])('%s reads 25.375 °C as %s', async ([part, bytes]) => {
  const run = await start(`sim add 0@0x49 ${part}`, 'sim set 0@0x49 temperature 25.375');
  expect(await run('i2c read 0 0x49 0 2')).toBe(bytes);
});

test("National's two LM75s differ past their four registers", async () => {
  const run = await start('sim add 0@0x49 national,lm75a');
  expect(await run('i2c read 0 0x49 7 1; i2c read 0 0x49 4 1; i2c read 0 0x49 15 1')).toBe('a1\nff\na1');
  expect(await run('i2c read 0 0x48 2 1; i2c read 0 0x48 4 1; i2c read 0 0x48 11 1')).toBe('4b\n4b\n50');
});

test('a TMP105 has a resolution to choose, and a one-shot', async () => {
  const run = await start('sim add 0@0x49 ti,tmp105', 'i2c write 0 0x49 1 0x61');
  expect(await run('sim set 0@0x49 temperature 30.0625; i2c read 0 0x49 0 2')).toBe('19 00');
  expect(await run('i2c write 0 0x49 1 0xe1; i2c read 0 0x49 0 2; i2c read 0 0x49 1 1')).toBe('1e 10\n61');
});

async function startFlash(part: string) {
  const run = await start(`sim add spi-0@2 ${part} --name part`, 'echo abc > /dev/spi-0.part-0');
  const spi = (words: string) => run(`spi transfer 0 -c 2 ${words}; task sleep 20`);
  return { run, spi, write: (words: string) => spi(`w1,cs_change 6 ${words}`) };
}

test.for([
  ['w25q16', 1, 3],
  ['s25fl116k', 1, 3],
  ['mx25l12805d', 1, 3],
  ['n25q128a13', 2, 5],
] as const)('%s has %i and %i bytes before the data of its I/O reads', async ([part, dual, quad]) => {
  const { spi } = await startFlash(part);
  expect(await spi(`w${4 + dual} 0xbb 0= r2`)).toBe('61 62');
  expect(await spi(`w${4 + quad} 0xeb 0= r2`)).toBe('61 62');
});

test('an M25P80 has no dual read, and erases no less than 64 KiB', async () => {
  const { run, spi, write } = await startFlash('st,m25p80');
  expect(await spi('w5 0x3b 0= r1')).toBe('ff');
  await write('w4 0x20 0=');
  expect(await spi('w4 3 0= r1')).toBe('61');
  expect(await run('spi erase /dev/spi-0.part-0 0x1000')).toContain('multiples of 65536');
  await run('spi erase /dev/spi-0.part-0 0');
  expect(await spi('w4 3 0= r1')).toBe('ff');
});

test('only a flash of over 16 MiB takes four address bytes, or an extended address', async () => {
  expect(await (await startFlash('w25q128')).spi('w1,cs_change 0xb7 w4 3 0= r1')).toBe('61');
  const { spi, write } = await startFlash('w25q256');
  await write('w6 0x12 1 0 0 0 0x5a');
  expect(await spi('w8 0xec 1 0= r1')).toBe('5a');
  await write('w2 0xc5 1');
  expect(await spi('w4 3 0= r1')).toBe('5a');
});

test('an N25Q counts four protect bits in blocks, and flags what it refuses', async () => {
  const { spi, write } = await startFlash('n25q128a13');
  await write('w2 1 0x24');
  await write('w5 2 1 0 0 0x11');
  expect(await spi('w4 3 1 0 0 r1,cs_change w1 0x70 r1')).toBe('11\n80');
  await write('w4 0x20 0=');
  expect(await spi('w1 0x70 r1,cs_change w1,cs_change 0x50 w1 0x70 r1')).toBe('a2\n80');
});

test("a W25Q's CMP bit protects what the others do not", async () => {
  const { spi, write } = await startFlash('w25q16');
  await write('w3 1 0x04 0x40');
  await write('w5 2 0x1f 0 0 0x11');
  await write('w5 2 0x1e 0 0 0x11');
  expect(await spi('w4 3 0x1f 0 0 r1,cs_change w4 3 0x1e 0 0 r1')).toBe('11\nff');
});

test('EEPROMs take their addresses and their layout from the part and the node', async () => {
  const run = await start('sim remove 0@0x57', 'sim add 0@0x50 atmel,24c00 virtems,write-cycle-us=0');
  expect(await run('i2c write 0 0x55 0x13 7; i2c read 0 0x50 3 1; sim remove 0@0x50')).toBe('07');
  await run('sim add 0@0x52 atmel,24c1024 virtems,write-cycle-us=0');
  expect(await run('i2c write 0 0x53 0 9 -w; i2c read 0 0x52 0xffff 2 -w')).toBe('ff 09');
  await run('sim add 0@0x54 atmel,24c02 size=512 no-read-rollover virtems,write-cycle-us=0');
  expect(await run('i2c write 0 0x54 0 1; i2c write 0 0x55 0 2; i2c read 0 0x54 0xff 2')).toBe('ff 01');
  await run('sim add 0@0x51 atmel,spd');
  expect(await run('i2c write 0 0x51 0 1; i2c read 0 0x51 0 1')).toBe('ff');
  await run('sim add 0@0x5e atmel,24mac602');
  expect(await run('i2c read 0 0x5e 0x98 3')).toBe('fc c2 3d');
  expect(await run('sim add 0@0x56 atmel,24c02 address-width=12')).toContain('must be 8 or 16');
});

test("a halt sets the DS1338's oscillator flag, which a write can only clear", async () => {
  const run = await start('sim add 0@0x69 dallas,ds1338', 'i2c write 0 0x69 7 0x23');
  expect(await run('i2c read 0 0x69 7 1')).toBe('03');
  expect(await run('i2c write 0 0x69 0 0x80; i2c write 0 0x69 0 0; i2c read 0 0x69 7 1')).toBe('23');
  expect(await run('i2c write 0 0x69 7 0x03; i2c read 0 0x69 7 1')).toBe('03');
});

test('a DS3231 turns the century, rings its alarms and measures the temperature', async () => {
  const run = await start('sim add 0@0x69 maxim,ds3231 --irq PA5', 'gpio request PA5 in');
  await run('i2c write 0 0x69 0 0x58 0x59 0x23 5 0x31 0x12 0x99 0x05 0 0 1 0x01 0x80 0x80 0x05');
  expect(await run('sleep 6; gpio get PA5; i2c read 0 0x69 3 4')).toBe('1\n06 01 81 00');
  expect(await run('sleep 2; gpio get PA5; i2c read 0 0x69 0x0f 1')).toBe('0\n09');
  expect(await run('i2c write 0 0x69 0x0f 0; sleep 60; gpio get PA5; i2c read 0 0x69 0x0f 1')).toBe('1\n02');
  expect(await run('sim set 0@0x69 temperature -0.25; i2c read 0 0x69 0x11 2')).toBe('ff c0');
});

test('a PCA9554 has one port with pull-ups, and a pointer that stays', async () => {
  const run = await start('sim add 0@0x21 nxp,pca9554');
  await run('gpio request gpio6_1 out; gpio set gpio6_1 0');
  expect(await run('i2c read 0 0x21 0 2; i2c read 0 0x21 3 1')).toBe('fd fd\nfd');
});

test('an SC16IS750 has one port', async () => {
  const run = await start('sim add spi-0@2 nxp,sc16is750 --name one');
  expect((await run('ls /dev')).match(/one-\d/g)).toEqual(['one-0']);
});
