/**
 * `rw` keeps what is written, `ro` ignores it, and `wo` acts on it and reads as zero. Writing a one
 * clears a `w1c` bit or sets a `w1s` bit, and reading clears an `rc` bit.
 */
export type Access = 'rw' | 'ro' | 'wo' | 'w1c' | 'w1s' | 'rc';

/** One bit, or the highest and the lowest as a data sheet gives them: `[9, 8]`. */
export type Bits = number | readonly [high: number, low: number];

export interface FieldDetails {
  readonly bits: Bits;
  /** The register's own, unless given. */
  readonly access?: Access;
  /** The names of its values: a list from zero, or a table such as `{ 0x545749: 'PASSWD' }`. */
  readonly values?: Readonly<Record<number, string>>;
}

export type FieldDeclaration = Bits | FieldDetails;

/** Some neighbouring bits of a register. */
export class Field {
  readonly high: number;
  readonly low: number;
  readonly access: Access;
  readonly values: Readonly<Record<number, string | undefined>>;
  /** The largest value that it holds. */
  readonly max: number;
  readonly mask: number;

  constructor(
    readonly name: string,
    declaration: FieldDeclaration,
    registerAccess: Access,
  ) {
    const details: FieldDetails =
      typeof declaration === 'object' && 'bits' in declaration ? declaration : { bits: declaration };
    [this.high, this.low] = typeof details.bits === 'number' ? [details.bits, details.bits] : details.bits;
    this.access = details.access ?? registerAccess;
    this.values = details.values ?? {};
    this.max = 2 ** (this.high - this.low + 1) - 1;
    this.mask = (this.max << this.low) >>> 0;
  }

  extract(registerValue: number): number {
    return (registerValue & this.mask) >>> this.low;
  }

  insert(registerValue: number, value: number): number {
    return ((registerValue & ~this.mask) | ((value << this.low) & this.mask)) >>> 0;
  }

  /** The value that has this name, in any case. */
  valueNamed(name: string): number | undefined {
    const entry = Object.entries(this.values).find(
      ([, known]) => known?.toUpperCase() === name.toUpperCase(),
    );
    return entry && Number(entry[0]);
  }
}
