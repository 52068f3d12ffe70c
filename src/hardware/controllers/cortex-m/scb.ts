import { UserError } from '../../../base/errors.js';
import type { RegisterBank } from '../../registers/register-bank.js';
import type { Unit } from '../../unit.js';
import { perChannel } from '../common.js';
import { NVIC_LINES, priorityMask } from './nvic.js';

/** The exception number of interrupt 0. */
const FIRST_INTERRUPT = 16;
const AIRCR_KEY = 0x05fa;
const AIRCR_KEY_AS_READ = 0xfa05;
/** The last digit of the part number is the core's. */
const CPUID_BASE = 0x410fc200;

const CACHE_OPERATIONS = {
  ICIALLU: 0x250,
  ICIMVAU: 0x258,
  DCIMVAC: 0x25c,
  DCISW: 0x260,
  DCCMVAU: 0x264,
  DCCMVAC: 0x268,
  DCCSW: 0x26c,
  DCCIMVAC: 0x270,
  DCCISW: 0x274,
  BPIALL: 0x278,
};

/** The 7 of Cortex-M7, unless the tree names an M3 or an M4. */
function coreNumber({ board }: Unit): number {
  const names = board.tree.nodes.flatMap(({ compatible }) => compatible).join(' ');
  return Number(/arm,cortex-m([34])f?\b/.exec(names)?.[1] ?? 7);
}

export function declareScb(bank: RegisterBank, unit: Unit): void {
  const lines = unit.board.interrupts;
  const exceptionOf = (vector?: number): number => (vector === undefined ? 0 : FIRST_INTERRUPT + vector);

  bank.add('CPUID', 0x00, {
    summary: 'processor',
    access: 'ro',
    reset: CPUID_BASE | (coreNumber(unit) << 4),
    fields: {
      REVISION: [3, 0],
      PARTNO: [15, 4],
      ARCHITECTURE: [19, 16],
      VARIANT: [23, 20],
      IMPLEMENTER: [31, 24],
    },
  });
  bank.add('ICSR', 0x04, {
    summary: 'interrupt state',
    access: 'ro',
    fields: { VECTACTIVE: [8, 0], VECTPENDING: [20, 12], ISRPENDING: 22 },
    compute: () =>
      exceptionOf(lines.active) |
      (exceptionOf(lines.mostUrgent()?.number) << 12) |
      (Number(lines.anyPending) << 22),
  });
  bank.add('VTOR', 0x08, { summary: 'vector table (only stored)', fields: { TBLOFF: [31, 7] } });
  bank.add('AIRCR', 0x0c, {
    summary: 'priority grouping and reset',
    fields: {
      SYSRESETREQ: { bits: 2, access: 'wo' },
      PRIGROUP: [10, 8],
      VECTKEY: { bits: [31, 16], access: 'wo', values: { [AIRCR_KEY]: 'PASSWD' } },
    },
    compute: (stored) => stored | (AIRCR_KEY_AS_READ << 16),
    allowWrite: (value) => value >>> 16 === AIRCR_KEY,
    afterWrite({ SYSRESETREQ }) {
      if (SYSRESETREQ)
        throw new UserError('SYSRESETREQ asks for a reset, which only the command `reset` makes');
    },
  });
  bank.add('SCR', 0x10, {
    summary: 'sleep control (only stored)',
    fields: { SLEEPONEXIT: 1, SLEEPDEEP: 2, SEVONPEND: 4 },
  });
  bank.add('CCR', 0x14, {
    summary: 'configuration (only stored)',
    // RTEMS starts with both caches on.
    reset: 0x70200,
    fields: {
      NONBASETHRDENA: 0,
      USERSETMPEND: 1,
      UNALIGN_TRP: 3,
      DIV_0_TRP: 4,
      BFHFNMIGN: 8,
      STKALIGN: { bits: 9, access: 'ro' },
      DC: 16,
      IC: 17,
      BP: { bits: 18, access: 'ro' },
    },
  });
  for (const index of [0, 1, 2]) {
    bank.add(`SHPR${index + 1}`, 0x18 + 4 * index, {
      summary: `priorities of exceptions ${4 + 4 * index} to ${7 + 4 * index} (only stored)`,
      fields: perChannel('PRI#', 4, 0, 8),
      compute: (stored) => stored & (priorityMask(unit) * 0x01010101),
    });
  }
  bank.add('CSSELR', 0x84, { summary: 'cache selection (only stored)', fields: { IND: 0, LEVEL: [3, 1] } });
  bank.add('CPACR', 0x88, {
    summary: 'access to the floating-point unit (only stored)',
    reset: 0xf00000,
    fields: { CP10: [21, 20], CP11: [23, 22] },
  });
  bank.add('STIR', 0x200, {
    summary: 'raises an interrupt',
    access: 'wo',
    fields: { INTID: [8, 0] },
    afterWrite: ({ INTID }) => INTID < NVIC_LINES && lines.configure(INTID, { raised: true }),
  });
  for (const [name, offset] of Object.entries(CACHE_OPERATIONS))
    bank.add(name, offset, { summary: 'cache maintenance, which memory here never needs', access: 'wo' });
}
