import type { Job } from '../../../src/base/job.js';

const NEWLINE = 0x0a;
export const SPACE = 0x20;
const BLOCKS_PER_YIELD = 1024;

/** One step between what `dd` reads and what it writes. A stage keeps no bytes that it was given. */
export interface Stage {
  put(bytes: Uint8Array): Job;
  end(): Job;
}

export function translate(table: Uint8Array, next: Stage): Stage {
  return { put: (bytes) => next.put(bytes.map((byte) => table[byte])), end: () => next.end() };
}

/** Regroups bytes into blocks of one size. `padding` fills up the last. */
export function regroup(size: number, next: Stage, padding?: number): Stage {
  const block = new Uint8Array(size);
  let [filled, blocks] = [0, 0];
  return {
    *put(bytes) {
      for (let done = 0; done < bytes.length;) {
        const part = bytes.subarray(done, done + size - filled);
        block.set(part, filled);
        done += part.length;
        filled = (filled + part.length) % size;
        if (filled > 0) continue;
        yield* next.put(block);
        if (++blocks % BLOCKS_PER_YIELD === 0) yield;
      }
    },
    *end() {
      if (filled > 0)
        yield* next.put(padding === undefined ? block.subarray(0, filled) : block.fill(padding, filled));
      yield* next.end();
    },
  };
}

/** Cuts or pads each line to a record of one size. */
export function linesToRecords(size: number, next: Stage): Stage {
  const record = new Uint8Array(size);
  let filled = 0;
  function* finishRecord(): Job {
    yield* next.put(record.fill(SPACE, filled));
    filled = 0;
  }
  return {
    *put(bytes) {
      for (const byte of bytes) {
        if (byte === NEWLINE) yield* finishRecord();
        else if (filled < size) record[filled++] = byte;
      }
    },
    *end() {
      if (filled > 0) yield* finishRecord();
      yield* next.end();
    },
  };
}

/** Turns each record into a line, without its trailing spaces. */
export function recordsToLines(size: number, next: Stage, onShortRecord: () => void): Stage {
  return regroup(size, {
    *put(record) {
      if (record.length < size) onShortRecord();
      yield* next.put(record.subarray(0, record.findLastIndex((byte) => byte !== SPACE) + 1));
      yield* next.put(Uint8Array.of(NEWLINE));
    },
    end: () => next.end(),
  });
}
