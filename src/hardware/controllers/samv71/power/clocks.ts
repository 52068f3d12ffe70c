import type { RegisterBank } from '../../../registers/register-bank.js';
import { perChannel } from '../../common.js';
import { addInterruptMask } from '../interrupt-mask.js';
import type { WriteProtection } from '../write-protection.js';

const CRYSTAL_HZ = 12_000_000;
const SLOW_CLOCK_HZ = 32_768;
const MOR_KEY = 0x37;
const SOURCES = ['SLOW_CLK', 'MAIN_CLK', 'PLLA_CLK', 'UPLL_CLK', 'MCK'];
const PROGRAMMABLE_CLOCKS = 7;
const SYSTEM_CLOCKS = { USBCLK: 5, ...perChannel('PCK#', PROGRAMMABLE_CLOCKS, 8) };
const SYSTEM_CLOCK_BITS = 0x7f20;

const EVENTS = {
  MOSCXTS: 0,
  LOCKA: 1,
  MCKRDY: 3,
  LOCKU: 6,
  ...Object.fromEntries(
    Array.from({ length: PROGRAMMABLE_CLOCKS }, (_, index) => [`PCKRDY${index}`, 8 + index]),
  ),
  MOSCSELS: 16,
  MOSCRCS: 17,
};

/**
 * The oscillators, PLLs and dividers, as RTEMS's start-up leaves them. Each is ready as soon as it is on.
 * The peripherals keep the master clock of the tree, whatever is set here.
 */
export function declareClocks(bank: RegisterBank, protection: WriteProtection, masterHz: number): void {
  const add: RegisterBank['add'] = (name, offset, declaration) =>
    bank.add(name, offset, {
      ...declaration,
      allowWrite: (value) => protection.allows(offset) && (declaration.allowWrite?.(value) ?? true),
    });

  const SCSR = bank.add('SCSR', 0x08, {
    summary: 'system clock status',
    access: 'ro',
    fields: SYSTEM_CLOCKS,
  });
  add('SCER', 0x00, {
    summary: 'system clock enable',
    access: 'wo',
    fields: SYSTEM_CLOCKS,
    afterWrite: (_, bits) => (SCSR.value |= bits & SYSTEM_CLOCK_BITS),
  });
  add('SCDR', 0x04, {
    summary: 'system clock disable',
    access: 'wo',
    fields: SYSTEM_CLOCKS,
    afterWrite: (_, bits) => (SCSR.value &= ~bits),
  });
  const UCKR = add('UCKR', 0x1c, { summary: 'USB PLL', fields: { UPLLEN: 16, UPLLCOUNT: [23, 20] } });
  const MOR = add('MOR', 0x20, {
    summary: 'main oscillator',
    fields: {
      MOSCXTEN: 0,
      MOSCXTBY: 1,
      WAITMODE: { bits: 2, access: 'wo' },
      MOSCRCEN: 3,
      MOSCRCF: { bits: [6, 4], values: ['4_MHZ', '8_MHZ', '12_MHZ'] },
      MOSCXTST: [15, 8],
      KEY: { bits: [23, 16], access: 'wo', values: { [MOR_KEY]: 'PASSWD' } },
      MOSCSEL: 24,
      CFDEN: 25,
      XT32KFME: 26,
    },
    allowWrite: (value) => ((value >>> 16) & 0xff) === MOR_KEY,
  });
  const crystalRuns = (): boolean => MOR.isSet('MOSCXTEN') || MOR.isSet('MOSCXTBY');
  add('MCFR', 0x24, {
    summary: 'cycles of the main clock in 16 of the slow one',
    fields: {
      MAINF: { bits: [15, 0], access: 'ro' },
      MAINFRDY: { bits: 16, access: 'ro' },
      RCMEAS: { bits: 20, access: 'wo' },
      CCSS: 24,
    },
    compute(stored) {
      const rcHz = MOR.get('MOSCRCEN') * 4_000_000 * (MOR.get('MOSCRCF') + 1);
      const hz = stored >>> 24 ? Number(crystalRuns()) * CRYSTAL_HZ : rcHz;
      return stored | (1 << 16) | Math.floor((16 * hz) / SLOW_CLOCK_HZ);
    },
  });
  const PLLAR = add('PLLAR', 0x28, {
    summary: 'PLL A',
    fields: { DIVA: [7, 0], PLLACOUNT: [13, 8], MULA: [26, 16], ONE: 29 },
  });
  const MCKR = add('MCKR', 0x30, {
    summary: 'master clock',
    fields: { CSS: { bits: [1, 0], values: SOURCES.slice(0, 4) }, PRES: [6, 4], MDIV: [9, 8], UPLLDIV2: 13 },
  });
  add('USB', 0x38, { summary: 'USB clock', fields: { USBS: 0, USBDIV: [11, 8] } });
  for (let index = 0; index < PROGRAMMABLE_CLOCKS; index++) {
    add(`PCK${index}`, 0x40 + 4 * index, {
      summary: `programmable clock ${index}`,
      fields: { CSS: { bits: [2, 0], values: SOURCES }, PRES: [11, 4] },
    });
  }
  add('FSMR', 0x70, {
    summary: 'fast start-up mode',
    fields: {
      ...perChannel('FSTT#', 16),
      RTTAL: 16,
      RTCAL: 17,
      USBAL: 18,
      LPM: 20,
      FLPM: [22, 21],
      FFLPM: 23,
    },
  });
  add('FSPR', 0x74, { summary: 'fast start-up polarity', fields: perChannel('FSTP#', 16) });

  const SR = bank.add<string>('SR', 0x68, {
    summary: 'status',
    access: 'ro',
    fields: { ...EVENTS, OSCSELS: 7 },
    compute: (): number =>
      SR.encode(
        {
          MOSCXTS: crystalRuns(),
          LOCKA: PLLAR.isSet('MULA') && PLLAR.isSet('DIVA'),
          MCKRDY: true,
          LOCKU: UCKR.isSet('UPLLEN'),
          OSCSELS: true,
          MOSCSELS: true,
          MOSCRCS: MOR.isSet('MOSCRCEN'),
        },
        SCSR.value & 0x7f00,
      ),
  });
  addInterruptMask(bank, 0x60, EVENTS, SR, { maskOffset: 0x6c });

  // The master clock is half the processor's. That is the PLL's, halved again if it is no multiple of the crystal.
  const PRES = (2 * masterHz) % CRYSTAL_HZ === 0 ? 0 : 1;
  MOR.set({ MOSCXTEN: 1, MOSCRCEN: 1, MOSCXTST: 8, MOSCSEL: 1 });
  PLLAR.set({
    ONE: 1,
    DIVA: 1,
    PLLACOUNT: 0x3f,
    MULA: Math.round((2 ** (PRES + 1) * masterHz) / CRYSTAL_HZ) - 1,
  });
  MCKR.set({ CSS: SOURCES.indexOf('PLLA_CLK'), PRES, MDIV: 1 });
}
