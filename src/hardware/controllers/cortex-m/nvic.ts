import type { InterruptInput } from '../../interrupt-lines.js';
import type { RegisterBank } from '../../registers/register-bank.js';
import type { Unit } from '../../unit.js';
import { perChannel } from '../common.js';

export const NVIC_LINES = 240;

/** The bits of a priority that the chip has: the highest few. */
export function priorityMask({ node }: Unit): number {
  return (0xff00 >> Math.min(node.cell('arm,num-irq-priority-bits') ?? 8, 8)) & 0xff;
}

/** The NVIC's registers show and change the same state as RTEMS's interrupt directives. */
export function declareNvic(bank: RegisterBank, unit: Unit): void {
  const lines = unit.board.interrupts;
  const mask = priorityMask(unit);

  const addBits = (
    name: string,
    offset: number,
    summary: string,
    test: (input: InterruptInput) => boolean,
    change?: Partial<InterruptInput>,
  ): void => {
    for (let first = 0; first < NVIC_LINES; first += 32) {
      const vectors = Array.from({ length: Math.min(32, NVIC_LINES - first) }, (_, bit) => first + bit);
      bank.add(`${name}${first / 32}`, offset + first / 8, {
        summary,
        // A one acts, so setting one field must not write the others back.
        access: change ? (Object.values(change)[0] ? 'w1s' : 'w1c') : 'ro',
        fields: Object.fromEntries(vectors.map((vector, bit) => [`IRQ${vector}`, bit])),
        compute: () =>
          vectors.reduce((bits, vector, bit) => bits | (Number(test(lines.peek(vector))) << bit), 0),
        afterWrite(_, bits) {
          vectors.forEach((vector, bit) => (bits >>> bit) & 1 && lines.configure(vector, change ?? {}));
        },
      });
    }
  };
  const isEnabled = ({ enabled }: InterruptInput): boolean => enabled;
  const isPending = (input: InterruptInput): boolean => lines.isPending(input);
  addBits('ISER', 0x000, 'enabled; a 1 enables', isEnabled, { enabled: true });
  addBits('ICER', 0x080, 'enabled; a 1 disables', isEnabled, { enabled: false });
  addBits('ISPR', 0x100, 'pending; a 1 raises', isPending, { raised: true });
  addBits('ICPR', 0x180, 'pending; a 1 clears', isPending, { raised: false });
  addBits('IABR', 0x200, 'being handled', ({ number }) => number === lines.active);

  const fields = perChannel('PRI#', 4, 0, 8);
  for (let first = 0; first < NVIC_LINES; first += 4) {
    const vectors = [first, first + 1, first + 2, first + 3];
    bank.add(`IPR${first / 4}`, 0x300 + first, {
      summary: `priorities of interrupts ${first} to ${first + 3}`,
      fields,
      compute: () =>
        vectors.reduceRight((word, vector) => (word << 8) | (lines.peek(vector).priority & mask), 0),
      afterWrite(_, word) {
        vectors.forEach((vector, index) => {
          const priority = (word >>> (8 * index)) & mask;
          if (priority !== (lines.peek(vector).priority & mask)) lines.configure(vector, { priority });
        });
      },
    });
  }
}
