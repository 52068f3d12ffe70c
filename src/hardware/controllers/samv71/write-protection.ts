import type { RegisterBank } from '../../registers/register-bank.js';

/** WPMR and WPSR, which are at the same offsets in most controllers. */
export class WriteProtection {
  enabled = false;
  /** The offset of the last refused write, until WPSR is read. */
  private violation?: number;

  /** `key` is three letters, such as `PIO`, in ASCII. */
  constructor(
    private readonly key: number,
    private readonly offset = 0xe4,
  ) {}

  /** Whether a protected register may be written. A refusal is recorded. */
  allows(offset: number): boolean {
    if (this.enabled) this.violation = offset;
    return !this.enabled;
  }

  declareMode(bank: RegisterBank): void {
    bank.add('WPMR', this.offset, {
      summary: 'write protection mode',
      fields: { WPEN: 0, WPKEY: { bits: [31, 8], access: 'wo', values: { [this.key]: 'PASSWD' } } },
      compute: () => Number(this.enabled),
      allowWrite: (value) => value >>> 8 === this.key,
      afterWrite: ({ WPEN }) => (this.enabled = WPEN === 1),
    });
  }

  /** WPVSRC reaches from bit 8 to `highestBit`. */
  declare(bank: RegisterBank, highestBit = 23): void {
    this.declareMode(bank);
    bank.add('WPSR', this.offset + 4, {
      summary: 'write protection status',
      access: 'rc',
      fields: { WPVS: 0, WPVSRC: [highestBit, 8] },
      compute: () => (this.violation === undefined ? 0 : (this.violation << 8) | 1),
      afterRead: () => (this.violation = undefined),
    });
  }
}
