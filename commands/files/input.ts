import type { Job } from '../../src/base/job.js';
import { CHUNK_BYTES } from '../../src/fs/open-file.js';
import type { Shell } from '../../src/shell/shell.js';
import type { Input } from '../../src/shell/streams.js';

/** Gives `use` a file to read, or standard input when there is no path. */
export function* withInput<Result>(
  shell: Shell,
  path: string | undefined,
  use: (input: Input) => Job<Result>,
): Job<Result> {
  if (path === undefined) return yield* use(shell);
  const file = yield* shell.files.openWaiting(path);
  try {
    return yield* use(file);
  } finally {
    file.close();
  }
}

/** Hands over the input piece by piece, until it ends or `take` returns false. */
export function* forEachChunk(input: Input, take: (chunk: Uint8Array) => Job<boolean | void>): Job {
  for (;;) {
    const chunk = yield* input.read(CHUNK_BYTES);
    if (chunk.length === 0 || (yield* take(chunk)) === false) return;
  }
}

/** Hands over many bytes a chunk at a time, and yields between them. */
export function* inChunks(bytes: Uint8Array, take: (chunk: Uint8Array) => Job): Job {
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    if (start > 0) yield;
    yield* take(bytes.subarray(start, start + CHUNK_BYTES));
  }
}
