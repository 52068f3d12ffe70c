import { Emitter } from '../../base/emitter.js';
import { hex, hex32 } from '../../base/format.js';

/** Keeps a sweep over a whole range from filling the log. */
const MAX_LOGGED_REGISTERS = 256;

/** A part of a chip that is known by name and has no model. It keeps what is written. */
export interface UnmodelledBlock {
  readonly name: string;
  readonly base: number;
  readonly size: number;
  /** As `registerName` reads them. */
  readonly registers?: string;
}

/**
 * Looks up an offset in a list such as `CR MR 0x20 SR DATA[4]`. Each name takes the next four bytes,
 * and a number moves to that offset. An offset that has no name stands for itself.
 */
export function registerName(names: string | undefined, offset: number): string {
  let at = 0;
  for (const word of names?.match(/\S+/g) ?? []) {
    if (word.startsWith('0x')) at = Number(word);
    else {
      const [name, count] = word.split(/[[\]]/);
      const index = Math.floor((offset - at) / 4);
      at += 4 * Number(count ?? 1);
      if (index >= 0 && offset < at) return count ? `${name}${index}` : name;
    }
  }
  return `+0x${hex(offset, 2)}`;
}

/** Tells of the first access to each register that has no model. */
export class UnmodelledAccesses extends Emitter<string> {
  private seen?: Set<number>;

  isNew(address: number): boolean {
    return !this.seen || (this.seen.size < MAX_LOGGED_REGISTERS && !this.seen.has(address - (address % 4)));
  }

  report(address: number, name: string, effect: string): void {
    const word = address - (address % 4);
    (this.seen ??= new Set()).add(word);
    this.emit(`${name} at ${hex32(word)} has no model: ${effect}`);
    if (this.seen.size === MAX_LOGGED_REGISTERS) this.emit('further registers with no model are not logged');
  }
}
