import type { RegisterBank } from '../../../registers/register-bank.js';
import { perChannel } from '../../common.js';
import type { WriteProtection } from '../write-protection.js';
import { ALL_LINES, type Setting, type Switch, SWITCHES, type Word, WORDS } from './settings.js';

/** What stands behind the registers. */
export interface PioMachine {
  readonly protection: WriteProtection;
  readonly levels: number;
  readonly interruptStatus: number;
  edges: number;
  debounceDivider: number;
  mask(setting: Setting): number;
  change(setting: Setting, lines: number, bits: number): boolean;
}

export function declareRegisters(bank: RegisterBank, pio: PioMachine): void {
  const fields = perChannel('P#', 32);

  for (const [setting, row] of Object.entries(SWITCHES) as [Setting, Switch][]) {
    const addCommand = (verb: 'set' | 'clear', bits: number): unknown =>
      bank.add(...row[verb], {
        summary: `${row.summary}: ${verb}`,
        access: 'wo',
        fields,
        afterWrite: (_, lines) => pio.change(setting, lines, bits),
      });
    addCommand('set', ALL_LINES);
    addCommand('clear', 0);
    bank.add(...row.status, {
      summary: `${row.summary}: ${row.inverted ? '0' : '1'} where set`,
      access: setting === 'high' ? 'rw' : 'ro',
      fields,
      compute: () => (row.inverted ? ~pio.mask(setting) : pio.mask(setting)),
      // Only ODSR can be written, and only on the lines that OWER has opened.
      afterWrite: (_, bits) => pio.change(setting, pio.mask('writable'), bits),
    });
  }

  for (const [setting, { name, offset, summary }] of Object.entries(WORDS) as [Setting, Word][]) {
    bank.add(name, offset, {
      summary,
      fields,
      compute: () => pio.mask(setting),
      afterWrite: (_, bits) => pio.change(setting, ALL_LINES, bits),
    });
  }

  bank.add('PDSR', 0x3c, { summary: 'levels of the pins', access: 'ro', fields, compute: () => pio.levels });
  bank.add('ISR', 0x4c, {
    summary: 'interrupt status',
    access: 'rc',
    fields,
    compute: () => pio.interruptStatus,
    afterRead: () => (pio.edges = 0),
  });
  bank.add('SCDR', 0x8c, {
    summary: 'slow clock divider for debouncing',
    fields: { DIV: [13, 0] },
    compute: () => pio.debounceDivider,
    afterWrite: ({ DIV }) => (pio.debounceDivider = DIV),
  });
  pio.protection.declare(bank);
  bank.interrupting = () => (pio.interruptStatus & pio.mask('interrupt')) !== 0;
}
