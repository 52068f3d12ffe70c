import { columns } from '../../src/base/format.js';
import type { Job } from '../../src/base/job.js';
import { printable } from '../../src/base/text.js';
import type { Shell } from '../../src/shell/shell.js';

export const ROWS_PER_YIELD = 64;

/** The listing of things that RTEMS has none for. */
export function* writeTable<Item>(
  shell: Shell,
  headings: string,
  items: Iterable<Item>,
  cellsOf: (item: Item) => (string | number)[],
): Job {
  const rows = [headings.split(' ')];
  const widest = [...rows[0]];
  for (const item of Array.from(items)) {
    const row = cellsOf(item).map((cell) => printable(String(cell)));
    row.forEach((cell, index) => cell.length > (widest[index]?.length ?? -1) && (widest[index] = cell));
    if (rows.push(row) % ROWS_PER_YIELD === 0) yield;
  }
  // Each batch is laid out under the widest cells, so that all line up.
  for (let at = 0; at < rows.length; at += ROWS_PER_YIELD) {
    if (at > 0) yield* shell.write('');
    shell.printLines(columns([widest, ...rows.slice(at, at + ROWS_PER_YIELD)]).slice(1));
  }
}
