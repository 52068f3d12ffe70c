import { columns } from '../../src/base/format.js';
import type { Job } from '../../src/base/job.js';
import { printable } from '../../src/base/text.js';
import type { Shell } from '../../src/shell/shell.js';

/** The listing of things that RTEMS has none for. */
export function writeTable<Item>(
  shell: Shell,
  headings: string,
  items: Iterable<Item>,
  cellsOf: (item: Item) => (string | number)[],
): Job {
  const rows = Array.from(items, (item) => cellsOf(item).map((cell) => printable(String(cell))));
  return shell.writeLines(columns([headings.split(' '), ...rows]));
}
