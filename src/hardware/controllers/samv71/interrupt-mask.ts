import type { Register } from '../../registers/register.js';
import type { RegisterBank } from '../../registers/register-bank.js';

type Bits = Readonly<Record<string, number>>;

interface MaskOptions {
  /** Endings that the fields' names have in IER and IDR, and not in IMR. */
  readonly suffixes?: readonly [enable: string, disable: string];
  /** Where IMR is, if not after IDR. */
  readonly maskOffset?: number;
  changed?(): void;
}

/** IER, IDR and IMR, one after another. The controller interrupts while `status` has a bit of the mask. */
export function addInterruptMask(
  bank: RegisterBank,
  offset: number,
  fields: Bits,
  status: Pick<Register, 'value'>,
  { suffixes = ['', ''], maskOffset = offset + 8, changed }: MaskOptions = {},
): Register {
  const sources = Object.values(fields).reduce((bits, bit) => bits | (1 << bit), 0);
  const [enables, disables] = suffixes.map((suffix) =>
    Object.fromEntries(Object.entries(fields).map(([name, bit]) => [name + suffix, bit])),
  );
  const mask = bank.add('IMR', maskOffset, { summary: 'interrupt mask', access: 'ro', fields });
  const change = (value: number): void => {
    mask.value = value & sources;
    changed?.();
  };
  bank.add('IER', offset, {
    summary: 'interrupt enable',
    access: 'wo',
    fields: enables,
    afterWrite: (_, bits) => change(mask.value | bits),
  });
  bank.add('IDR', offset + 4, {
    summary: 'interrupt disable',
    access: 'wo',
    fields: disables,
    afterWrite: (_, bits) => change(mask.value & ~bits),
  });
  bank.interrupting = () => (status.value & mask.value) !== 0;
  return mask;
}
