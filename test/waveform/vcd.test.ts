import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { Clock } from '../../src/clock/clock.js';
import { VcdFile } from '../../src/hardware/waveform/vcd-file.js';
import { Waveform } from '../../src/hardware/waveform/waveform.js';
import { boot } from '../../src/index.js';
import { needsPrograms, scratch, virtems } from '../support/programs.js';

async function record(lines, options = {}) {
  const vcd = path.join(scratch(), 'run.vcd');
  const target = await boot({ ...options, vcd });
  const shell = await target.session();
  for (const line of lines) expect(await shell.run(line)).toMatchObject({ status: 0 });
  await target.close();
  return vcd;
}

/** Each signal's `[time, state]` pairs, in steps of the timescale. */
function readSignals(file) {
  const text = fs.readFileSync(file, 'latin1');
  const signals = new Map();
  const byCode = new Map();
  for (const [, code, name] of text.matchAll(/\$var wire 1 (\S+) (\S+) \$end/g)) {
    expect(signals.has(name)).toBe(false);
    byCode.set(code, signals.set(name, []).get(name));
  }
  let time = -1;
  for (const line of text.split('$enddefinitions')[1].split('\n')) {
    if (/^[01xz]/.test(line)) byCode.get(line.slice(1)).push([time, line[0]]);
    if (!line.startsWith('#')) continue;
    if (Number(line.slice(1)) <= time) throw new Error(`time goes back at ${line}`);
    time = Number(line.slice(1));
  }
  return signals;
}

function decode(file, decoder, annotations) {
  const output = execFileSync('sigrok-cli', ['-i', file, '-P', decoder, '-A', annotations], {
    encoding: 'utf8',
  });
  return output.match(/\b[0-9A-F]{2}$/gm).join(' ');
}

test('sigrok reads back I2C and SPI transfers that were made at the same instant', async (context) => {
  needsPrograms(context, 'sigrok-cli');
  const vcd = await record([
    'i2c write 0 0x57 4 0xde 0xad',
    'spi -c 1 -s 10000000 /dev/spi-0 9f 00 00 00',
    'i2c read 0 0x48 0 2',
    'sim drive PA0 1 --after 10ms; gpio request PA0 in; gpio wait PA0 rising',
    'i2c read 0 0x57 4 2',
  ]);
  const i2c = decode(
    vcd,
    'i2c:scl=i2c0_scl:sda=i2c0_sda',
    'i2c=address-read:address-write:data-read:data-write',
  );
  expect(i2c).toBe('57 04 DE AD 48 00 48 19 00 57 04 57 DE AD');
  const spi = 'spi:clk=spi0_sclk:mosi=spi0_mosi:miso=spi0_miso:cs=spi0_cs1';
  expect(decode(vcd, spi, 'spi=mosi-data')).toBe('9F 00 00 00');
  expect(decode(vcd, spi, 'spi=miso-data')).toMatch(/EF 40 15$/);
});

test('sigrok reads a byte that commands shift out on pins', async (context) => {
  needsPrograms(context, 'sigrok-cli');
  const bits = [...'10100110'].map((bit) => `gpio set PA0 ${bit}; gpio set PA1 1; gpio set PA1 0`);
  const vcd = await record(['gpio request PA0 out; gpio request PA1 out', ...bits]);
  expect(decode(vcd, 'spi:clk=PA1:mosi=PA0', 'spi=mosi-data')).toBe('A6');
});

test('pins show their true times, floating and conflicts, and idle ones are left out', async () => {
  const vcd = await record([
    'sim pulse LED0 1 250us --after 1ms; sleep 1',
    'sim drive PA0 1; gpio request PA0 out',
  ]);
  const signals = readSignals(vcd);
  expect(fs.readFileSync(vcd, 'latin1')).toContain('$timescale 1 us $end');
  expect(signals.get('PA23').join(' ')).toBe('0,z 1000,1 1250,z');
  expect(signals.get('LED0')).toEqual(signals.get('PA23'));
  expect(signals.get('PA0').map(([, state]) => state)).toEqual(['z', '1', 'x']);
  expect(signals.has('PA1')).toBe(false);
});

test("a tree's names cannot break the file or hide a bus", async () => {
  const source = `/dts-v1/; / { i2c@0 { compatible = "virtems,i2c"; };
    gpio@0 { compatible = "virtems,gpio"; gpio-line-names = "a $end b", "i2c0_scl", "NC", "NC"; }; };`;
  const board = path.join(scratch({ 'board.dts': source }), 'board.dts');
  const vcd = await record(
    [0, 1, 2, 3].map((pin) => `sim drive ${pin} 1`),
    { board },
  );
  expect([...readSignals(vcd).keys()].filter((name) => !name.startsWith('gpio0_'))).toEqual([
    'i2c0_scl',
    'i2c0_sda',
    'a__end_b',
    'i2c0_scl_2',
    'NC',
  ]);
});

test('a bus that runs far ahead of the clock is streamed, in order and with nothing lost', () => {
  const file = path.join(scratch(), 'long.vcd');
  const sink = new VcdFile(file);
  const waveform = new Waveform(new Clock(), sink);
  const [busy, quiet] = ['busy', 'quiet'].map((name) => waveform.trace(name, { line: 0 }));
  const pulse = (trace) => {
    trace.begin();
    for (const level of [1, 0]) {
      trace.set('line', level);
      trace.advance(1000);
    }
  };
  for (let count = 1; count <= 150_000; count++) pulse(count % 1000 === 0 ? quiet : busy);
  expect(busy.pending).toBeLessThan(150_000);
  expect(fs.statSync(file).size).toBeGreaterThan(1_000_000);
  waveform.finish();
  sink.close();
  const signals = readSignals(file);
  expect([signals.get('busy_line').length, signals.get('quiet_line').length]).toEqual([299_701, 301]);
});

test('a file that cannot be written is refused at the start', () => {
  const { status, stderr } = virtems(['run', '--vcd', path.join(scratch(), 'no/run.vcd'), '-c', 'pwd']);
  expect([status, stderr]).toEqual([2, expect.stringContaining('run.vcd: No such file or directory')]);
});
