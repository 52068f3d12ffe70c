import type { Writer } from '../wasm/bytes.js';
import { valueTypes } from '../wasm/opcodes.js';

/** A local's place in a saved frame. */
export interface Slot {
  readonly local: number;
  readonly type: number;
  readonly offset: number;
  /** Of one that rewriting adds. It is the same in every image. */
  readonly key?: string;
}

/** The locals of a function: its own, and those that rewriting adds. */
export class Locals {
  readonly types: number[];
  /** What a suspended function keeps: its own locals in order, and then values that were on its stack. */
  readonly saved: Slot[] = [];
  savedBytes = 0;
  private readonly added = new Map<string, number>();

  constructor(
    private readonly parameters: readonly number[],
    own: readonly number[],
  ) {
    this.types = [...parameters, ...own];
    this.types.forEach((_, local) => this.save(local));
  }

  /** The local for that purpose and type. Its value is lost when the function is suspended, unless it is `kept`. */
  temporary(purpose: string, type: number, kept = false): number {
    const key = `${purpose} ${type}`;
    let local = this.added.get(key);
    if (local === undefined) {
      this.added.set(key, (local = this.types.push(type) - 1));
      if (kept) this.save(local, key);
    }
    return local;
  }

  declare(out: Writer): void {
    out.list(this.types.slice(this.parameters.length), (type) => out.unsigned(1).byte(type));
  }

  private save(local: number, key?: string): void {
    const type = this.types[local];
    this.saved.push({ local, type, offset: this.savedBytes, key });
    this.savedBytes += valueTypes[type].bytes;
  }
}
