import type { RegisterBank } from '../../../registers/register-bank.js';
import type { Register } from '../../../registers/register.js';
import { ALIASES } from './aliases.js';

const WRITES = [(_: number, bits: number): number => bits, ...Object.values(ALIASES)];
const TOGGLE_BIT = 8;

export interface IndirectNames {
  /** Those of the three registers, with `#` for CTRL, WDATA and RDATA. */
  readonly pattern: string;
  readonly readData?: string;
  /** Its toggle is in CTRL. Otherwise a register of the PMU has it, and calls `transfer`. */
  readonly hasToggle?: boolean;
}

/** An analog part, whose words have no address: software names one in CTRL, and flips a bit to move it. */
export class IndirectPort {
  private readonly control: Register;
  private readonly written: Register;
  private readonly read: Register;

  /** `words` are the part's own, one for each 16 bytes of its addresses. */
  constructor(
    bank: RegisterBank,
    offset: number,
    part: string,
    { pattern, readData = pattern.replace('#', 'RDATA'), hasToggle }: IndirectNames,
    readonly words: number[] = [],
  ) {
    const toggle = { TOGGLE: TOGGLE_BIT, TOGGLE_DONE: { bits: 9, access: 'ro' } } as const;
    this.control = bank.add<string>(pattern.replace('#', 'CTRL'), offset, {
      summary: `which word of the ${part} is moved`,
      fields: { ADDR: [7, 0], ...(hasToggle && toggle), RWB: 16 },
      afterWrite: ({ TOGGLE }, _, previous) => {
        if (!hasToggle || TOGGLE === ((previous >> TOGGLE_BIT) & 1)) return;
        this.transfer();
        this.control.set({ TOGGLE_DONE: TOGGLE });
      },
    });
    this.written = bank.add(pattern.replace('#', 'WDATA'), offset + 0x10, {
      summary: `a word for the ${part}`,
    });
    this.read = bank.add(readData, offset + 0x20, { summary: `a word from the ${part}`, access: 'ro' });
  }

  transfer(): void {
    const address = this.control.get('ADDR');
    const index = address >> 4;
    const word = this.words[index] ?? 0;
    if (this.control.isSet('RWB')) this.read.value = word;
    else this.words[index] = WRITES[(address >> 2) & 3](word, this.written.value) >>> 0;
  }
}
