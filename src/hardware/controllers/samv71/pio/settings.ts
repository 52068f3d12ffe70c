import type { Trigger } from '../../../gpio/trigger.js';

export interface Switch {
  readonly summary: string;
  /** The name and offset of the register whose ones set the bits, and of the one whose ones clear them. */
  readonly set: readonly [string, number];
  readonly clear: readonly [string, number];
  readonly status: readonly [string, number];
  readonly isProtected?: boolean;
  /** Its status register shows a 0 where it is on. */
  readonly inverted?: boolean;
}

/** The settings that have a bit for each line, and three registers: to set, to clear and to show the bits. */
export const SWITCHES = {
  pio: {
    summary: 'PIO control',
    set: ['PER', 0x00],
    clear: ['PDR', 0x04],
    status: ['PSR', 0x08],
    isProtected: true,
  },
  output: {
    summary: 'output',
    set: ['OER', 0x10],
    clear: ['ODR', 0x14],
    status: ['OSR', 0x18],
    isProtected: true,
  },
  filter: {
    summary: 'input filter',
    set: ['IFER', 0x20],
    clear: ['IFDR', 0x24],
    status: ['IFSR', 0x28],
    isProtected: true,
  },
  high: { summary: 'output data', set: ['SODR', 0x30], clear: ['CODR', 0x34], status: ['ODSR', 0x38] },
  interrupt: { summary: 'interrupt', set: ['IER', 0x40], clear: ['IDR', 0x44], status: ['IMR', 0x48] },
  openDrain: {
    summary: 'open drain',
    set: ['MDER', 0x50],
    clear: ['MDDR', 0x54],
    status: ['MDSR', 0x58],
    isProtected: true,
  },
  pullUp: {
    summary: 'pull-up',
    set: ['PUER', 0x64],
    clear: ['PUDR', 0x60],
    status: ['PUSR', 0x68],
    isProtected: true,
    inverted: true,
  },
  debounce: {
    summary: 'slow clock for the filter',
    set: ['IFSCER', 0x84],
    clear: ['IFSCDR', 0x80],
    status: ['IFSCSR', 0x88],
  },
  pullDown: {
    summary: 'pull-down',
    set: ['PPDER', 0x94],
    clear: ['PPDDR', 0x90],
    status: ['PPDSR', 0x98],
    isProtected: true,
    inverted: true,
  },
  writable: {
    summary: 'writing through ODSR',
    set: ['OWER', 0xa0],
    clear: ['OWDR', 0xa4],
    status: ['OWSR', 0xa8],
    isProtected: true,
  },
  oneSided: {
    summary: 'interrupt on one edge or level',
    set: ['AIMER', 0xb0],
    clear: ['AIMDR', 0xb4],
    status: ['AIMMR', 0xb8],
  },
  level: { summary: 'level, not edge', set: ['LSR', 0xc4], clear: ['ESR', 0xc0], status: ['ELSR', 0xc8] },
  rising: {
    summary: 'rising or high, not falling or low',
    set: ['REHLSR', 0xd4],
    clear: ['FELLSR', 0xd0],
    status: ['FRLHSR', 0xd8],
  },
} as const satisfies Record<string, Switch>;

export interface Word {
  readonly summary: string;
  readonly name: string;
  readonly offset: number;
  readonly isProtected?: boolean;
}

/** The settings that have a bit for each line, in one plain register. */
export const WORDS = {
  functionBit0: { summary: 'peripheral select: B or D', name: 'ABCDSR1', offset: 0x70, isProtected: true },
  functionBit1: { summary: 'peripheral select: C or D', name: 'ABCDSR2', offset: 0x74, isProtected: true },
  noSchmitt: { summary: 'Schmitt trigger off (only stored)', name: 'SCHMITT', offset: 0x100 },
  highDrive: { summary: 'high drive strength', name: 'DRIVER', offset: 0x118 },
} as const satisfies Record<string, Word>;

export type Setting = keyof typeof SWITCHES | keyof typeof WORDS;

export type Settings = Partial<Record<Setting, boolean>>;

const anyChange = { oneSided: false, interrupt: true };
const oneSided = (level: boolean, rising: boolean): Settings => ({
  level,
  rising,
  oneSided: true,
  interrupt: true,
});

export const TRIGGER_SETTINGS: Readonly<Record<Trigger, Settings>> = {
  rising: oneSided(false, true),
  falling: oneSided(false, false),
  high: oneSided(true, true),
  low: oneSided(true, false),
  both: anyChange,
  levels: anyChange,
};

const SETTINGS: Readonly<Record<Setting, Switch | Word>> = { ...SWITCHES, ...WORDS };

export const ALL_LINES = 0xffffffff;

/** The offset that a refused write reports, or nothing if the setting is not write-protected. */
export function protectedOffset(setting: Setting, on: boolean): number | undefined {
  const entry = SETTINGS[setting];
  if (!entry.isProtected) return undefined;
  return 'offset' in entry ? entry.offset : entry[on ? 'set' : 'clear'][1];
}
