import type { Job } from '../../src/base/job.js';
import type { Shell } from '../../src/shell/shell.js';

const BATCH_CHARACTERS = 4 * 1024;
/** Even an empty piece stands for some work. */
const BATCH_PIECES = 256;

/** Prints text of any length that comes in pieces, and yields between batches of them. */
export function* writePieces(shell: Shell, pieces: Iterable<string>): Job {
  let [batch, count] = ['', 0];
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < BATCH_CHARACTERS && ++count < BATCH_PIECES) continue;
    yield* shell.write(batch);
    [batch, count] = ['', 0];
  }
  yield* shell.write(batch);
}
