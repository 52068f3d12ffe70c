import { UserError } from '../../src/base/errors.js';
import type { Job } from '../../src/base/job.js';
import { nearest } from '../../src/base/nearest.js';
import type { Action, Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { listings, type Listing } from './listings.js';
import { ROWS_PER_YIELD } from './table.js';

export const SEPARATOR = '-'.repeat(78);
const CLASS_SHIFT = 27;
const NODE_MASK = 0x00ff_0000;
const INDEX_MASK = 0xffff;

/** RTEMS reads hexadecimal, and takes an id with no node for an index. Names are an addition. */
function idOf(
  shell: Shell,
  word: string,
  current: Listing | undefined,
  subcommands: readonly Action[],
): number {
  const named = shell.strict ? undefined : current?.table(shell.kernel).ident(word);
  if (named) return named.id;
  if (!shell.strict && !/^(0x)?[\da-f]{1,8}$/i.test(word)) {
    const guess = nearest(
      word,
      subcommands.map(({ name }) => name),
    );
    throw new UserError(`'${word}' is no subcommand, name or id${guess ? `; did you mean '${guess}'?` : ''}`);
  }
  const id = parseInt(word, 16) >>> 0;
  return (id & NODE_MASK) === 0 && id >>> CLASS_SHIFT === 0 && current
    ? current.idBase + (id & INDEX_MASK)
    : id;
}

/** An id's class decides how it is shown, whichever command was given it. */
export function linesForIds(
  shell: Shell,
  words: readonly string[],
  own: Listing | undefined,
  subcommands: readonly Action[],
): string[] {
  const lines: string[] = [];
  let shown: Listing | undefined;
  for (const word of words) {
    const id = idOf(shell, word, shown ?? own, subcommands);
    const next = Object.values(listings).find(({ idBase }) => idBase >>> CLASS_SHIFT === id >>> CLASS_SHIFT);
    if (!next) return [...lines, `Invalid or unsupported type ${id >>> CLASS_SHIFT}`];
    if (next !== shown) lines.push(next.header, SEPARATOR);
    shown = next;
    const object = next.table(shell.kernel).get(id);
    if (object) lines.push(next.format(object));
  }
  return lines;
}

/** Each row is made only when it is due, since a long listing yields. Objects that have gone by then are left out. */
function* listAll(shell: Shell, listing: Listing): Job {
  const table = listing.table(shell.kernel);
  shell.printLines([listing.header, SEPARATOR]);
  for (const [index, object] of Array.from(table).entries()) {
    if (index > 0 && index % ROWS_PER_YIELD === 0) yield* shell.write('');
    if (table.get(object.id) === object) shell.println(listing.format(object));
  }
}

/** A command that lists its objects when it is given no subcommand. */
export function listingCommand(own: Listing, declaration: Omit<Command, 'run' | 'usage'>): Command {
  return {
    ...declaration,
    usage: '[ID...]',
    raw: true,
    run(shell, { words }): Job {
      if (words.length > 0)
        return shell.writeLines(linesForIds(shell, words, own, declaration.subcommands ?? []));
      return listAll(shell, own);
    },
  };
}
