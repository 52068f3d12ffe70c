import type { FieldDeclaration } from '../../../registers/field.js';
import type { RegisterBank } from '../../../registers/register-bank.js';
import type { Register } from '../../../registers/register.js';
import { perChannel } from '../../common.js';
import { IndirectPort } from './indirect.js';

const CRYSTAL_HZ = 24_000_000;
const PLL1_HZ = 1_000_000_000;
const PLL2_HZ = 528_000_000;
const PLL3_HZ = 480_000_000;
/** A phase fractional divider gives its PLL's rate times this, over its FRAC. */
const PFD_STEPS = 18;
const PFDS = 4;

/** In the first word of a PLL that is reached indirectly. The third and the fourth are its fraction. */
const Word0 = { DIV_SELECT: 0x7f, POWERUP: 1 << 14, ENABLE: 1 << 15, POST_DIV_SHIFT: 25 } as const;
const RUNNING = Word0.POWERUP | Word0.ENABLE;
const STABLE_BIT = 29;

export const OTHER_ANALOG_REGISTERS = `
  0x40 OSC_400M_CTRL0 0x2b0 SYS_PLL1_SS 0x2d0 SYS_PLL1_DENOMINATOR 0x2e0 SYS_PLL1_NUMERATOR
  0x2f0 SYS_PLL1_DIV_SELECT 0x310 PLL_AUDIO_SS 0x320 PLL_AUDIO_DENOMINATOR 0x330 PLL_AUDIO_NUMERATOR
  0x340 PLL_AUDIO_DIV_SELECT 0x360 PLL_VIDEO_SS 0x370 PLL_VIDEO_DENOMINATOR 0x380 PLL_VIDEO_NUMERATOR
  0x390 PLL_VIDEO_DIV_SELECT 0x580 PMU_POWER_DETECT_CTRL 0x800 MISC_DIFPROG 0x910 VDDLPSR_AI_RDATA_TMPSNS`;

type Fields = Record<string, FieldDeclaration>;

const readOnly = (bits: number): FieldDeclaration => ({ bits, access: 'ro' });

/** The oscillators, PLLs and their supplies. They start as a boot leaves them, and each is stable as soon as it is on. */
export class Anadig {
  private readonly pll1: Register;
  private readonly pll2: Register;
  private readonly pll3: Register;
  private readonly pll2Dividers: Register;
  private readonly pll3Dividers: Register;
  private readonly audio: Register;
  private readonly audioWords = [RUNNING | (1 << Word0.POST_DIV_SHIFT) | 32, 0, 768, 1000];

  constructor(private readonly bank: RegisterBank) {
    this.declareOscillators();
    this.declareSupplies();
    const common = { HOLD_RING_OFF: 11, ENABLE_CLK: 13, BYPASS: 16 };
    this.declarePll('ARM_PLL', 0x200, 0xe0c8, {
      DIV_SELECT: [7, 0],
      HOLD_RING_OFF: 12,
      POWERUP: 13,
      ENABLE_CLK: 14,
      POST_DIV_SEL: [16, 15],
      BYPASS: 17,
    });
    this.pll3 = this.declarePll('SYS_PLL3', 0x210, 0x202018, {
      SYS_PLL3_DIV2: 3,
      PLL_REG_EN: 4,
      ...common,
      POWERUP: 21,
      SYS_PLL3_DIV2_CONTROL_MODE: 28,
    });
    this.pll3Dividers = this.declareDividers('SYS_PLL3', 0x220, 0x230, [13, 17, 32, 22]);
    this.pll2 = this.declarePll('SYS_PLL2', 0x240, 0x802008, {
      PLL_REG_EN: 3,
      ...common,
      DITHER_ENABLE: 17,
      PFD_OFFSET_EN: 18,
      PLL_DDR_OVERRIDE: 19,
      POWERUP: 23,
    });
    this.pll2Dividers = this.declareDividers('SYS_PLL2', 0x250, 0x270, [27, 16, 24, 24]);
    bank.add('SYS_PLL2_SS', 0x260, {
      summary: 'spread spectrum (only stored)',
      fields: { STEP: [14, 0], ENABLE: 15, STOP: [31, 16] },
    });
    bank.add('SYS_PLL2_MFD', 0x2a0, { summary: 'denominator (only stored)', fields: { MFD: [29, 0] } });

    const port = (offset: number, suffix: string, words: number[]): IndirectPort => {
      const names = { pattern: `VDDSOC2PLL_AI_#_${suffix}`, hasToggle: true };
      return new IndirectPort(bank, offset, 'PLL', names, words);
    };
    const pll1Port = port(0x850, '1G', [RUNNING | 41, 0, 178_956_970, 0x0fffffff]);
    this.pll1 = this.declareIndirectPll('SYS_PLL1', 0x2c0, pll1Port, {
      SYS_PLL1_DIV2: 25,
      SYS_PLL1_DIV5: 26,
      SYS_PLL1_DIV5_CONTROL_MODE: 27,
      SYS_PLL1_DIV2_CONTROL_MODE: 28,
    });
    this.audio = this.declareIndirectPll('PLL_AUDIO', 0x300, port(0x880, 'AUDIO', this.audioWords));
    this.declareIndirectPll('PLL_VIDEO', 0x350, port(0x8b0, 'VIDEO', [RUNNING | 41, 0, 1, 960_000]));
  }

  /** The outputs that can reach a modelled peripheral. One that is off gives 0. */
  get outputsHz(): Record<PllOutput, number> {
    const running = (pll: Register, hz: number): number => {
      const name = pll.name.replace('_CTRL', '');
      return pll.isSet(`${name}_STABLE`) && pll.isSet('ENABLE_CLK') && !pll.isSet(`${name}_GATE`) ? hz : 0;
    };
    const lastDivider = (dividers: Register, hz: number): number =>
      dividers.isSet('PFD3_DIV1_CLKGATE') || !dividers.isSet('PFD3_FRAC')
        ? 0
        : (hz * PFD_STEPS) / dividers.get('PFD3_FRAC');
    const [control, , numerator, denominator] = this.audioWords;
    const multiplier = (control & Word0.DIV_SELECT) + (denominator ? numerator / denominator : 0);
    const audioHz = Math.round((CRYSTAL_HZ * multiplier) / 2 ** ((control >> Word0.POST_DIV_SHIFT) & 7));
    const [pll2, pll3] = [running(this.pll2, PLL2_HZ), running(this.pll3, PLL3_HZ)];
    return {
      SysPll1Div5: running(this.pll1, PLL1_HZ / 5),
      SysPll2Out: pll2,
      SysPll2Pfd3: lastDivider(this.pll2Dividers, pll2),
      SysPll3Out: pll3,
      SysPll3Div2: pll3 / 2,
      SysPll3Pfd3: lastDivider(this.pll3Dividers, pll3),
      AudioPllOut: running(this.audio, audioHz),
    };
  }

  private declareOscillators(): void {
    const { bank } = this;
    bank.add('OSC_48M_CTRL', 0x10, {
      summary: '48 MHz RC oscillator (only stored)',
      reset: 0x01000002,
      fields: { TEN: 1, RC_48M_DIV2_EN: 24, RC_48M_DIV2_CONTROL_MODE: 30, RC_48M_CONTROL_MODE: 31 },
    });
    bank.add('OSC_24M_CTRL', 0x20, {
      summary: '24 MHz crystal',
      reset: 0x14,
      fields: {
        BYPASS_CLK: 0,
        BYPASS_EN: 1,
        LP_EN: 2,
        OSC_COMP_MODE: 3,
        OSC_EN: 4,
        OSC_24M_GATE: 7,
        OSC_24M_STABLE: readOnly(30),
        OSC_24M_CONTROL_MODE: 31,
      },
      compute: follows(4, 30),
    });
    bank.add('OSC_400M_CTRL1', 0x50, {
      summary: '400 MHz RC oscillator: power (only stored)',
      fields: { PWD: 0, CLKGATE_400MEG: 1, RC_400M_CONTROL_MODE: 31 },
    });
    bank.add('OSC_400M_CTRL2', 0x60, {
      summary: '400 MHz RC oscillator: output (only stored)',
      reset: 1,
      fields: { ENABLE_CLK: 0, TUNE_BYP: 10, OSC_TUNE_VAL: [31, 24] },
    });
    bank.add('OSC_16M_CTRL', 0xc0, {
      summary: '16 MHz RC oscillator (only stored)',
      reset: 2,
      fields: { EN_IRC4M16M: 1, EN_POWER_SAVE: 3, SOURCE_SEL_16M: 8, RC_16M_CONTROL_MODE: 31 },
    });
    new IndirectPort(bank, 0x920, '400 MHz oscillator', { pattern: 'VDDLPSR_AI400M_#', hasToggle: true });
  }

  private declareSupplies(): void {
    const { bank } = this;
    const movesOnFlip =
      (port: IndirectPort, bit: number) =>
      (_: unknown, value: number, previous: number): void => {
        if ((value ^ previous) & (1 << bit)) port.transfer();
      };
    const regulator = new IndirectPort(bank, 0x820, "PLLs' regulator", { pattern: 'VDDSOC_AI_#' });
    const bandgap = new IndirectPort(bank, 0x8e0, 'voltage reference', {
      pattern: 'VDDLPSR_AI_#',
      readData: 'VDDLPSR_AI_RDATA_REFTOP',
    });
    bank.add('PMU_LDO_PLL', 0x500, {
      summary: "the PLLs' regulator",
      fields: { LDO_PLL_ENABLE: 0, LDO_PLL_CONTROL_MODE: 1, LDO_PLL_AI_TOGGLE: 16 },
      afterWrite: movesOnFlip(regulator, 16),
    });
    bank.add('PMU_BIAS_CTRL', 0x550, {
      summary: 'well bias (only stored)',
      fields: { WB_CFG_1P8: [12, 0], WB_VDD_SEL_1P8: 14 },
    });
    bank.add('PMU_BIAS_CTRL2', 0x560, {
      summary: 'well bias control',
      fields: {
        WB_TST_MD: [9, 1],
        WB_PWR_SW_EN_1P8: [12, 10],
        WB_ADJ_1P8: [20, 13],
        RBB_SOC_CONTROL_MODE: 22,
        RBB_LPSR_CONTROL_MODE: 23,
        WB_EN: 24,
        WB_OK: readOnly(26),
      },
      compute: follows(24, 26),
    });
    bank.add('PMU_REF_CTRL', 0x570, {
      summary: 'voltage reference',
      fields: { REF_AI_TOGGLE: 0, REF_ENABLE: 2, REF_CONTROL_MODE: 3, EN_PLL_VOL_REF_BUFFER: 4 },
      afterWrite: movesOnFlip(bandgap, 0),
    });
  }

  private declarePll(
    name: string,
    offset: number,
    reset: number,
    fields: Fields & { POWERUP: number },
  ): Register {
    return this.bank.add<string>(`${name}_CTRL`, offset, {
      summary: 'PLL control',
      reset,
      fields: {
        ...fields,
        [`${name}_STABLE`]: readOnly(STABLE_BIT),
        [`${name}_GATE`]: 30,
        [`${name}_CONTROL_MODE`]: 31,
      },
      compute: follows(fields.POWERUP, STABLE_BIT),
    });
  }

  private declareIndirectPll(
    name: string,
    offset: number,
    { words }: IndirectPort,
    fields: Fields = {},
  ): Register {
    return this.bank.add<string>(`${name}_CTRL`, offset, {
      summary: 'PLL control',
      reset: 1 << 13,
      fields: {
        ENABLE_CLK: 13,
        [`${name}_GATE`]: 14,
        ...fields,
        [`${name}_STABLE`]: readOnly(STABLE_BIT),
        [`${name}_CONTROL_MODE`]: 31,
      },
      compute: (stored) => stored | (words[0] & Word0.POWERUP ? 1 << STABLE_BIT : 0),
    });
  }

  /** A divider's STABLE bit flips each time that its UPDATE bit does. */
  private declareDividers(name: string, updateOffset: number, offset: number, fractions: number[]): Register {
    const fields = fractions.flatMap((_, n): [string, FieldDeclaration][] => [
      [`PFD${n}_FRAC`, [8 * n + 5, 8 * n]],
      [`PFD${n}_STABLE`, readOnly(8 * n + 6)],
      [`PFD${n}_DIV1_CLKGATE`, 8 * n + 7],
    ]);
    const update = this.bank.add(`${name}_UPDATE`, updateOffset, {
      summary: 'flips to apply a fractional divider',
      fields: { ...perChannel('PFD#_UPDATE', PFDS, 1), ...perChannel('PFD#_CONTROL_MODE', PFDS, 5) },
    });
    return this.bank.add(`${name}_PFD`, offset, {
      summary: 'fractional dividers',
      reset: fractions.reduce((word, fraction, n) => word | (fraction << (8 * n)), 0),
      fields: Object.fromEntries(fields),
      compute: (stored) =>
        fractions.reduce((word, _, n) => word | (update.get(`PFD${n}_UPDATE`) << (8 * n + 6)), stored),
    });
  }
}

export type PllOutput =
  'SysPll1Div5' | 'SysPll2Out' | 'SysPll2Pfd3' | 'SysPll3Out' | 'SysPll3Div2' | 'SysPll3Pfd3' | 'AudioPllOut';

/** For a register in which one bit reports another. */
function follows(controlBit: number, statusBit: number): (stored: number) => number {
  return (stored) => stored | (((stored >> controlBit) & 1) << statusBit);
}
