import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { describe, expect, test, type TestContext } from 'vitest';
import { boot } from '../../src/index.js';
import { needsPrograms, scratch } from '../support/programs.js';

/** Runs commands with a waveform, and gives what one of sigrok's decoders makes of it. */
async function decode(context: TestContext, board: string, lines: string[], decoder: string, rows: string) {
  needsPrograms(context, 'sigrok-cli');
  const vcd = path.join(scratch(), 'run.vcd');
  const target = await boot({ board, clock: 'fast', vcd });
  const shell = await target.session();
  for (const line of lines) await shell.run(line);
  await target.close();
  const output = execFileSync('sigrok-cli', ['-i', vcd, '-P', decoder, '-A', rows], { encoding: 'utf8' });
  return output
    .replace(/^[\w-]+: /gm, '')
    .trim()
    .split('\n');
}

describe('I2C', () => {
  const decodeI2c = async (context: TestContext, board: string, ...lines: string[]) =>
    (await decode(context, board, lines, 'i2c:scl=i2c0_scl:sda=i2c0_sda', 'i2c=addr-data'))
      .filter((row) => row !== 'Read' && row !== 'Write')
      .join(', ');

  const TEMPERATURE =
    'Start, Address write: 48, ACK, Data write: 00, ACK, ' +
    'Start repeat, Address read: 48, ACK, Data read: 19, ACK, Data read: 00, NACK, Stop';

  test('a repeated START, a missing chip and a change of speed', async (context) => {
    const lines = ['i2c read 0 0x48 0 2', 'i2c read 0 0x33 0', 'i2c speed 0 3400000', 'i2c read 0 0x48 0 2'];
    expect(await decodeI2c(context, 'samv71', ...lines)).toBe(
      `${TEMPERATURE}, Start, Address write: 33, NACK, Stop, ${TEMPERATURE}`,
    );
  });

  test('the TWIHS draws the same as a message transfer', async (context) => {
    expect(await decodeI2c(context, 'samv71', 'twi read 0 0x48 2 -i 0')).toBe(TEMPERATURE);
  });

  test('a 10-bit address is a header and a second byte', async (context) => {
    expect(await decodeI2c(context, 'samv71', 'sim add 0@0x2a5 acme,none', 'i2c transfer 0 r1@0x2a5')).toBe(
      'Start, Address write: 7A, ACK, Data write: A5, ACK, ' +
        'Start repeat, Address read: 7A, ACK, Data read: 00, NACK, Stop',
    );
  });

  test.for(['transfer', 'start'])('lpi2c %s draws the same as a message transfer', async (how, context) => {
    expect(await decodeI2c(context, 'imxrt', `lpi2c ${how} 0 w1@0x48 0 r2`, 'task sleep 1')).toBe(
      TEMPERATURE,
    );
  });

  test('the LPI2C acknowledges a byte when the next receive command comes late', async (context) => {
    const commands = ['START DATA=0xa1', 'RECEIVE', 'RECEIVE', 'STOP'].map(
      (word) => `reg write LPI2C1 MTDR CMD=${word}`,
    );
    const rows = await decodeI2c(context, 'imxrt', 'reg write LPI2C1 MCR MEN', ...commands);
    expect(rows).toBe(`Start, Address read: 50, ${'ACK, Data read: FF, '.repeat(2)}NACK, Stop`);
  });

  test('the LPI2C acknowledges between two receive commands', async (context) => {
    const rows = await decodeI2c(context, 'imxrt', 'lpi2c transfer 0 r600@0x50');
    expect(rows).toBe(`Start, Address read: 50, ${'ACK, Data read: FF, '.repeat(600)}NACK, Stop`);
  });
});

describe('SPI', () => {
  const SIGNALS = 'spi:clk=spi0_sclk:mosi=spi0_mosi:miso=spi0_miso:cs=spi0_cs2';
  const exchange = (options: string) => [
    'sim add spi-0@2 acme,none',
    `spi transfer 0 -c 2 ${options} w3,cs_change 0x10 0xa5 0x3c w1 0x90 r2`,
  ];

  test.for([0, 1, 2, 3])('mode %i', async (mode, context) => {
    const decoder = `${SIGNALS}:cpol=${mode >> 1}:cpha=${mode & 1}`;
    const rows = await decode(
      context,
      'samv71',
      exchange(`-m ${mode}`),
      decoder,
      'spi=mosi-transfer:miso-transfer',
    );
    expect(rows).toEqual(['FF FF FF', '10 A5 3C', 'FF A5 3C', '90 00 00']);
  });

  test('least significant bit first', async (context) => {
    const decoder = `${SIGNALS}:bitorder=lsb-first`;
    const rows = await decode(context, 'samv71', exchange('-l -s 12000000'), decoder, 'spi=mosi-transfer');
    expect(rows).toEqual(['10 A5 3C', '90 00 00']);
  });

  test('words of 16 bits', async (context) => {
    const lines = ['spi transfer 0 -c 2 w2,bits=16 0x34 0x12'];
    expect(await decode(context, 'samv71', lines, `${SIGNALS}:wordsize=16`, 'spi=mosi-data')).toEqual([
      '1234',
    ]);
  });
});

test('both directions of a serial port, with parity', async (context) => {
  const lines = ['serial set 1 9600 7E1', 'sim serial send 1 -n ok', 'serial write 1 -n Hi!', 'task sleep 1'];
  const uart =
    'uart:tx=spi0_serial1_tx:rx=spi0_serial1_rx:baudrate=9600:data_bits=7:parity=even:format=ascii';
  const decoded = (rows: string) => decode(context, 'samv71', lines, uart, rows);
  expect(await decoded('uart=tx-data:tx-parity-err')).toEqual(['H', 'i', '!']);
  expect(await decoded('uart=rx-data:rx-parity-err')).toEqual(['o', 'k']);
});
