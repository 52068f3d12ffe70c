import { VerbatimError } from '../../src/base/errors.js';
import { plural } from '../../src/base/format.js';
import type { FileContext } from '../../src/fs/file-context.js';
import type { Command } from '../../src/shell/command.js';
import { Remover } from './remover.js';
import { confirm } from './confirm.js';
import { StockOptions } from './options.js';

const USAGE = `usage: rm [-f | -i] [-dIPRrvW] file ...
       unlink file`;

/** `rm -I` does not ask about this many files, or fewer. */
const FEW_FILES = 3;

const forbidden = [
  { pattern: /(^|\/)\.\.?$/, message: '"." and ".." may not be removed' },
  { pattern: /^\/$/, message: '"/" may not be removed' },
];

/** What `rm -I` asks, if there is reason to. */
function overallQuestion(
  files: FileContext,
  paths: readonly string[],
  recursive: boolean,
): string | undefined {
  const existing = paths.filter((path) => files.tryStat(path, false));
  const directories = existing.filter((path) => files.lstat(path).type === 'directory');
  if (!recursive || directories.length === 0) {
    return existing.length > FEW_FILES ? `remove ${existing.length} files? ` : undefined;
  }
  const others = existing.length - directories.length;
  const subject = directories.length === 1 ? directories[0] : `${directories.length} dirs`;
  return `recursively remove ${subject}${others > 0 ? ` and ${plural(others, 'file')}` : ''}? `;
}

export const rm: Command = {
  name: 'rm',
  topic: 'files',
  summary: 'remove files and directories',
  usage: 'FILE...',
  options: {
    '-r': 'remove directories with all that is in them',
    '-R': 'the same as -r',
    '-d': 'remove empty directories too',
    '-f': 'ask nothing, and do not mind a missing file',
    '-i': 'ask about each file',
    '-I': 'ask once, before removing a directory or more than three files',
    '-P': 'overwrite each file before removing it',
    '-v': 'name each file as it is removed',
    '-W': 'bring back a whiteout, which no RTEMS file system has',
  },
  examples: ['rm -r /logs'],
  stock: true,
  raw: true,
  *run(shell, { words }) {
    const options = new StockOptions(rm, words, USAGE);
    const force = options.last('fi') === 'f';
    const recursive = options.has('rR');
    let paths = options.operands;
    if (paths.length === 0 && !force) throw new VerbatimError(USAGE);
    const remover = new Remover(shell, {
      recursive,
      force,
      emptyDirectories: options.has('d'),
      ask: options.last('fi') === 'i',
      scrub: options.has('P'),
      verbose: options.has('v'),
    });
    const { complaints } = remover;
    for (const { pattern, message } of forbidden) {
      if (paths.some((path) => pattern.test(path))) complaints.add(message);
      paths = paths.filter((path) => !pattern.test(path));
    }
    const question = options.has('I') && overallQuestion(shell.files, paths, recursive);
    if (question && !(yield* confirm(shell, question))) return 1;
    const undeletes = options.has('W') && !recursive;
    for (const path of paths) {
      if (undeletes && shell.files.tryStat(path, false)) complaints.add(`${path}: File exists`);
      else yield* remover.remove(path);
    }
    return complaints.status;
  },
};
