import type { Job } from '../../src/base/job.js';
import type { Shell } from '../../src/shell/shell.js';

const PIECE_CHARACTERS = 16 * 1024;

/** Joins lines into pieces that are worth a write each. */
export function* piecesOf(lines: Iterable<string>): Iterable<string> {
  let piece = '';
  for (const line of lines) {
    piece += `${line}\n`;
    if (piece.length < PIECE_CHARACTERS) continue;
    yield piece;
    piece = '';
  }
  yield piece;
}

/** Prints a report of any length at its reader's pace. Tasks run meanwhile, so `lines` must be a snapshot. */
export function* writeLines(shell: Shell, lines: Iterable<string>): Job {
  for (const piece of piecesOf(lines)) yield* shell.write(piece);
}
