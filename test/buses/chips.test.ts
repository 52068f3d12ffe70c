import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { hexBytes } from '../../src/base/format.js';
import { pec } from '../../src/hardware/buses/i2c/pec.js';
import { attachI2c, boot, type Driver } from '../../src/index.js';
import { needsPublic } from '../support/programs.js';
import { check } from '../support/property.js';

async function start(options: Parameters<typeof boot>[0] = {}) {
  const target = await boot({ clock: 'fast', ...options });
  const shell = await target.session();
  onTestFinished(() => target.close());
  return async (line: string) => (await shell.run(line)).output.trimEnd();
}

test('the packet error code has the check value of CRC-8/SMBUS', () => {
  expect(pec(Buffer.from('123456789'))).toBe(0xf4);
});

test('a scan finds a chip that refuses bare reads', async () => {
  const target = { start: (reading: boolean) => !reading, write: () => true, read: () => 0 };
  const shy: Driver = {
    name: 'shy',
    compatible: ['acme,shy'],
    bus: 'i2c',
    attach: (chip) => attachI2c(chip, target),
  };
  const run = await start({ plugin: [{ drivers: [shy] }] });
  await run('sim add 0@0x44 acme,shy');
  expect(await run('i2c transfer 0 r1@0x44')).toContain('no acknowledge');
  expect(await run('i2c scan 0')).toContain('0x44');
  expect(await run('i2cdetect /dev/i2c-0')).toContain(' 44 ');
});

test.for([
  ['24c01', 128, 8],
  ['24c16', 2048, 16],
  ['24c64', 8192, 32],
  ['24c512', 65536, 128],
] as const)('a write to a %s wraps within its page', async ([part, size, pageSize]) => {
  const run = await start({ board: 'imxrt' });
  await run('sim remove 0@0x50');
  await run(`sim add 0@0x50 atmel,${part} virtems,write-cycle-us=0`);
  const cells = new Uint8Array(size).fill(0xff);
  const at = (offset: number) =>
    size > 2048 ? `0x50 ${offset} -w` : `${0x50 + (offset >> 8)} ${offset & 0xff}`;
  await check(
    fc.asyncProperty(
      fc.nat(size - 1),
      fc.uint8Array({ minLength: 1, maxLength: 150 }),
      async (offset, bytes) => {
        const page = offset - (offset % pageSize);
        bytes.forEach((byte, index) => (cells[page + ((offset + index) % pageSize)] = byte));
        await run(`i2c write 0 ${at(offset)} ${bytes.join(' ')}`);
        const expected = [...cells.subarray(page, page + pageSize), cells[(page + pageSize) % size]];
        expect(await run(`i2c read 0 ${at(page)} ${pageSize + 1}`)).toBe(hexBytes(expected));
      },
    ),
    { numRuns: 30 },
  );
});

test("the DS1307 keeps step with the host's calendar", async () => {
  const run = await start();
  const bcd = (date: Date) =>
    [
      date.getUTCSeconds(),
      date.getUTCMinutes(),
      date.getUTCHours(),
      date.getUTCDay() + 1,
      date.getUTCDate(),
      date.getUTCMonth() + 1,
      date.getUTCFullYear() % 100,
    ].map((value) => String(value).padStart(2, '0'));
  const dates = fc.date({ min: new Date('2000-01-01'), max: new Date('2099-01-01'), noInvalidDate: true });
  await check(
    fc.asyncProperty(dates, fc.integer({ min: 1, max: 200_000 }), async (date, seconds) => {
      await run(`i2c write 0 0x68 0 0x${bcd(date).join(' 0x')}`);
      await run(`sleep ${seconds}; task sleep 5`);
      expect(await run('i2c read 0 0x68 0 7')).toBe(bcd(new Date(date.getTime() + seconds * 1000)).join(' '));
    }),
    { numRuns: 30 },
  );
});

test("a real board's EEPROM behind a switch works through its file", async (context) => {
  const run = await start({ board: needsPublic(context, 'devicetree/zynq7000.dts') });
  const [, bus] = /\/dev\/i2c-(\d+)\.eeprom-0/.exec(await run('board')) ?? [];
  await run(`echo hi > /dev/i2c-${bus}.eeprom-0`);
  expect(await run(`i2c read ${bus} 0x54 0 3`)).toBe('68 69 0a');
  expect(await run('i2c scan 0')).toBe('0x74  nxp,pca9548');
});

test('no mix of words upsets the bus commands', async () => {
  const run = await start({ board: 'imxrt' });
  const command = fc.constantFrom(
    'i2c transfer 0',
    'spi transfer 0',
    'lpi2c transfer 0',
    'spi',
    'i2cget /dev/i2c-0',
  );
  const word = fc.constantFrom(
    ...'w1@0x48 w0@0x50 r0 r3 r? r2@0x3ff w2@0x78 x2 w3,bits=16 r1,cs_change r1,speed= w@ 0 0xff= 1- -1 -t -c -m'.split(
      ' ',
    ),
  );
  await check(
    fc.asyncProperty(command, fc.array(word, { maxLength: 6 }), async (start, words) => {
      expect(await run(`${start} ${words.join(' ')}`)).not.toContain('internal error');
      expect(await run('i2c transfer 0 w0@0x48')).toBe('');
    }),
    { numRuns: 300 },
  );
});
