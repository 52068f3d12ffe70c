import type { UnmodelledBlock } from '../../memory/unmodelled.js';
import type { Model } from '../../model.js';
import { mapRegisters, RegisterBlock } from '../../registers/register-block.js';
import { declareNvic } from './nvic.js';
import { declareScb } from './scb.js';

const SCB_BASE = 0xe000ed00;
const SCB_BYTES = 0x300;
const SYSTICK_BASE = 0xe000e010;
const SYSTICK_BYTES = 0x10;

const UNMODELLED_IN_SCB = `
  0x24 SHCSR CFSR HFSR DFSR MMFAR BFAR AFSR ID_PFR[2] ID_DFR ID_AFR ID_MFR[4] ID_ISAR[5] 0x78 CLIDR CTR CCSIDR
  0x90 MPU_TYPE MPU_CTRL MPU_RNR MPU_RBAR MPU_RASR 0xf0 DHCSR DCRSR DCRDR DEMCR 0x234 FPCCR FPCAR FPDSCR MVFR[3]
  0x290 ITCMCR DTCMCR AHBPCR CACR AHBSCR 0x2a8 ABFSR`;

const CORE_BLOCKS: readonly UnmodelledBlock[] = [
  {
    name: 'ITM',
    base: 0xe0000000,
    size: 0x1000,
    registers: 'PORT[32] 0xe00 TER 0xe40 TPR 0xe80 TCR 0xfb0 LAR LSR',
  },
  {
    name: 'DWT',
    base: 0xe0001000,
    size: 0x1000,
    registers: 'CTRL CYCCNT CPICNT EXCCNT SLEEPCNT LSUCNT FOLDCNT PCSR 0xfb0 LAR LSR',
  },
  { name: 'SCnSCB', base: 0xe000e000, size: 0x10, registers: '0x4 ICTR ACTLR' },
];

/** Trees have a node for the NVIC alone, so it brings the rest of the core's registers with it. */
export const nvic: Model = {
  name: 'NVIC and system control block',
  compatible: ['arm,armv7m-nvic', 'arm,v7m-nvic'],
  attach(unit) {
    const { board, node } = unit;
    mapRegisters(board.memory, node, {
      name: 'NVIC',
      summary: 'interrupt controller',
      build: (bank) => declareNvic(bank, unit),
    });
    const scb = new RegisterBlock(node, SCB_BASE, {
      name: 'SCB',
      summary: 'system control block',
      unmodelled: UNMODELLED_IN_SCB,
      build: (bank) => declareScb(bank, unit),
    });
    board.memory.map(SCB_BASE, SCB_BYTES, scb);
    const sysTick = new RegisterBlock(node, SYSTICK_BASE, {
      name: 'SYSTICK',
      summary: "the clock tick's timer",
      unmodelled: '0x4 LOAD VAL CALIB',
      build: (bank) =>
        bank.add('CTRL', 0, {
          summary: 'control: whether a tick ends WFI',
          reset: 7,
          fields: { ENABLE: 0, TICKINT: 1, CLKSOURCE: 2 },
        }),
    });
    board.memory.map(SYSTICK_BASE, SYSTICK_BYTES, sysTick);
    board.memory.addUnmodelled(() => CORE_BLOCKS);
  },
};
