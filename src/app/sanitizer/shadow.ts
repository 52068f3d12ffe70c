import { plural } from '../../base/format.js';
import type { Application } from '../application.js';
import { describeFrames, describeThread } from '../report.js';
import { framesAt } from '../debug/frames.js';

/** Why no access may touch a byte. 0 means that any may. */
export const poisons = { heap: 1, stack: 2, global: 3 } as const;

/** A byte for each byte of the RAM. The rewritten code looks at it before every access. */
export class Shadow {
  private readonly base: number;
  private readonly bytes: Uint8Array;

  constructor({ instance: { image, ram } }: Application) {
    this.base = image.ram.base;
    this.bytes = new Uint8Array(ram.buffer, image.shadowOffset, ram.length);
  }

  at(address: number): number {
    return this.bytes[address - this.base];
  }

  set(start: number, end: number, poison: number): void {
    this.bytes.fill(poison, Math.max(start - this.base, 0), Math.max(end - this.base, 0));
  }

  firstPoisoned(address: number, count: number): number | undefined {
    const { bytes, base } = this;
    const end = Math.min(address + count - base, bytes.length);
    for (let at = Math.max(address - base, 0); at < end; at++) if (bytes[at] !== 0) return base + at;
    return undefined;
  }
}

/** What a forbidden byte is. */
export interface Finding {
  /** Such as "use after free". */
  readonly kind: string;
  /** Completes "read of 4 bytes at ADDRESS, ". */
  readonly place: string;
  readonly notes: readonly string[];
}

/** Where something happened. It is cheap to keep. */
export interface Moment {
  readonly who: string;
  readonly offsets: readonly number[];
}

export function now(app: Application): Moment {
  const { executing } = app.kernel;
  return { who: describeThread(executing), offsets: app.offsetsOf(executing) };
}

export function describeMoment(app: Application, what: string, { who, offsets }: Moment): string[] {
  return [`${what} by ${who}`, ...describeFrames(framesAt(app.program.built, offsets))];
}

/** Where an address is, as seen from an object. */
export function relativeTo(address: number, start: number, bytes: number, object: string): string {
  if (address < start) return `${plural(start - address, 'byte')} before ${object}`;
  if (address < start + bytes) return `${plural(address - start, 'byte')} into ${object}`;
  return `${address === start + bytes ? 'just' : plural(address - start - bytes, 'byte')} past the end of ${object}`;
}
