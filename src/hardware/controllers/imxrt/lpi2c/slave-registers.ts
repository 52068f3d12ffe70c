import type { RegisterBank } from '../../../registers/register-bank.js';
import { clearedByOne } from './registers.js';

/** What the registers ask of the slave behind them. */
export interface SlaveMachine {
  /** The flags of SSR that follow its state. */
  readonly levelFlags: number;
  /** The value of SRDR. */
  readonly receivedWord: number;
  control(written: Record<'RST' | 'RTF' | 'RRF', number>): void;
  listen(): void;
  takeAddress(): void;
  takeReceived(): void;
  transmit(byte: number): void;
  requestDma(): void;
}

export const Ssr = { TDF: 1 << 0, RDF: 1 << 1, SBF: 1 << 24, BBF: 1 << 25 } as const;
export const Srdr = { RXEMPTY: 1 << 14, SOF: 1 << 15 } as const;
const ADDRESS_NOT_VALID = 1 << 14;

/** By the value of ADDRCFG: the sizes of ADDR0 and ADDR1 in bits, and whether those between them match too. */
export const ADDRESS_MODES: readonly { name: string; bits: readonly number[]; isRange?: boolean }[] = [
  { name: '7', bits: [7] },
  { name: '10', bits: [10] },
  { name: '7-or-7', bits: [7, 7] },
  { name: '10-or-10', bits: [10, 10] },
  { name: '7-or-10', bits: [7, 10] },
  { name: '10-or-7', bits: [10, 7] },
  { name: '7-to-7', bits: [7, 7], isRange: true },
  { name: '10-to-10', bits: [10, 10], isRange: true },
];

export type SlaveRegisters = ReturnType<typeof declareSlaveRegisters>;

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the field names are inferred
export function declareSlaveRegisters(bank: RegisterBank, slave: SlaveMachine) {
  const listen = (): void => slave.listen();
  const SSR = bank.add('SSR', 0x114, {
    summary: 'slave status',
    fields: {
      ...readOnly({ TDF: 0, RDF: 1, AVF: 2, TAF: 3 }),
      RSF: clearedByOne(8),
      SDF: clearedByOne(9),
      BEF: clearedByOne(10),
      FEF: clearedByOne(11),
      ...readOnly({ AM0F: 12, AM1F: 13, GCF: 14, SARF: 15, SBF: 24, BBF: 25 }),
    },
    compute: (stored) => stored | slave.levelFlags,
  });
  return {
    SSR,
    SCR: bank.add('SCR', 0x110, {
      summary: 'slave control',
      fields: {
        SEN: 0,
        RST: 1,
        FILTEN: 4,
        FILTDZ: 5,
        RTF: { bits: 8, access: 'wo' },
        RRF: { bits: 9, access: 'wo' },
      },
      afterWrite: (written) => slave.control(written),
    }),
    SIER: bank.add('SIER', 0x118, {
      summary: 'slave interrupt enable',
      fields: {
        ...{ TDIE: 0, RDIE: 1, AVIE: 2, TAIE: 3, RSIE: 8, SDIE: 9, BEIE: 10, FEIE: 11 },
        ...{ AM0IE: 12, AM1IE: 13, GCIE: 14, SARIE: 15 },
      },
    }),
    SDER: bank.add('SDER', 0x11c, {
      summary: 'slave DMA enable',
      fields: { TDDE: 0, RDDE: 1, AVDE: 2 },
      afterWrite: () => slave.requestDma(),
    }),
    SCFGR1: bank.add('SCFGR1', 0x124, {
      summary: 'slave configuration 1',
      fields: {
        ...{ ADRSTALL: 0, RXSTALL: 1, TXDSTALL: 2, ACKSTALL: 3, GCEN: 8, SAEN: 9 },
        ...{ TXCFG: 10, RXCFG: 11, IGNACK: 12, HSMEN: 13 },
        ADDRCFG: { bits: [18, 16], values: ADDRESS_MODES.map(({ name }) => `match-${name}`) },
      },
      afterWrite: listen,
    }),
    SCFGR2: bank.add('SCFGR2', 0x128, {
      summary: 'slave timing and glitch filters (only stored)',
      fields: { CLKHOLD: [3, 0], DATAVD: [13, 8], FILTSCL: [19, 16], FILTSDA: [27, 24] },
    }),
    SAMR: bank.add('SAMR', 0x140, {
      summary: 'slave addresses',
      fields: { ADDR0: [10, 1], ADDR1: [26, 17] },
      afterWrite: listen,
    }),
    SASR: bank.add('SASR', 0x150, {
      summary: 'the address received, with its direction bit',
      access: 'ro',
      fields: { RADDR: [10, 0], ANV: 14 },
      compute: (stored) => stored | (SSR.isSet('AVF') ? 0 : ADDRESS_NOT_VALID),
      afterRead: () => slave.takeAddress(),
    }),
    STAR: bank.add('STAR', 0x154, {
      summary: 'slave acknowledge',
      fields: { TXNACK: 0 },
      afterWrite: () => SSR.set({ TAF: false }),
    }),
    STDR: bank.add('STDR', 0x160, {
      summary: 'slave transmit data',
      access: 'wo',
      fields: { DATA: [7, 0] },
      afterWrite: ({ DATA }) => slave.transmit(DATA),
    }),
    SRDR: bank.add('SRDR', 0x170, {
      summary: 'slave receive data',
      access: 'ro',
      fields: { DATA: [7, 0], RXEMPTY: 14, SOF: 15 },
      compute: () => slave.receivedWord,
      afterRead: () => slave.takeReceived(),
    }),
  };
}

function readOnly<Name extends string>(
  flags: Record<Name, number>,
): Record<Name, { bits: number; access: 'ro' }> {
  const entries = Object.entries(flags).map(([name, bits]) => [name, { bits, access: 'ro' }]);
  return Object.fromEntries(entries) as Record<Name, { bits: number; access: 'ro' }>;
}
