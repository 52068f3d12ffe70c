import type { RegisterBank } from '../../../registers/register-bank.js';
import { addInterruptMask } from '../interrupt-mask.js';
import type { WriteProtection } from '../write-protection.js';
import { type Dividers, type Generation, TWIHS } from './timing.js';

const COMMANDS = {
  START: 0,
  STOP: 1,
  MSEN: 2,
  MSDIS: 3,
  SVEN: 4,
  SVDIS: 5,
  QUICK: 6,
  SWRST: 7,
  HSEN: 8,
  HSDIS: 9,
  SMBEN: 10,
  SMBDIS: 11,
  PECEN: 12,
  PECDIS: 13,
  PECRQ: 14,
  CLEAR: 15,
};

const INTERRUPTS = {
  TXCOMP: 0,
  RXRDY: 1,
  TXRDY: 2,
  SVACC: 4,
  GACC: 5,
  OVRE: 6,
  UNRE: 7,
  NACK: 8,
  ARBLST: 9,
  SCL_WS: 10,
  EOSACC: 11,
  MCACK: 16,
  TOUT: 18,
  PECERR: 19,
  SMBDAM: 20,
  SMBHHM: 21,
};

/** TXCOMP and SVREAD. */
const STATUS_AT_RESET = 0x09;
const SCL_HIGH = 1 << 24;
const SDA_HIGH = 1 << 25;

export type Commands = Record<keyof typeof COMMANDS, number>;

/** What the registers ask of the machine behind them. */
export interface TwiMachine {
  readonly generation: Generation;
  readonly protection: WriteProtection;
  readonly dataLineStuck: boolean;
  /** The dividers of a rate that was set from outside the registers, as by `i2c speed`. */
  readonly foreignDividers: Dividers | undefined;
  control(commands: Commands): void;
  setClock(dividers: Dividers): void;
  destinationChanged(): void;
  slaveAddressChanged(): void;
  statusRead(): void;
  received(): void;
  transmit(byte: number): void;
}

const clearedByRead = (bits: number) => ({ bits, access: 'rc' }) as const;

export type TwiRegisters = ReturnType<typeof declareRegisters>;

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the field names are inferred
export function declareRegisters(bank: RegisterBank, machine: TwiMachine) {
  const { protection } = machine;
  const isHighSpeed = machine.generation === TWIHS;
  const SR = bank.add('SR', 0x20, {
    summary: 'status',
    access: 'ro',
    reset: STATUS_AT_RESET,
    fields: {
      TXCOMP: 0,
      RXRDY: 1,
      TXRDY: 2,
      SVREAD: 3,
      SVACC: 4,
      GACC: clearedByRead(5),
      OVRE: clearedByRead(6),
      UNRE: clearedByRead(7),
      NACK: clearedByRead(8),
      ARBLST: clearedByRead(9),
      SCLWS: 10,
      EOSACC: clearedByRead(11),
      TOUT: clearedByRead(18),
      PECERR: clearedByRead(19),
      SMBDAM: clearedByRead(20),
      SMBHHM: clearedByRead(21),
      SCL: 24,
      SDA: 25,
    },
    compute: (stored) => (isHighSpeed ? stored | SCL_HIGH | (machine.dataLineStuck ? 0 : SDA_HIGH) : stored),
    afterRead: () => machine.statusRead(),
  });
  addInterruptMask(bank, 0x24, INTERRUPTS, SR);
  protection.declare(bank, 31);
  if (isHighSpeed) {
    bank.add('SMBTR', 0x38, {
      summary: 'SMBus timing (only stored)',
      fields: { PRESC: [3, 0], TLOWS: [15, 8], TLOWM: [23, 16], THMAX: [31, 24] },
      allowWrite: () => protection.allows(0x38),
    });
    bank.add('FILTR', 0x44, {
      summary: 'input filters (only stored)',
      fields: { FILT: 0, PADFEN: 1, PADFCFG: 2, THRES: [10, 8] },
    });
  }

  return {
    SR,
    CR: bank.add('CR', 0x00, {
      summary: 'control',
      access: 'wo',
      fields: COMMANDS,
      afterWrite: (commands) => machine.control(commands),
    }),
    MMR: bank.add('MMR', 0x04, {
      summary: 'master mode',
      fields: {
        IADRSZ: { bits: [9, 8], values: ['NONE', '1_BYTE', '2_BYTE', '3_BYTE'] },
        MREAD: 12,
        DADR: [22, 16],
      },
      afterWrite: () => machine.destinationChanged(),
    }),
    SMR: bank.add('SMR', 0x08, {
      summary: 'slave mode',
      fields: {
        NACKEN: 0,
        SMDA: 2,
        SMHH: 3,
        SCLWSDIS: 6,
        MASK: [14, 8],
        SADR: [22, 16],
        SADR1EN: 28,
        SADR2EN: 29,
        SADR3EN: 30,
      },
      allowWrite: () => protection.allows(0x08),
      afterWrite: () => machine.slaveAddressChanged(),
    }),
    IADR: bank.add('IADR', 0x0c, { summary: 'internal address', fields: { IADR: [23, 0] } }),
    CWGR: bank.add('CWGR', 0x10, {
      summary: 'clock waveform generator',
      fields: { CLDIV: [7, 0], CHDIV: [15, 8], CKDIV: [18, 16], HOLD: [28, 24] },
      compute(stored) {
        const foreign = machine.foreignDividers;
        return foreign ? foreign.CLDIV | (foreign.CHDIV << 8) | (foreign.CKDIV << 16) : stored;
      },
      allowWrite: () => protection.allows(0x10),
      afterWrite: (dividers) => machine.setClock(dividers),
    }),
    RHR: bank.add('RHR', 0x30, {
      summary: 'receive holding',
      access: 'ro',
      fields: { RXDATA: [7, 0] },
      afterRead: () => machine.received(),
    }),
    THR: bank.add('THR', 0x34, {
      summary: 'transmit holding',
      access: 'wo',
      fields: { TXDATA: [7, 0] },
      afterWrite: ({ TXDATA }) => machine.transmit(TXDATA),
    }),
    SWMR: bank.add('SWMR', 0x4c, {
      summary: 'further slave addresses',
      fields: { SADR1: [6, 0], SADR2: [14, 8], SADR3: [22, 16] },
      allowWrite: () => protection.allows(0x4c),
      afterWrite: () => machine.slaveAddressChanged(),
    }),
  };
}
