import type { Job } from '../base/job.js';
import { toBytes } from '../base/text.js';
import type { OpenFile } from '../fs/open-file.js';

export type Data = string | Uint8Array;

export interface Output {
  /** Takes data at once, whether or not the far end is ready. */
  put(data: Data): void;
  /** Passes on what was put, and waits while the far end is behind. */
  drain(): Job;
  /** `drain` does nothing, so a hot path may leave it out. */
  readonly neverWaits?: boolean;
}

export interface Input {
  /** Up to `count` bytes, and none at the end. */
  read(count: number): Job<Uint8Array>;
}

/** A Buffer's own `indexOf` calls into Node, which costs more than searching a typed line. */
export function indexOfByte(bytes: Uint8Array, byte: number, from = 0): number {
  for (let index = from; index < bytes.length; index++) if (bytes[index] === byte) return index;
  return -1;
}

export const noInput: Input = {
  *read() {
    return new Uint8Array();
  },
};

/** Output to something that is always ready. */
export function immediateOutput(put: (data: Data) => void): Output {
  return { put, *drain() {}, neverWaits: true };
}

export class FileOutput implements Output {
  private pending: Uint8Array[] = [];

  constructor(private readonly file: OpenFile) {}

  put(data: Data): void {
    this.pending.push(toBytes(data));
  }

  *drain(): Job {
    if (this.pending.length > 0) yield* this.file.write(Buffer.concat(this.pending.splice(0)));
  }
}
