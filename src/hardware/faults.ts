import { Emitter } from '../base/emitter.js';
import { UserError } from '../base/errors.js';
import { alternatives } from '../base/format.js';
import { limits } from '../base/limits.js';

export interface FaultOptions {
  /** How many times it strikes: once by default, and `Infinity` until it is cleared. */
  readonly times?: number;
  /** How many chances it lets pass first. */
  readonly after?: number;
  /** The only I2C address, SPI select or CAN identifier that it strikes. */
  readonly address?: number;
  /** For a fault that flips bits: which ones. */
  readonly mask?: number;
  /** Which data byte of the transfer it strikes, from 0. */
  readonly byte?: number;
}

export interface Fault<Name extends string = string> extends FaultOptions {
  readonly kind: Name;
  times: number;
  after: number;
}

/** The faults waiting to strike one bus or chip. Its model asks at each chance, which is cheap. */
export class Faults<Name extends string = string> {
  /** For a fault that is a state, such as a stuck line: one was injected, used up or cleared. */
  readonly changed = new Emitter();
  private faults: readonly Fault<Name>[] = [];

  /** `kinds` has each fault's name and a line of help. */
  constructor(readonly kinds: Readonly<Record<Name, string>>) {}

  get pending(): readonly Fault<Name>[] {
    return this.faults;
  }

  /** Replaces a fault of the same kind at the same address. */
  inject(kind: Name, options: FaultOptions = {}): void {
    this.checkKind(kind);
    const others = this.faults.filter((other) => other.kind !== kind || other.address !== options.address);
    if (others.length >= limits.simulatedSources) {
      throw new UserError(`more than ${limits.simulatedSources} faults are pending`);
    }
    this.replace([...others, { ...options, kind, times: options.times ?? 1, after: options.after ?? 0 }]);
  }

  /** Offers a chance to strike. A fault that is returned has been counted. */
  take(kind: Name, address?: number): Fault<Name> | undefined {
    const fault = this.peek(kind, address);
    if (!fault) return undefined;
    if (fault.after > 0) {
      fault.after--;
      return undefined;
    }
    if (--fault.times <= 0) this.replace(this.faults.filter((other) => other !== fault));
    return fault;
  }

  /** Looks without counting. */
  peek(kind: Name, address?: number): Fault<Name> | undefined {
    if (this.faults.length === 0) return undefined;
    return this.faults.find((fault) => fault.kind === kind && (fault.address ?? address) === address);
  }

  /** Clears all faults, or those of a kind, or those at an address. */
  clear(kind?: Name, address?: number): void {
    if (kind !== undefined) this.checkKind(kind);
    const matches = (fault: Fault<Name>): boolean =>
      fault.kind === (kind ?? fault.kind) && fault.address === (address ?? fault.address);
    this.replace(this.faults.filter((fault) => !matches(fault)));
  }

  private checkKind(kind: string): void {
    if (Object.hasOwn(this.kinds, kind)) return;
    throw new UserError(`${kind}: no such fault here; try ${alternatives(Object.keys(this.kinds))}`);
  }

  private replace(faults: readonly Fault<Name>[]): void {
    this.faults = faults;
    this.changed.emit();
  }
}
