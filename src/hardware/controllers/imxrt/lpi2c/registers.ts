import type { FieldDetails } from '../../../registers/field.js';
import type { Register } from '../../../registers/register.js';
import type { RegisterBank } from '../../../registers/register-bank.js';
import { MATCH_MODES } from './data-match.js';

export const FIFO_WORDS = 4;

/** The values of MTDR.CMD. With bit 0, a START expects a NACK; with bit 1, it is in high-speed mode. */
export const Cmd = { TRANSMIT: 0, RECEIVE: 1, STOP: 2, DISCARD: 3, START: 4 } as const;

/** What the registers ask of the machine behind them. */
export interface Lpi2cMachine {
  readonly txCount: number;
  readonly received: readonly number[];
  readonly masterBusy: boolean;
  readonly busBusy: boolean;
  control(written: Record<'MEN' | 'RST' | 'RTF' | 'RRF', number>): void;
  enqueue(command: number, data: number): void;
  takeReceived(): void;
  run(): void;
}

const SCL_COUNTS = { CLKLO: [5, 0], CLKHI: [13, 8], SETHOLD: [21, 16], DATAVD: [29, 24] } as const;

export function clearedByOne(bits: number): FieldDetails {
  return { bits, access: 'w1c' };
}

/** The master and the slave each have a reset of their own, which spares their control register. */
export function resetAllBut(registers: Readonly<Record<string, Register>>, control: Register): void {
  for (const register of Object.values(registers))
    if (register !== control) register.value = register.resetValue;
}

export type Lpi2cRegisters = ReturnType<typeof declareRegisters>;

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the field names are inferred
export function declareRegisters(bank: RegisterBank, machine: Lpi2cMachine) {
  const run = (): void => machine.run();
  bank.add('VERID', 0x00, {
    summary: 'version',
    access: 'ro',
    reset: 0x01000003,
    fields: { FEATURE: [15, 0], MINOR: [23, 16], MAJOR: [31, 24] },
  });
  bank.add('PARAM', 0x04, {
    summary: 'FIFO sizes, as powers of two',
    access: 'ro',
    reset: 0x0202,
    fields: { MTXFIFO: [3, 0], MRXFIFO: [11, 8] },
  });
  const MFCR = bank.add('MFCR', 0x58, {
    summary: 'master FIFO watermarks',
    fields: { TXWATER: [1, 0], RXWATER: [17, 16] },
    afterWrite: run,
  });
  const levelFlags = (): number =>
    Number(machine.txCount <= MFCR.get('TXWATER')) |
    (Number(machine.received.length > MFCR.get('RXWATER')) << 1) |
    (Number(machine.masterBusy) << 24) |
    (Number(machine.busBusy) << 25);

  return {
    MFCR,
    MDER: bank.add('MDER', 0x1c, {
      summary: 'master DMA enable',
      fields: { TDDE: 0, RDDE: 1 },
      afterWrite: run,
    }),
    MCR: bank.add('MCR', 0x10, {
      summary: 'master control',
      fields: {
        MEN: 0,
        RST: 1,
        DOZEN: 2,
        DBGEN: 3,
        RTF: { bits: 8, access: 'wo' },
        RRF: { bits: 9, access: 'wo' },
      },
      afterWrite: (written) => machine.control(written),
    }),
    MSR: bank.add('MSR', 0x14, {
      summary: 'master status',
      fields: {
        TDF: { bits: 0, access: 'ro' },
        RDF: { bits: 1, access: 'ro' },
        EPF: clearedByOne(8),
        SDF: clearedByOne(9),
        NDF: clearedByOne(10),
        ALF: clearedByOne(11),
        FEF: clearedByOne(12),
        PLTF: clearedByOne(13),
        DMF: clearedByOne(14),
        MBF: { bits: 24, access: 'ro' },
        BBF: { bits: 25, access: 'ro' },
      },
      compute: (stored) => stored | levelFlags(),
      afterWrite: run,
    }),
    MIER: bank.add('MIER', 0x18, {
      summary: 'master interrupt enable',
      fields: { TDIE: 0, RDIE: 1, EPIE: 8, SDIE: 9, NDIE: 10, ALIE: 11, FEIE: 12, PLTIE: 13, DMIE: 14 },
    }),
    MCFGR0: bank.add('MCFGR0', 0x20, {
      summary: 'master configuration 0',
      fields: { HREN: 0, HRPOL: 1, HRSEL: 2, CIRFIFO: 8, RDMO: 9 },
    }),
    MCFGR1: bank.add('MCFGR1', 0x24, {
      summary: 'master configuration 1',
      fields: {
        PRESCALE: [2, 0],
        AUTOSTOP: 8,
        IGNACK: 9,
        TIMECFG: 10,
        MATCFG: { bits: [18, 16], values: MATCH_MODES.map(({ name }) => name) },
        PINCFG: [26, 24],
      },
      afterWrite: run,
    }),
    MCFGR2: bank.add('MCFGR2', 0x28, {
      summary: 'master glitch filters and idle timeout',
      fields: { BUSIDLE: [11, 0], FILTSCL: [19, 16], FILTSDA: [27, 24] },
    }),
    MCFGR3: bank.add('MCFGR3', 0x2c, { summary: 'master pin low timeout', fields: { PINLOW: [19, 8] } }),
    MDMR: bank.add('MDMR', 0x40, {
      summary: 'master data match',
      fields: { MATCH0: [7, 0], MATCH1: [23, 16] },
    }),
    MCCR0: bank.add('MCCR0', 0x48, { summary: 'master clock', fields: SCL_COUNTS }),
    MCCR1: bank.add('MCCR1', 0x50, { summary: 'master clock in high-speed mode', fields: SCL_COUNTS }),
    MFSR: bank.add('MFSR', 0x5c, {
      summary: 'master FIFO status',
      access: 'ro',
      fields: { TXCOUNT: [2, 0], RXCOUNT: [18, 16] },
      compute: () => machine.txCount | (machine.received.length << 16),
    }),
    MTDR: bank.add('MTDR', 0x60, {
      summary: 'master transmit data and command',
      access: 'wo',
      fields: {
        DATA: [7, 0],
        CMD: { bits: [10, 8], values: [...Object.keys(Cmd), 'START_NACK', 'START_HS', 'START_HS_NACK'] },
      },
      afterWrite: ({ CMD, DATA }) => machine.enqueue(CMD, DATA),
    }),
    MRDR: bank.add('MRDR', 0x70, {
      summary: 'master receive data',
      access: 'ro',
      fields: { DATA: [7, 0], RXEMPTY: 14 },
      compute: () => machine.received[0] ?? 1 << 14,
      afterRead: () => machine.takeReceived(),
    }),
  };
}
