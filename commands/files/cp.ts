import { VerbatimError } from '../../src/base/errors.js';
import type { FileContext } from '../../src/fs/file-context.js';
import { joinPath } from '../../src/fs/paths.js';
import type { Command } from '../../src/shell/command.js';
import { Copier, type CopyOptions, type CopyTask } from './copier.js';
import { failureOf } from './failures.js';
import { StockOptions } from './options.js';

const USAGE = `usage: cp [-R [-H | -L | -P]] [-f | -i | -n] [-alpv] source_file target_file
       cp [-R [-H | -L | -P]] [-f | -i | -n] [-alpv] source_file ... target_directory`;

const followed: Record<string, CopyOptions['follow']> = { H: 'named', L: 'all', r: 'all' };
const whenExisting: Record<string, CopyOptions['existing']> = { f: 'replace', i: 'ask', n: 'keep' };

function copyOptions(options: StockOptions): CopyOptions {
  if (options.has('Ra') && options.has('r')) {
    throw new VerbatimError('the -R and -r options may not be specified together');
  }
  const recursive = options.has('Rra');
  return {
    recursive,
    follow: recursive ? (followed[options.last('HLPar') ?? ''] ?? 'none') : 'all',
    existing: whenExisting[options.last('fin') ?? ''] ?? 'overwrite',
    preserve: options.has('pa'),
    hardLinks: options.has('l'),
    verbose: options.has('v'),
  };
}

function planCopies(files: FileContext, sources: string[], written: string, recursive: boolean): CopyTask[] {
  const target = written.replace(/(?<=[^/])\/+$/, '') || '.';
  const missing = failureOf(() => files.stat(target));
  if (missing && missing.code !== 'ENOENT') throw new VerbatimError(missing.message);
  if (files.tryStat(target)?.type === 'directory') {
    // A source that ends in a slash or a dot stands for what is in it. RTEMS starts with the last source.
    const nameOf = (source: string): string =>
      source.slice(source.lastIndexOf('/') + 1).replace(/^\.\.$/, '.');
    return sources.reverse().map((source) => ({ source, target: joinPath(target, nameOf(source)) }));
  }
  if (sources.length > 1) throw new VerbatimError(`${target} is not a directory`);
  const [source] = sources;
  const makesDirectory = missing && recursive && files.tryStat(source)?.type === 'directory';
  if (written.endsWith('/') && !makesDirectory) {
    throw new VerbatimError(missing ? `directory ${target} does not exist` : `${target} is not a directory`);
  }
  return [{ source, target }];
}

export const cp: Command = {
  name: 'cp',
  topic: 'files',
  summary: 'copy files and directories',
  usage: 'SOURCE... TARGET',
  options: {
    '-R': 'copy directories, and symbolic links as links',
    '-r': 'the same as -RL',
    '-a': 'the same as -RPp',
    '-H': 'with -R, follow the symbolic links that are named',
    '-L': 'with -R, follow every symbolic link',
    '-P': 'with -R, follow no symbolic link',
    '-f': 'remove an existing target first',
    '-i': 'ask before overwriting',
    '-n': 'never overwrite',
    '-l': 'make hard links in place of copies',
    '-p': 'keep owners and modes',
    '-v': 'name each file as it is copied',
  },
  examples: ['cp /etc/motd /greeting', 'cp -R /examples /mine'],
  stock: true,
  raw: true,
  *run(shell, { words }) {
    const parsed = new StockOptions(cp, words, USAGE);
    const sources = parsed.operands;
    const target = sources.pop();
    if (target === undefined || sources.length === 0) throw new VerbatimError(USAGE);
    const options = copyOptions(parsed);
    const copier = new Copier(shell, options);
    yield* copier.copyAll(planCopies(shell.files, sources, target, options.recursive));
    return copier.complaints.status;
  },
};
