import type { Register } from '../../registers/register.js';
import type { RegisterBank } from '../../registers/register-bank.js';

/** IER, IDR and IMR, one after another. The controller interrupts while `status` has a bit of the mask. */
export function addInterruptMask(
  bank: RegisterBank,
  offset: number,
  fields: Readonly<Record<string, number>>,
  status: Pick<Register, 'value'>,
  changed?: () => void,
): Register {
  const sources = Object.values(fields).reduce((bits, bit) => bits | (1 << bit), 0);
  const mask = bank.add('IMR', offset + 8, { summary: 'interrupt mask', access: 'ro', fields });
  const change = (value: number): void => {
    mask.value = value & sources;
    changed?.();
  };
  bank.add('IER', offset, {
    summary: 'interrupt enable',
    access: 'wo',
    fields,
    afterWrite: (_, bits) => change(mask.value | bits),
  });
  bank.add('IDR', offset + 4, {
    summary: 'interrupt disable',
    access: 'wo',
    fields,
    afterWrite: (_, bits) => change(mask.value & ~bits),
  });
  bank.interrupting = () => (status.value & mask.value) !== 0;
  return mask;
}
