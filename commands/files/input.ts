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
  const file = shell.files.open(path);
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
