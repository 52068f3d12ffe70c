import { hex } from '../../../../base/format.js';
import type { RegisterBank } from '../../../registers/register-bank.js';
import type { Register } from '../../../registers/register.js';
import { ALIASES } from './aliases.js';

const ROOTS = 79;
const SOURCES = 29;
const GATES = 138;
const ROOT_FIELDS = { DIV: [7, 0], MUX: [10, 8], OFF: 24 } as const;

export const MICROPHONE_ROOT = 62;

/** The roots that a boot leaves on a PLL: the processor's at 600 MHz, and the microphones' at 24.576 MHz. */
const BOOT_CONTROLS: Readonly<Record<number, number>> = { 0: 0x400, [MICROPHONE_ROOT]: 0x60f };

/** Those with no model, which serve the low-power modes and the other processor. */
export function otherCcmRegisters(): string {
  const each = (kind: string, first: number, step: number, length: number, names: string): string =>
    Array.from(
      { length },
      (_, n) => `0x${hex(first + step * n)} ${names.replace(/\S+/g, `${kind}${n}_$&`)}`,
    ).join(' ');
  const gate = 'DIRECT DOMAIN SETPOINT RESERVED STATUS0 STATUS1 CONFIG AUTHEN';
  return [
    each(
      'CLOCK_ROOT',
      0x24,
      0x80,
      ROOTS,
      'STATUS1 RESERVED CONFIG AUTHEN AUTHEN_SET AUTHEN_CLR AUTHEN_TOG SETPOINT[16]',
    ),
    each('CLOCK_GROUP', 0x4000, 0x80, 2, 'CONTROL CONTROL_SET CONTROL_CLR CONTROL_TOG'),
    each('OSCPLL', 0x5000, 0x20, SOURCES, gate),
    each('LPCG', 0x6000, 0x20, GATES, gate),
  ].join(' ');
}

/** The clock controller: a multiplexer and a divider for each root, and a gate for each source and peripheral. */
export class Ccm {
  readonly roots: readonly Register<keyof typeof ROOT_FIELDS>[];
  readonly gates: readonly Register<'ON'>[];

  constructor(private readonly bank: RegisterBank) {
    this.roots = Array.from({ length: ROOTS }, (_, root) => this.declareRoot(root));
    this.declareGates('OSCPLL', 0x5000, SOURCES);
    this.gates = this.declareGates('LPCG', 0x6000, GATES);
  }

  private declareRoot(root: number): Register<keyof typeof ROOT_FIELDS> {
    const [name, offset, fields] = [`CLOCK_ROOT${root}`, 0x80 * root, ROOT_FIELDS];
    const control = this.bank.add(`${name}_CONTROL`, offset, {
      summary: 'source and divider',
      reset: BOOT_CONTROLS[root],
      fields,
    });
    for (const [index, [alias, change]] of Object.entries(ALIASES).entries()) {
      this.bank.add(`${name}_CONTROL_${alias}`, offset + 4 * (index + 1), {
        summary: 'changes the bits that are written as 1',
        access: 'wo',
        fields,
        afterWrite: (_, bits) => control.write(change(control.value, bits)),
      });
    }
    this.bank.add(`${name}_STATUS0`, offset + 0x20, {
      summary: 'the setting in effect',
      access: 'ro',
      fields,
      compute: () => control.value,
    });
    return control;
  }

  private declareGates(kind: string, first: number, length: number): Register<'ON'>[] {
    const fields = { ON: 0 };
    return Array.from({ length }, (_, gate) => {
      const offset = first + 0x20 * gate;
      const direct = this.bank.add(`${kind}${gate}_DIRECT`, offset, { summary: 'gate', reset: 1, fields });
      this.bank.add(`${kind}${gate}_STATUS0`, offset + 0x10, {
        summary: 'whether the clock passes',
        access: 'ro',
        fields,
        compute: () => direct.value,
      });
      return direct;
    });
  }
}
