import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { hexBytes } from '../../src/base/format.js';
import { timeOfDayAt } from '../../src/clock/time-of-day.js';
import { formatIpAddress, parseIpAddress } from '../../src/drivers/samv71/ethernet.js';
import { describeFormat, parseFraming } from '../../src/hardware/chips/sc16is752/character.js';
import { nextMatch } from '../../src/hardware/controllers/samv71/rtc/calendar.js';
import { boot } from '../../src/index.js';
import { scratch } from '../support/programs.js';
import { check } from '../support/property.js';

/** Boots a target for some lines, and gives what they print. */
async function runOnce(lines: string[], options = {}) {
  const target = await boot({ clock: 'fast', ...options });
  try {
    return (await (await target.session()).run(lines.join('; '))).output.trim();
  } finally {
    await target.close();
  }
}

const someBytes = (maxLength: number) => fc.array(fc.nat(0xff), { minLength: 1, maxLength });

test('--state keeps the QSPI flash, apart from the flash on SPI', async () => {
  const state = scratch();
  await runOnce(['echo -n abcd > /f', 'flashdev /dev/flashdev0 -w 0x1ff000 /f'], { state });
  const output = await runOnce(['ldump 0x801ff000 4', 'flashdev /dev/spi-0.flash-0 -r 0x1ff000 4'], {
    state,
  });
  expect(output).toMatch(/^0x801ff000 64636261 [^]*\nffffffff$/);
});

test('a reset wakes a sleeping board with everything on', async () => {
  const target = await boot({ clock: 'manual' });
  onTestFinished(() => target.close());
  const shell = await target.session();
  await shell.run('task create NAP 10; task start NAP "power sleep 60 --off all"');
  expect((await shell.run('i2c read 0 0x48 0 2')).status).not.toBe(0);
  await target.reset();
  expect((await (await target.session()).run('i2c read 0 0x48 0 2')).output.trim()).toBe('19 00');
});

test('what the TWIHS writes, i2c reads, and the other way round', async () => {
  await check(
    fc.asyncProperty(fc.nat(7), someBytes(16), async (page, bytes) => {
      const [at, data, count] = [page * 16, bytes.join(' '), bytes.length];
      const there = [`twi write 0 0x57 ${data} -i ${at}`, 'task sleep 1', `i2c read 0 0x57 ${at} ${count}`];
      const back = [`i2c write 0 0x57 ${at} ${data}`, 'task sleep 1', `twi read 0 0x57 ${count} -i ${at}`];
      expect([await runOnce(there), await runOnce(back)]).toEqual([hexBytes(bytes), hexBytes(bytes)]);
    }),
    { numRuns: 20 },
  );
});

test('bytes cross a serial cable unchanged in every format', async () => {
  const format = fc.stringMatching(/^[5-8][NOEMS][12]$/);
  await check(
    fc.asyncProperty(
      fc.constantFrom(300, 9600, 115_200),
      format,
      someBytes(256),
      async (baud, text, bytes) => {
        const output = await runOnce([
          `serial set 0 ${baud} ${text}; serial set 1 ${baud} ${text}; sim serial wire 0 1`,
          `serial write 0 -x ${bytes.join(' ')}; serial read 1 -x -c ${bytes.length}`,
        ]);
        const expected = hexBytes(bytes.map((byte) => byte % 2 ** Number(text[0])));
        expect(output.split('\n')).toEqual([`${baud} ${text}`, `${baud} ${text}`, expected]);
      },
    ),
    { numRuns: 30 },
  );
});

test('a format or an IP address is refused, or prints as it was written', () => {
  check(
    fc.property(fc.stringMatching(/^[4-9][NOEX][0-3]$/), (text) => {
      const framing = parseFraming(text);
      if (framing === undefined) expect(text).toMatch(/^[49]|X|[03]$/);
      else expect(describeFormat({ baud: 1, framing })).toBe(`1 ${text}`);
    }),
  );
  check(
    fc.property(fc.array(fc.nat(300), { minLength: 3, maxLength: 5 }), (parts) => {
      const parse = () => formatIpAddress(parseIpAddress(parts.join('.')));
      if (parts.length === 4 && Math.max(...parts) < 256) expect(parse()).toBe(parts.join('.'));
      else expect(parse).toThrow('is not an address');
    }),
  );
});

test("the RTC's next alarm is the one that counting seconds finds", () => {
  const pattern = fc.record(
    { hour: fc.nat(23), minute: fc.nat(59), second: fc.nat(59) },
    { requiredKeys: [] },
  );
  check(
    fc.property(pattern, fc.nat(4e9), (wanted, after) => {
      const matches = (seconds: number) => {
        const time = timeOfDayAt(seconds * 1000);
        return Object.entries(wanted).every(([field, value]) => time[field] === value);
      };
      let expected = after + 1;
      while (!matches(expected)) expected++;
      expect(nextMatch(wanted, after)).toBe(expected);
    }),
    { numRuns: 20 },
  );
});

test('no writes to the registers upset the controllers or the drivers above them', async () => {
  const blocks = [
    ['TWIHS0', 'CR CR MMR SMR IADR CWGR THR THR SWMR IER'],
    ['PIOA', 'PDR OER IFER IFSCER SCDR AIMER LSR IER ODSR'],
    ['QSPI', 'CR MR TDR SCR ICR IFR IFR'],
    ['RTC', 'CR MR TIMR CALR TIMALR CALALR IER'],
    ['PMC', 'PCER0 PCDR0 PCDR1 PCR'],
  ];
  const register = fc.constantFrom(
    ...blocks.flatMap(([block, names]) => names.split(' ').map((name) => `${block} ${name}`)),
  );
  const value = fc.oneof(
    fc.constantFrom(0, 1, 3, 0x18, 0x481100, 0xb0820000, 0xffffffff),
    fc.nat(0x7fffffff),
  );
  const write = fc.oneof(
    fc.tuple(register, value).map(([name, word]) => `reg write ${name} ${word}`),
    fc.tuple(fc.nat(0x7f), fc.nat(0xff)).map(([command, byte]) => `spi transfer 0 w2 ${command} ${byte}`),
  );
  const uses =
    'ldump 0x40018000 64; ldump 0x400e1860 48; ldump 0x80000000 8; twi read 0 0x48 2; i2c scan 0; pio; power; ' +
    'flashdev /dev/flashdev0 -r 0 4; rtc alarm; rtc chip; serial write 0 x; serial read 0 1; power sleep 1; echo done';
  await check(
    fc.asyncProperty(fc.array(write, { maxLength: 16, size: 'max' }), async (writes) => {
      const output = await runOnce(['serial set 0 --loopback', ...writes, uses]);
      expect(output).not.toMatch(/internal error|NaN|undefined/);
      expect(output).toMatch(/done$/);
    }),
    { numRuns: 40 },
  );
});
