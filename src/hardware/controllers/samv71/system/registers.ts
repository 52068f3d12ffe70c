// The small controllers, which have little behind their registers.
import { type Alarm, NS_PER_SECOND } from '../../../../clock/clock.js';
import type { RegisterBank } from '../../../registers/register-bank.js';
import type { Unit } from '../../../unit.js';
import { perChannel } from '../../common.js';
import { WriteProtection } from '../write-protection.js';

const WATCHDOG_HZ = 32_768 / 128;
const RSWDT_KEY = 0xc4;
const SUPC_KEY = 0xa5;

const ARCHITECTURES: Readonly<Record<string, number>> = { e70: 0x10, s70: 0x11, v71: 0x12 };
/** CIDR's sizes of flash and SRAM, by the end of the chip's name. */
const MEMORY_CODES: Readonly<Record<string, number>> = { 19: 0xd0a00, 20: 0x20c00, 21: 0x20e00 };
const PACKAGES = 'jnq';

function times(count: number, add: (index: number) => void): void {
  for (let index = 0; index < count; index++) add(index);
}

export function declareMatrix(bank: RegisterBank): void {
  const protection = new WriteProtection(0x4d4154, 0x1e4);
  protection.declare(bank);
  const add: RegisterBank['add'] = (name, offset, declaration) =>
    bank.add(name, offset, { ...declaration, allowWrite: () => protection.allows(offset) });
  const priorities = (first: number, count: number): Record<string, readonly [number, number]> =>
    Object.fromEntries(Array.from({ length: count }, (_, at) => [`M${first + at}PR`, [4 * at + 1, 4 * at]]));

  times(12, (master) =>
    add(`MCFG${master}`, 4 * master, { summary: `master ${master}`, fields: { ULBT: [2, 0] } }),
  );
  times(9, (slave) => {
    add(`SCFG${slave}`, 0x40 + 4 * slave, {
      summary: `slave ${slave}`,
      fields: { SLOT_CYCLE: [8, 0], DEFMSTR_TYPE: [17, 16], FIXED_DEFMSTR: [21, 18] },
    });
    const summary = `priorities at slave ${slave}`;
    add(`PRAS${slave}`, 0x80 + 8 * slave, { summary, fields: priorities(0, 8) });
    add(`PRBS${slave}`, 0x84 + 8 * slave, { summary, fields: priorities(8, 4) });
  });
  add('MRCR', 0x100, { summary: 'remap', fields: perChannel('RCB#', 12) });
  add('CCFG_CAN0', 0x110, { summary: "MCAN0's DMA base", fields: { CAN0DMABA: [31, 16] } });
  add('CCFG_SYSIO', 0x114, {
    summary: "debug pins given to PIOB, and MCAN1's DMA base",
    fields: { SYSIO4: 4, SYSIO5: 5, SYSIO6: 6, SYSIO7: 7, SYSIO12: 12, CAN1DMABA: [31, 16] },
  });
  add('CCFG_SMCNFCS', 0x124, {
    summary: 'selects of NAND flash and SDRAM',
    fields: { ...perChannel('SMC_NFCS#', 4), SDRAMEN: 4 },
  });
}

export function declareBackup(bank: RegisterBank): void {
  times(8, (index) => bank.add(`GPBR${index}`, 4 * index, { summary: `backup word ${index}` }));
}

/** RTEMS's start-up has chosen the crystal for the slow clock, and the chip cannot go back. */
export function declareSupply(bank: RegisterBank, { board }: Unit): void {
  bank.add('CR', 0x00, {
    summary: 'control',
    access: 'wo',
    fields: { VROFF: 2, XTALSEL: 3, KEY: { bits: [31, 24], values: { [SUPC_KEY]: 'PASSWD' } } },
    afterWrite: ({ VROFF, KEY }) =>
      VROFF && KEY === SUPC_KEY && board.warnings.emit('backup mode has no model'),
  });
  bank.add('SR', 0x14, { summary: 'status', access: 'ro', reset: 0x80, fields: { OSCSEL: 7 } });
}

export function declareChipId(bank: RegisterBank, { board }: Unit): void {
  const [, family = 'v71', size = 'q', memory = '21'] =
    /sam(e70|s70|v71)([jnq])(19|20|21)/.exec(board.tree.root.compatible.join()) ?? [];
  bank.add('CIDR', 0x00, {
    summary: 'chip identifier',
    access: 'ro',
    reset: 0xa0000000 + (ARCHITECTURES[family] << 20) + MEMORY_CODES[memory],
    fields: {
      VERSION: [4, 0],
      EPROC: [7, 5],
      NVPSIZ: [11, 8],
      SRAMSIZ: [19, 16],
      ARCH: [27, 20],
      NVPTYP: [30, 28],
      EXT: 31,
    },
  });
  bank.add('EXID', 0x04, { summary: 'package', access: 'ro', reset: PACKAGES.indexOf(size) });
}

/** It is off until MR is written, which can be done once. */
export function declareWatchdog(bank: RegisterBank, { board, clock }: Unit): void {
  let isLocked = false;
  let counting: Alarm | undefined;
  const restart = (): void => {
    counting?.cancel();
    if (MR.isSet('WDDIS')) return;
    counting = clock.after(Math.ceil(((MR.get('WDV') + 1) * NS_PER_SECOND) / WATCHDOG_HZ), () => {
      SR.set({ WDUNF: true });
      if (MR.isSet('WDRSTEN')) board.warnings.emit('RSWDT has run out, which would reset the chip');
    });
  };
  bank.add('CR', 0x00, {
    summary: 'control',
    access: 'wo',
    fields: { WDRSTT: 0, KEY: { bits: [31, 24], values: { [RSWDT_KEY]: 'PASSWD' } } },
    afterWrite: ({ WDRSTT, KEY }) => WDRSTT && KEY === RSWDT_KEY && restart(),
  });
  const MR = bank.add('MR', 0x04, {
    summary: 'mode',
    reset: 0x3fffafff,
    fields: {
      WDV: [11, 0],
      WDFIEN: 12,
      WDRSTEN: 13,
      WDRPROC: 14,
      WDDIS: 15,
      ALLONES: [27, 16],
      WDDBGHLT: 28,
      WDIDLEHLT: 29,
    },
    allowWrite: () => !isLocked,
    afterWrite() {
      isLocked = true;
      restart();
    },
  });
  const SR = bank.add('SR', 0x08, { summary: 'status', access: 'rc', fields: { WDUNF: 0 } });
  bank.interrupting = () => SR.isSet('WDUNF') && MR.isSet('WDFIEN');
}
