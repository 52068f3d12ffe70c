import type { Emitter } from '../../base/emitter.js';
import type { AccessWidth } from '../memory/memory-map.js';
import { type Access, Field, type FieldDeclaration } from './field.js';

/** All that is known of one register: how it behaves, and how `reg` decodes it. */
export interface RegisterDeclaration<Name extends string = string> {
  /** A few words in lower case: `master mode`. */
  readonly summary: string;
  /** `rw` unless given. */
  readonly access?: Access;
  readonly reset?: number;
  /** In bytes; 4 unless given. */
  readonly width?: AccessWidth;
  /** Where there are fields, the other bits are reserved and ignore writes. */
  readonly fields?: Readonly<Record<Name, FieldDeclaration>>;
  /** Gives the value of a register that mirrors other state. It changes nothing, since displays call it too. */
  compute?(stored: number): number;
  /** What a read does besides clearing `rc` bits, such as taking from a FIFO. */
  afterRead?(): void;
  /** False refuses a write, as write protection does. */
  allowWrite?(value: number): boolean;
  /** Called once a write is stored, with the fields as written, the whole word, and what was stored before. */
  afterWrite?(written: Record<NoInfer<Name>, number>, value: number, previous: number): void;
}

const ALL_BITS = 0xffffffff;

/** One register of a running controller. `read` and `write` are the processor's; the rest is the model's. */
export class Register<Name extends string = string> {
  readonly summary: string;
  readonly access: Access;
  readonly width: AccessWidth;
  readonly resetValue: number;
  readonly fields: ReadonlyMap<string, Field>;
  private readonly masks: Record<Access, number> = { rw: 0, ro: 0, wo: 0, w1c: 0, w1s: 0, rc: 0 };
  private stored: number;

  constructor(
    readonly name: string,
    readonly offset: number,
    private readonly declaration: RegisterDeclaration<Name>,
    private readonly changed: Emitter,
  ) {
    this.summary = declaration.summary;
    this.access = declaration.access ?? 'rw';
    this.width = declaration.width ?? 4;
    this.stored = this.resetValue = declaration.reset ?? 0;
    const declared = Object.entries<FieldDeclaration>(declaration.fields ?? {});
    this.fields = new Map(declared.map(([field, bits]) => [field, new Field(field, bits, this.access)]));
    for (const field of this.fields.values()) this.masks[field.access] |= field.mask;
    if (this.fields.size === 0) this.masks[this.access] = this.max;
  }

  get max(): number {
    return 2 ** (8 * this.width) - 1;
  }

  /** What a read would give, with none of a read's effects. Setting it ignores the access rules. */
  get value(): number {
    return (this.declaration.compute?.(this.stored) ?? this.stored) >>> 0;
  }

  set value(value: number) {
    const previous = this.stored;
    this.stored = (value & this.max) >>> 0;
    if (this.stored !== previous) this.changed.emit();
  }

  get(name: Name): number {
    return this.field(name).extract(this.value);
  }

  isSet(name: Name): boolean {
    return this.get(name) !== 0;
  }

  set(values: Partial<Record<Name, number | boolean>>): void {
    this.value = this.encode(values, this.stored);
  }

  /** A word with these fields put into `base`. */
  encode(values: Partial<Record<Name, number | boolean>>, base = 0): number {
    return Object.entries(values).reduce(
      (word, [name, value]) => this.field(name).insert(word, Number(value)),
      base,
    );
  }

  decode(word: number): Record<Name, number> {
    const values: Record<string, number> = {};
    for (const field of this.fields.values()) values[field.name] = field.extract(word);
    return values;
  }

  /** The word to write so that nothing changes: a start for setting one field. */
  get neutralWord(): number {
    return (this.value & this.masks.rw) >>> 0;
  }

  /** `lanes` masks the bytes that a narrow access covers. */
  read(lanes = ALL_BITS): number {
    const { value } = this;
    this.value = this.stored & ~(this.masks.rc & lanes);
    // Reading byte by byte must not take four entries from a FIFO.
    if (lanes & 1) this.declaration.afterRead?.();
    this.changed.emit();
    return (value & lanes) >>> 0;
  }

  write(value: number, lanes = ALL_BITS): void {
    const word = ((value & lanes) | (lanes === ALL_BITS ? 0 : this.neutralWord & ~lanes)) >>> 0;
    if (this.declaration.allowWrite?.(word) === false) return;
    const previous = this.stored;
    const { rw, w1c, w1s } = this.masks;
    this.stored = ((previous & ~rw & ~(word & w1c)) | (word & (rw | w1s))) >>> 0;
    this.declaration.afterWrite?.(this.decode(word), word, previous);
    this.changed.emit();
  }

  private field(name: string): Field {
    return this.fields.get(name) as Field;
  }
}
