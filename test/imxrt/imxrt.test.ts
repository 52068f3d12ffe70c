import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import wavefile from 'wavefile';
import { sclHz, timingFor } from '../../src/hardware/controllers/imxrt/lpi2c/timing.js';
import { boot } from '../../src/index.js';
import { scratch } from '../support/programs.js';
import { check } from '../support/property.js';

async function start(files: Record<string, Uint8Array> = {}) {
  const folder = scratch(files);
  const target = await boot({ board: 'imxrt', clock: 'fast', mount: [`${folder}:/host:rw`] });
  const shell = await target.session();
  onTestFinished(() => target.close());
  return {
    folder,
    run: async (line: string) => (await shell.run(line)).output.trimEnd(),
    saved: (name: string) => new wavefile.WaveFile(fs.readFileSync(path.join(folder, name))),
  };
}

function wav(channels: number, rateHz: number, encoding: string, samples: number[]): Uint8Array {
  const file = new wavefile.WaveFile();
  file.fromScratch(channels, rateHz, encoding, samples);
  return file.toBuffer();
}

const noise = (length: number) => Array.from({ length }, (_, index) => ((index * 7919) % 65536) - 32768);

test.for(['-c 2', '-c 2 --block', '-c 4 --block', '-c 5 -f 2'])(
  'a WAV file comes back unchanged with setup %s',
  async (options) => {
    const channels = Number(options.split(' ')[1]);
    const samples = noise(800 * channels);
    const { run, saved } = await start({ 'in.wav': wav(channels, 16_000, '16', samples) });
    await run(`pdm play /host/in.wav; pdm setup ${options}`);
    await run(`pdm receive 0x80000000 ${200 * 4 * channels} 4; pdm wait; pdm save /host/queued.wav`);
    await run('pdm record /host/recorded.wav 0.05');
    for (const name of ['queued.wav', 'recorded.wav']) {
      expect(saved(name).fmt).toMatchObject({ numChannels: channels, sampleRate: 16_000 });
      expect([...saved(name).getSamples(true)]).toEqual(samples);
    }
  },
);

test.for([
  ['8', [128, 192, 64]],
  ['24', [0, 2 ** 22, -(2 ** 22)]],
  ['32f', [0, 0.5, -0.5]],
] as const)(
  'samples encoded as %s are scaled, and resampled to twice the rate',
  async ([encoding, samples]) => {
    const { run, saved } = await start({ 'in.wav': wav(1, 8000, encoding, [...samples, samples[0]]) });
    await run('pdm play /host/in.wav; pdm record /host/out.wav 0.001');
    expect([...saved('out.wav').getSamples()].slice(0, 8)).toEqual([0, 8192, 16384, 0, -16384, -8192, 0, 0]);
  },
);

test('a damaged WAV file is refused or played, and never upsets the target', async () => {
  const good = wav(2, 16_000, '16', noise(64));
  const { run, folder } = await start({ 'good.wav': good });
  expect(await run('pdm play /host/good.wav')).toBe('');
  const damage = fc.array(fc.tuple(fc.nat(47), fc.constantFrom(0, 1, 3, 0x7f, 0xfe, 0xff)), { maxLength: 4 });
  await check(
    fc.asyncProperty(damage, fc.nat(good.length), async (changes, length) => {
      const bytes = good.slice(0, length);
      for (const [index, byte] of changes) bytes[index] = byte;
      fs.writeFileSync(path.join(folder, 'bad.wav'), bytes);
      expect(await run('pdm play /host/bad.wav --loop')).toMatch(/^(pdm play: \/host\/bad\.wav: .+)?$/);
      expect(await run('pdm record /out.wav 0.003')).toBe('');
    }),
  );
});

test('any rate from 2 kHz to 1 MHz gets dividers that fit their fields and come within 3%', () => {
  check(
    fc.property(fc.integer({ min: 2000, max: 1_000_000 }), (wantedHz) => {
      const timing = timingFor(24_000_000, wantedHz, 0)!;
      expect(Math.max(timing.CLKLO, timing.CLKHI)).toBeLessThan(64);
      expect(timing.CLKLO).toBeGreaterThanOrEqual(timing.CLKHI - 1);
      expect(Math.abs(sclHz(24_000_000, timing, 0) / wantedHz - 1)).toBeLessThan(0.03);
    }),
  );
});

test('no writes to the registers upset the controllers', async () => {
  const blocks = [
    ['LPI2C1', 'MCR MSR MCFGR0 MCFGR1 MCFGR3 MCCR0 MTDR MTDR MTDR MDER SCR SCFGR1 SAMR SDER STAR'],
    ['CCM', 'CLOCK_ROOT37_CONTROL CLOCK_ROOT62_CONTROL LPCG98_DIRECT LPCG121_DIRECT'],
    ['ANADIG', 'SYS_PLL3_CTRL PLL_AUDIO_CTRL VDDSOC2PLL_AI_CTRL_AUDIO VDDSOC2PLL_AI_WDATA_AUDIO'],
    ['GPIO3', 'DR GDIR ICR1 IMR ISR'],
    ['PDM', 'CTRL_1 CTRL_2 FIFO_CTRL FIFO_STAT'],
    ['DMA0', 'CR ERQ ERR TCD0_SADDR TCD0_DADDR TCD0_NBYTES TCD0_DLAST_SGA'],
  ];
  const register = fc.constantFrom(
    ...blocks.flatMap(([block, names]) => names.split(' ').map((name) => `${block} ${name}`)),
  );
  const value = fc.constantFrom(0, 1, 4, 0x105, 0x200, 0x491, 0x210000ff, 0x40071000, 0x80000000, 0xffffffff);
  await check(
    fc.asyncProperty(fc.array(fc.tuple(register, value), { maxLength: 12 }), async (writes) => {
      const { run } = await start();
      await run('pdm receive 0x80000000 8 2 --loop');
      const lines = writes.map(([name, word]) => `reg write ${name} ${word}`);
      const output = await run(
        [...lines, 'sleep 0 1000000', 'pdm', 'lpi2c transfer 0 r9@0x48', 'sim i2c 0 w2@0 1 2'].join('; '),
      );
      expect(output).not.toContain('internal error');
    }),
    { numRuns: 40 },
  );
});
