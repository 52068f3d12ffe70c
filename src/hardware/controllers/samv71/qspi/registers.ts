import type { RegisterBank } from '../../../registers/register-bank.js';
import { addInterruptMask } from '../interrupt-mask.js';
import { WriteProtection } from '../write-protection.js';

/** By the value of IFR.WIDTH: its name, and how many lines carry the address and the dummy cycles. */
export const WIDTHS = [
  ['SINGLE_BIT_SPI', 1],
  ['DUAL_OUTPUT', 1],
  ['QUAD_OUTPUT', 1],
  ['DUAL_IO', 2],
  ['QUAD_IO', 4],
  ['DUAL_CMD', 2],
  ['QUAD_CMD', 4],
] as const;

export const TransferType = { READ: 0, READ_MEMORY: 1, WRITE: 2, WRITE_MEMORY: 3 } as const;
export const SelectMode = { NOT_RELOADED: 0, LASTXFER: 1, SYSTEMATICALLY: 2 } as const;

/** CSR and CSS. */
const SELECT_ROSE = 0x300;

/** What the registers ask of the machine behind them. */
export interface QspiMachine {
  /** The select is low only until the word in the shift register has left. */
  readonly selectLapses: boolean;
  statusRead(): void;
  control(commands: Record<'QSPIEN' | 'QSPIDIS' | 'SWRST' | 'LASTXFER', number>): void;
  transmit(word: number): void;
  frameChanged(): void;
}

export type QspiRegisters = ReturnType<typeof declareRegisters>;

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the field names are inferred
export function declareRegisters(bank: RegisterBank, machine: QspiMachine) {
  const protection = new WriteProtection(0x515350);
  protection.declare(bank, 15);
  bank.add('CR', 0x00, {
    summary: 'control',
    access: 'wo',
    fields: { QSPIEN: 0, QSPIDIS: 1, SWRST: 7, LASTXFER: 24 },
    afterWrite: (commands) => machine.control(commands),
  });
  bank.add('TDR', 0x0c, {
    summary: 'transmit data',
    access: 'wo',
    fields: { TD: [15, 0] },
    afterWrite: ({ TD }) => machine.transmit(TD),
  });
  const SR = bank.add('SR', 0x10, {
    summary: 'status',
    access: 'ro',
    reset: 0x200,
    fields: {
      RDRF: 0,
      TDRE: 1,
      TXEMPTY: 2,
      OVRES: { bits: 3, access: 'rc' },
      CSR: { bits: 8, access: 'rc' },
      CSS: 9,
      INSTRE: { bits: 10, access: 'rc' },
      QSPIENS: 24,
    },
    compute: (stored) => (machine.selectLapses ? stored | SELECT_ROSE : stored),
    afterRead: () => machine.statusRead(),
  });
  addInterruptMask(bank, 0x14, { RDRF: 0, TDRE: 1, TXEMPTY: 2, OVRES: 3, CSR: 8, CSS: 9, INSTRE: 10 }, SR);

  return {
    SR,
    MR: bank.add('MR', 0x04, {
      summary: 'mode',
      fields: {
        SMM: { bits: 0, values: ['SPI', 'MEMORY'] },
        LLB: 1,
        WDRBT: 2,
        CSMODE: { bits: [5, 4], values: Object.keys(SelectMode) },
        NBBITS: { bits: [11, 8], values: { 0: '8_BIT', 8: '16_BIT' } },
        DLYBCT: [23, 16],
        DLYCS: [31, 24],
      },
      allowWrite: () => protection.allows(0x04),
    }),
    RDR: bank.add('RDR', 0x08, {
      summary: 'receive data',
      access: 'ro',
      fields: { RD: [15, 0] },
      afterRead: () => SR.set({ RDRF: false }),
    }),
    SCR: bank.add('SCR', 0x20, {
      summary: 'serial clock',
      fields: { CPOL: 0, CPHA: 1, SCBR: [15, 8], DLYBS: [23, 16] },
      allowWrite: () => protection.allows(0x20),
    }),
    IAR: bank.add('IAR', 0x30, {
      summary: 'address of an instruction with no data',
      fields: { ADDR: [31, 0] },
    }),
    ICR: bank.add('ICR', 0x34, { summary: 'instruction code', fields: { INST: [7, 0], OPT: [23, 16] } }),
    IFR: bank.add('IFR', 0x38, {
      summary: 'instruction frame',
      fields: {
        WIDTH: { bits: [2, 0], values: WIDTHS.map(([name]) => name) },
        INSTEN: 4,
        ADDREN: 5,
        OPTEN: 6,
        DATAEN: 7,
        OPTL: { bits: [9, 8], values: ['1BIT', '2BIT', '4BIT', '8BIT'] },
        ADDRL: { bits: 10, values: ['24_BIT', '32_BIT'] },
        TFRTYP: { bits: [13, 12], values: Object.keys(TransferType) },
        CRM: 14,
        NBDUM: [20, 16],
      },
      afterWrite: () => machine.frameChanged(),
    }),
  };
}
