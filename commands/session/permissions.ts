import { PosixError } from '../../src/base/errno.js';
import { printable } from '../../src/base/text.js';
import { type Entry, maySee } from '../../src/shell/command-table.js';
import type { Command } from '../../src/shell/command.js';
import { commandNames } from '../../src/shell/editor/completion.js';
import type { Shell } from '../../src/shell/shell.js';
import { EVERYONE, stockFailure } from '../stock.js';

function describe({ mode, uid, gid, name }: Entry): string {
  const letters = [...'rwxrwxrwx'].map((letter, index) => (mode & (0o400 >> index) ? letter : '-'));
  return `${letters.join('')} ${String(uid).padStart(5)} ${String(gid).padStart(5)} ${printable(name)}`;
}

/** Visits the named commands, and reports those that `visit` or the table refuses. */
function forEachCommand(shell: Shell, names: readonly string[], visit: (entry: Entry) => boolean): number {
  let status = 0;
  for (const name of names) {
    const entry = shell.commands.find(name);
    if (entry && visit(entry)) continue;
    shell.warn(new PosixError(entry && maySee(entry, shell.files) ? 'EACCES' : 'ENOENT', name).message);
    // RTEMS reports success even so.
    status = Number(!shell.strict);
  }
  return status;
}

function change(shell: Shell, names: readonly string[], changes: (entry: Entry) => Partial<Entry>): number {
  return forEachCommand(shell, names, (entry) => {
    const allowed = shell.files.uid === 0 || shell.files.uid === entry.uid;
    if (allowed) shell.commands.change(entry, changes(entry));
    return allowed;
  });
}

export const cmdls: Command = {
  name: 'cmdls',
  topic: 'misc',
  summary: "list commands' modes, owners and groups",
  usage: '[COMMAND...]',
  examples: ['cmdls echo ls'],
  complete: { COMMAND: commandNames },
  stock: true,
  raw: true,
  run(shell, { words }) {
    if (words.length === 0) return shell.printLines(shell.commands.visibleTo(shell.files).map(describe));
    return forEachCommand(shell, words, (entry) => {
      if (maySee(entry, shell.files)) shell.println(describe(entry));
      return true;
    });
  },
};

export const cmdchmod: Command = {
  name: 'cmdchmod',
  topic: 'misc',
  summary: 'set who may see (r) and run (x) commands',
  usage: 'OCTAL-MODE COMMAND...',
  examples: ['cmdchmod 0555 ls cat'],
  complete: { COMMAND: commandNames },
  stock: true,
  raw: true,
  run(shell, { words: [octal = '', ...names] }) {
    const mode = parseInt(octal, 8);
    if (Number.isNaN(mode)) throw stockFailure('cmdchmod OCTAL-MODE COMMAND...');
    return change(shell, names, () => ({ mode: mode & EVERYONE }));
  },
};

export const cmdchown: Command = {
  name: 'cmdchown',
  topic: 'misc',
  summary: "set commands' owner and group, by number",
  usage: 'OWNER:GROUP COMMAND...',
  details: 'Either number may be left out.',
  examples: ['cmdchown 1000 ls', 'cmdchown :1000 cat'],
  complete: { COMMAND: commandNames },
  stock: true,
  raw: true,
  run(shell, { words: [owners = '', ...names] }) {
    const [, uid, gid] = /^(\d+)?(?::(\d+))?/.exec(owners) ?? [];
    if (!uid && !gid && owners !== ':') throw stockFailure('cmdchown [OWNER][:[GROUP]] COMMAND...');
    return change(shell, names, (entry) => ({
      uid: Number(uid ?? entry.uid),
      gid: Number(gid ?? entry.gid),
    }));
  },
};
